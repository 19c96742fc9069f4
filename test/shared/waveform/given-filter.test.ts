import { describe, expect, test } from 'vitest';
import { plainSequences } from '../../../shared/codes/code.ts';
import { familyCode } from '../../../shared/codes/families/index.ts';
import { conjugateReverse, delay, multiply, sequenceOf, type Sequence } from '../../../shared/dsp/sequence.ts';
import { windowValues } from '../../../shared/dsp/windows/index.ts';
import { planExport } from '../../../shared/io/export/plan.ts';
import { exportRequestSchema } from '../../../shared/io/export/request.ts';
import { tapReadings } from '../../../shared/io/import/taps.ts';
import { givenFilter } from '../../../shared/waveform/given-filter.ts';
import { analyze } from '../../../workers/analysis/analyze.ts';

const schedule = { kind: 'conventional', pulses: 4, polarimetric: false } as const;
const chirp = familyCode({ family: 'lfm', timeBandwidth: 30, oversampling: 4 });
const window = { name: 'hamming' } as const;
const taps = multiply(chirp.sequences[0], sequenceOf(windowValues(window, 120)));
const rows = ({ re, im }: Sequence) => Array.from(re, (part, n) => `${part},${im[n]}\n`).join('');

function read(name: string, content: string | Uint8Array, code = chirp, more = {}) {
  const bytes = typeof content === 'string' ? new TextEncoder().encode(content) : content;
  return givenFilter(tapReadings([{ name, bytes }], {}, {}), { ...code, schedule, range: [0, 0], ...more }, name);
}

function figures(receiver, code = chirp) {
  const { worst, peak, snrLossDb } = analyze({
    ...code,
    schedule,
    receiver,
    range: [0, 0],
    dopplers: [],
    bank: false,
    arrays: false,
  });
  return [20 * Math.log10(worst.sidelobe / peak), snrLossDb];
}

function expectWindowed(receiver, dopplerWindow?) {
  const expected = figures({ kind: 'matched', window, dopplerWindow });
  figures(receiver).forEach((figure, i) => expect(figure).toBeCloseTo(expected[i], 2));
}

describe('a windowed copy of the pulse gives what the window does', () => {
  const [pulse, plain] = plainSequences([chirp.sequences[0], taps]);
  test.each([
    ['two bare columns', 't.csv', rows(taps), ''],
    ['longer taps', 't.csv', `I,Q\n${rows(delay(taps, 9, 138))}`, ''],
    ['FIR coefficients', 't.csv', `I,Q\n${rows(conjugateReverse(taps))}`, 'reversed and conjugated'],
    ['early taps', 't.csv', `I,Q\n${rows(delay(taps, 0, 140))}`, '10 chips off'],
    ['late taps', 't.csv', `I,Q\n${rows(delay(taps, 21, 141))}`, '11 chips off'],
    ['a designer’s result', 't.json', JSON.stringify({ pslDb: -40, sequences: [pulse], taps: plain }), ''],
    ['a workspace', 't.json', JSON.stringify({ x: pulse, coefs: plain }), ''],
  ])('from %s', (_, name, text, note) => {
    const { receiver, notes } = read(name, text);
    expect(receiver).toMatchObject({ block: 1, source: name });
    expect(notes.join()).toContain(note);
    expectWindowed(receiver);
  });

  test('under a Doppler window', () => {
    const dopplerWindow = { name: 'hamming' };
    expectWindowed(read('t.csv', rows(taps), chirp, { dopplerWindow }).receiver, dopplerWindow);
  });

  test.each(['npy', 'mat', 'csv', 'coe'])('as an export wrote it in %s', (tapFormat) => {
    const radar = { pri: 1e-3, chipRate: 1e6, sampleRate: 1e6 };
    const receiver = { kind: 'matched', window, dopplerWindow: window };
    const { files } = planExport(
      exportRequestSchema.parse({ code: chirp, schedule, receiver, radar, format: 'npy', tapFormat }),
    );
    const file = files.find(({ name }) => name.includes('-taps-'));
    const given = read(file.name, Buffer.concat([...file.chunks()].map((chunk) => Buffer.from(chunk))));
    expect(given.receiver.taps).toBe(120);
    expectWindowed(given.receiver);
  });
});

test('a code’s filter hides no sidelobe in its main lobe', () => {
  const barker = familyCode({ family: 'barker', length: 5 });
  const h = [-0.1, 0.3, 1, 1.2, 0.9, -1.3, 1, 0.2, 0];
  const { receiver } = read('h.txt', h.join('\n'), barker);
  const sums = Array.from({ length: 17 }, (_, k) =>
    barker.sequences[0].re.reduce((sum, x, i) => sum + x * (h[i + k - 6] ?? 0), 0),
  );
  const sidelobe = Math.max(...sums.filter((_, k) => k !== 8).map(Math.abs));
  expect(receiver.mainLobe).toBe(1);
  expect(figures(receiver, barker)[0]).toBeCloseTo(20 * Math.log10(sidelobe / sums[8]), 9);
});

test('taps that cannot serve are refused, and those of another pulse are warned of', () => {
  const [pulse, plain] = plainSequences([chirp.sequences[0], taps]);
  const both = familyCode({ family: 'lfm', timeBandwidth: 30, oversampling: 4, sweep: 'both' });
  expect(() => read('t.csv', '0\n0\n0\n')).toThrow('all zero');
  expect(() => read('t.json', JSON.stringify({ x: pulse, h: plain }))).toThrow('--taps-variable');
  expect(() => read('t.csv', `I,Q\n${rows(taps)}`, both)).toThrow('2 different pulses');
  const long = familyCode({ family: 'lfm', timeBandwidth: 300, oversampling: 2 });
  expect(read('t.csv', `I,Q\n${rows(taps)}`, long).notes.join()).toContain('another rate');
});
