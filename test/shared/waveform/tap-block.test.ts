// Receivers that store a block, against the same taps written out for every pulse, and against direct sums.
import { describe, expect, it } from 'vitest';
import { buildAmbiguity } from '../../../shared/analysis/ambiguity/build.ts';
import { delayCut } from '../../../shared/analysis/ambiguity/cuts.ts';
import { peakLevels } from '../../../shared/analysis/ambiguity/figures.ts';
import { chainArrays } from '../../../shared/analysis/arrays.ts';
import { bankFigures } from '../../../shared/analysis/bank-figures.ts';
import { rotate } from '../../../shared/dsp/sequence.ts';
import { windowValues } from '../../../shared/dsp/windows/index.ts';
import { exportedReceiver } from '../../../shared/io/capture/taps.ts';
import { fingerprint } from '../../../shared/io/project/designed-filters.ts';
import { bankDopplers } from '../../../shared/waveform/bank.ts';
import { pulseTimes } from '../../../shared/waveform/doppler.ts';
import { receiverMultiplies } from '../../../shared/waveform/receiver-cost.ts';
import { roundedTaps } from '../../../shared/waveform/rounded-taps.ts';
import { pathAt, signalChain } from '../../../shared/waveform/signal-path.ts';
import { joined } from '../../support/capture.ts';
import { randomSequences } from '../../support/direct.ts';
import { exported } from '../../support/export.ts';
import { hardwareWith } from '../../support/filters.ts';
import { directResponse } from '../../support/receiver.ts';

const CHIPS = 5;
const hardware = hardwareWith(23);

/** The matched taps with some noise on them, so that every pulse of every set differs. */
function blockWaveform({ pulses, block, sets, polarimetric = false, dopplerWindow = undefined, seed = 1 }) {
  const sequences = randomSequences(block === 1 ? 1 : 2, CHIPS, seed);
  const schedule = { kind: 'conventional', pulses, polarimetric };
  const { trains } = chainArrays(signalChain({ sequences, schedule }), []);
  const tapsOf = (sent, s) => {
    const [all, [noise]] = [joined(...sent.slice(0, block)), randomSequences(1, CHIPS * block, seed + s)];
    return { re: all.re.map((x, i) => x + 0.2 * noise.re[i]), im: all.im.map((x, i) => x + 0.2 * noise.im[i]) };
  };
  const filters = sets.map((doppler, s) => ({
    doppler,
    v: tapsOf(trains.v, s + 1),
    h: trains.h && tapsOf(trains.h, s + 50),
  }));
  return {
    sequences,
    schedule,
    receiver: { kind: 'designed', taps: CHIPS, mainLobe: 1, block, dopplerWindow, filters },
  };
}

/** The same receiver with taps for every pulse in every filter, from the definition. */
function writtenOut(waveform, dopplers: number[]) {
  const { block, dopplerWindow, filters: sets } = waveform.receiver;
  const { pulses } = waveform.schedule;
  const repeats = Math.floor(pulses / block);
  const weights = dopplerWindow ? windowValues(dopplerWindow, repeats) : new Array(repeats).fill(1);
  const filters = dopplers.map((doppler) => {
    const set = sets.reduce((a, b) => (Math.abs(b.doppler - doppler) < Math.abs(a.doppler - doppler) ? b : a));
    const all = ({ re, im }) =>
      joined(
        ...Array.from({ length: pulses }, (_, n) => {
          const [b, m] = [n % block, Math.floor(n / block)];
          const own = { re: re.slice(b * CHIPS, (b + 1) * CHIPS), im: im.slice(b * CHIPS, (b + 1) * CHIPS) };
          return rotate(own, sets.length > 1 ? b * (set.doppler - doppler) : 0, weights[m] ?? 0);
        }),
      );
    return { doppler, v: all(set.v), h: set.h && all(set.h) };
  });
  return { ...waveform, receiver: { kind: 'designed', taps: CHIPS, mainLobe: 1, filters } };
}

const db = (level) => 20 * Math.log10(level);

