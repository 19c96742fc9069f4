import { expect, test } from 'vitest';
import { chainArrays } from '../../../shared/analysis/arrays.ts';
import { roundedTaps, tapWords } from '../../../shared/waveform/rounded-taps.ts';
import { filterAt, signalChain } from '../../../shared/waveform/signal-path.ts';
import { randomSequences } from '../../support/direct.ts';

const hardware = { chipRate: 1e6, pri: 1e-4, oversampling: 2, phaseBits: null, amplitudeBits: null };
const schedule = { kind: 'binomial', pulses: 6, polarimetric: true } as const;
const chain = signalChain({ sequences: randomSequences(2, 7, 3), schedule }, hardware);
const partsOf = ({ v, h = [] }) => [...v, ...h].flatMap(({ re, im }) => [...re, ...im]);

test.each([2, 8, 16, 32])('words of %i bits are the nearest to the steered taps, and fill the scale', (bits) => {
  const dopplers = [-0.4, 0, 0.7];
  const [exact, rounded] = [chain, roundedTaps(chain, dopplers, bits)].map((one) => chainArrays(one, dopplers).filters);
  dopplers.forEach((doppler, f) => {
    const stored = tapWords(filterAt(chain.stored, doppler), chain.train.times, bits);
    const [words, taps, used] = [stored, exact[f], rounded[f]].map(partsOf);
    expect(words).toHaveLength(2 * 2 * 6 * 7);
    expect(words.every(Number.isInteger)).toBe(true);
    expect(Math.max(...words.map(Math.abs))).toBe(2 ** (bits - 1) - 1);
    words.forEach((word, i) => {
      expect(Math.abs(word - taps[i] / stored.step)).toBeLessThan(0.50001);
      expect(used[i]).toBeCloseTo(word * stored.step, 12);
    });
  });
});
