import { expect, test } from 'vitest';
import { chirpRequestOf, resizedChirp } from '../../../shared/codes/families/chirp-size.ts';
import { familyCode } from '../../../shared/codes/families/index.ts';
import { replaceCode } from '../../../shared/io/project/edits.ts';
import { emptyProject } from '../../../shared/io/project/project.ts';

test('any two of width, bandwidth and their product make the same chirp', () => {
  const [pulseWidth, bandwidth, timeBandwidth] = [6.7e-5, 2.2e6, 147.4];
  const codes = [
    { pulseWidth, bandwidth },
    { pulseWidth, timeBandwidth },
    { bandwidth, timeBandwidth },
  ].map((size) => familyCode({ family: 'lfm', ...size }));
  for (const code of codes) expect(code).toEqual(codes[0]);
  expect(codes[0].name).toBe('LFM up, 67 µs, 2.2 MHz');
  expect(codes[0].sequences).toEqual(familyCode({ family: 'lfm', timeBandwidth }).sequences);
  expect(() => familyCode({ family: 'lfm', pulseWidth })).toThrow('together');
  expect(() => familyCode({ family: 'lfm', pulseWidth, bandwidth, timeBandwidth: 100 })).toThrow('two of');
  expect(() => familyCode({ family: 'lfm', pulseWidth: 1, bandwidth })).toThrow('from 1 to 65536');
});

test.each([12e3, 30e3, 1e10])('a hyperbolic sweep’s period is linear in time, at a carrier of %d Hz', (carrier) => {
  const code = familyCode({ family: 'hfm', pulseWidth: 0.01, bandwidth: 20e3, carrier, sweep: 'both' });
  const [low, high] = [carrier - 10e3, carrier + 10e3];
  code.sequences.forEach(({ re, im }, down) => {
    for (const n of [1, 400, 1100, 1599]) {
      const turn = Math.atan2(im[n] * re[n - 1] - re[n] * im[n - 1], re[n] * re[n - 1] + im[n] * im[n - 1]);
      const frequencyAt = (at: number) => {
        const share = down ? 1 - at / 1600 : at / 1600;
        return 1 / ((1 - share) / low + share / high) - carrier;
      };
      // The turn is the mean frequency between two samples, which Simpson's rule gives.
      const mean = (frequencyAt(n - 0.5) + 4 * frequencyAt(n) + frequencyAt(n + 0.5)) / 6;
      expect((turn / (2 * Math.PI)) * 160e3).toBeCloseTo(mean, 3);
    }
  });
  expect(() => familyCode({ family: 'hfm', pulseWidth: 0.01, bandwidth: 20e3 })).toThrow('depends on its carrier');
});

test('a chirp that is made again keeps its other settings and its place, and leaves a shared code alone', () => {
  const settings = { family: 'nlfm', taper: 0.1, sweep: 'down', spectrum: { name: 'kaiser', beta: 4 } } as const;
  const old = familyCode({ ...settings, timeBandwidth: 20 });
  const size = { pulseWidth: 1e-5, bandwidth: 5e6 };
  const made = familyCode(resizedChirp(chirpRequestOf(old.recipe), { ...size, carrier: 1e9 }));
  expect(made).toEqual(familyCode({ ...settings, ...size }));
  expect(chirpRequestOf(familyCode({ family: 'barker', length: 13 }).recipe)).toBeUndefined();

  const schedule = { kind: 'conventional', pulses: 1, polarimetric: false } as const;
  const waveform = (id: string) => ({ id, codeId: 'old', schedule, colour: 0 });
  const codes = [
    { ...old, id: 'old' },
    { ...old, name: 'other', id: 'other' },
  ];
  const after = (...ids: string[]) =>
    replaceCode({ ...emptyProject(), codes, waveforms: ids.map(waveform) }, 'a', { ...made, id: 'new' }, 4e7);
  expect(after('a').codes.map(({ id }) => id)).toEqual(['new', 'other']);
  expect(after('a', 'b').codes.map(({ id }) => id)).toEqual(['old', 'other', 'new']);
  expect(after('a', 'b').waveforms).toEqual([{ ...waveform('a'), codeId: 'new', chipRate: 4e7 }, waveform('b')]);
});