describe('a receiver that stores a block', () => {
  it.each([
    { pulses: 37, block: 10, sets: [-0.4, -0.21, 0.01, 0.2, 0.4], range: [-0.4, 0.4], polarimetric: true },
    { pulses: 24, block: 4, sets: [-0.1, 0.37, 0.9], range: [-0.1, 0.9], dopplerWindow: { name: 'hamming' } },
    { pulses: 30, block: 2, sets: [0.1], range: [-1, 1.2] },
    { pulses: 13, block: 1, sets: [-2, 0.1, 2], range: [-9, 9] },
    { pulses: 16, block: 1, sets: [0], range: [-14, 14], dopplerWindow: { name: 'hamming' } },
  ])('has the figures of its taps written out: $pulses pulses in blocks of $block', ({ range, ...shape }) => {
    const waveform = blockWaveform(shape);
    const whole = writtenOut(waveform, bankDopplers(shape.pulses, range));
    const [ours, theirs] = [waveform, whole].map((one) => bankFigures(signalChain(one, hardware), range));
    expect(ours.filters).toBe(theirs.filters);
    expect(ours.snrLossDb).toBeCloseTo(theirs.snrLossDb, 6);
    expect(ours.aliasLossDb).toBeCloseTo(theirs.aliasLossDb, 1);
    for (const key of ['anyFilter', 'ownFilter', 'dopplerSidelobe'])
      expect(db(ours[key]), key).toBeCloseTo(db(theirs[key]), 1);
  });

  const waveform = blockWaveform({ pulses: 43, block: 10, sets: [-0.3, 0, 0.3], dopplerWindow: { name: 'hamming' } });

  it('gives the direct sum between its sets, with jitter too', () => {
    for (const jitter of [0, 0.2]) {
      const [path, whole] = [waveform, writtenOut(waveform, [0.21])].map((one) =>
        pathAt(signalChain(one, { ...hardware, jitter }), 0.21),
      );
      const ambiguity = buildAmbiguity(path);
      const { at, values } = delayCut(ambiguity, 'VV', 0.83);
      at.forEach((delay, k) => expect(values[k]).toBeCloseTo(directResponse(whole, 'VV', delay, 0.83), 9));
      const [ours, theirs] = [ambiguity, buildAmbiguity(whole)].map((one) => peakLevels(one, [-1, 1]).sidelobe);
      expect(db(ours)).toBeCloseTo(db(theirs), 1);
    }
  });

  it('shares its samples between repeats, rounded or not, and costs what its sets do', () => {
    const chain = signalChain(waveform, hardware);
    for (const one of [chain, roundedTaps(chain, [0], 8)]) {
      expect(new Set(pathAt(one, 0.21).filter.taps.V.map(({ samples }) => samples)).size).toBe(10);
    }
    expect(receiverMultiplies(chain, [-0.3, 0.3])).toBe(3 * 40 * CHIPS + 11 * 4);
  });

  it.each([[[-0.3, 0, 0.3]], [[0.1]]])(
    'is exported as one block, which the manifest applies: sets at %j',
    async (sets) => {
      const own = blockWaveform({ pulses: 23, block: 4, sets, dopplerWindow: { name: 'hamming' } });
      const receiver = { ...own.receiver, goal: 'isl', range: [-0.3, 0.3], bank: sets.length > 1 };
      const { manifest, bytes } = await exported({ ...own, receiver, tapFormat: 'csv' });
      const { files, filters, block } = manifest.receiver;
      expect(files.shape).toEqual([sets.length, 4, CHIPS]);
      const rows = bytes(files.v)
        .toString()
        .trim()
        .split('\n')
        .slice(1)
        .map((line) => line.split(',').map(Number));
      const dopplers = filters.map(({ doppler }) => doppler);
      const read = { ...own, receiver: exportedReceiver(manifest.receiver, [bytes(files.v)], pulseTimes(23)) };
      const [wanted, reread] = [writtenOut(own, dopplers), read].map(
        (one) => chainArrays(signalChain(one), dopplers).filters,
      );
      filters.forEach(({ doppler, set, step, steer }, f) => {
        for (let n = 0; n < 23; n++) {
          const [b, m] = [n % 4, Math.floor(n / 4)];
          const [re, im] = rows[(set * 4 + b) * CHIPS + 2];
          const phase = b * steer + m * 4 * doppler;
          const tap = step * (block.weights[m] ?? 0) * (re * Math.cos(phase) - im * Math.sin(phase));
          for (const one of [wanted, reread]) expect(one[f].v[n].re[2]).toBeCloseTo(tap, 6);
        }
      });
    },
  );

  it('stays valid for any number of whole blocks', () => {
    const withPulses = (pulses) => ({ ...waveform, schedule: { ...waveform.schedule, pulses } });
    expect(fingerprint(waveform, withPulses(500))).toEqual(fingerprint(waveform, waveform));
    const ptm = { ...waveform, schedule: { kind: 'ptm', pulses: 44, polarimetric: false } };
    expect(fingerprint(waveform, ptm)).not.toEqual(fingerprint(waveform, waveform));
    expect(() => signalChain(withPulses(9))).toThrow('blocks of 10 pulses, and the train has only 9');
  });
});

it('finds the block of a long matched train by itself', () => {
  const [sequences, range] = [randomSequences(2, CHIPS, 3), [-0.02, 0.03]];
  const chain = signalChain(
    { sequences, schedule: { kind: 'conventional', pulses: 300, polarimetric: false } },
    hardware,
  );
  // Copies of the samples hide the repeats.
  const V = chain.train.pulses.V.map((pulse, n) => (n === 299 ? { ...pulse, samples: { ...pulse.samples } } : pulse));
  const [ours, theirs] = [chain, { ...chain, train: { ...chain.train, pulses: { V } } }].map((one) =>
    bankFigures(one, range),
  );
  for (const key of ['anyFilter', 'ownFilter', 'dopplerSidelobe'])
    expect(db(ours[key]), key).toBeCloseTo(db(theirs[key]), 1);
});
