// The receiver in both arithmetics, against G = sum_n sum_i r[start_n + d + i - lead] conj(h_n[i]) summed directly.
import { expect, test } from 'vitest';
import { sampleSourceOf } from '../../../shared/analysis/capture/sample-source.ts';
import { plainArithmetic } from '../../../shared/analysis/process/arithmetic.ts';
import { fastTransformsOf } from '../../../shared/analysis/process/doppler-transform.ts';
import { filterBank } from '../../../shared/analysis/process/filter-bank.ts';
import { tapSetsOf, type TunedFilter } from '../../../shared/analysis/process/tap-sets.ts';
import { gaussianNoise } from '../../../shared/analysis/scene/echoes.ts';
import { fft } from '../../../shared/dsp/fft.ts';
import { linspace } from '../../../shared/dsp/interval.ts';
import { seededRandom } from '../../../shared/dsp/random.ts';
import { delay } from '../../../shared/dsp/sequence.ts';
import { pulseTimes } from '../../../shared/waveform/doppler.ts';
import { steeredTaps, type ReceiveFilter } from '../../../shared/waveform/receiver.ts';
import { filterAt } from '../../../shared/waveform/signal-path.ts';
import { blockFilter } from '../../../shared/waveform/tap-block.ts';
import { KernelReceiver } from '../../../workers/process/kernel-receiver.ts';
import { segmentsFor } from '../../../workers/process/segments.ts';
import { signalOf } from '../../../workers/process/signals.ts';

const [TAPS, LEAD, GATES] = [11, 3, 101];
const WHOLE: [number, number] = [-Math.PI, Math.PI];

test.each([
  ['one pulse', { pulses: 1, filters: 1, way: 'sums' }],
  ['fewer filters than pulses', { pulses: 12, filters: 3, way: 'sums' }],
  ['an FFT across the pulses', { pulses: 16, filters: 33, range: WHOLE, way: 'fft' }],
  ['a chirp z-transform', { pulses: 61, filters: 67, way: 'chirp' }],
  ['a chirp z-transform of spectra', { pulses: 80, filters: 49, way: 'chirp' }],
  ['a stagger', { pulses: 32, filters: 129, range: [-2 * Math.PI, 2 * Math.PI], intervals: [90, 120], way: 'fft' }],
  ['a bank', { pulses: 6, filters: 3, sets: 3, way: 'sums' }],
  ['blocks', { pulses: 14, filters: 9, sets: 3, block: 4, way: 'sums' }],
  ['blocks under a phase code', { pulses: 14, filters: 9, sets: 3, block: 4, phases: true, way: 'sums' }],
  ['blocks across a stagger', { pulses: 14, filters: 9, sets: 3, block: 4, intervals: [90, 120, 100], way: 'sums' }],
])('%s', (_, settings) => {
  const { pulses, range = [-0.7, 0.9], intervals = [100], sets = 1, block } = settings;
  const random = seededRandom(pulses);
  const times = pulseTimes(pulses, intervals, 1);
  const drawn = (count: number) => ({
    V: Array.from({ length: count }, () => ({
      ...{ samples: gaussianNoise(TAPS, 1, random), reversed: random() < 0.5 },
      ...{ gain: random() - 0.3, phase: random() },
    })),
  });
  const phases = settings.phases && Array.from({ length: pulses }, () => 6 * random());
  const stored = [...(sets > 1 ? linspace(range, sets) : [0])].map((doppler): ReceiveFilter => {
    const weights = Array.from({ length: Math.floor(pulses / block) || 0 }, (_, m) => 1 + m);
    return block
      ? blockFilter(doppler, { taps: drawn(block), weights, times, phases })
      : { doppler, taps: drawn(pulses) };
  });
  const dopplers = settings.filters > 1 ? [...linspace(range, settings.filters)] : [0.3];
  const tuned = dopplers.map((doppler): TunedFilter => ({ doppler, gain: [random(), random()] }));
  const starts = [...times.starts];
  const received = gaussianNoise(starts[pulses - 1] + 100, 1, random);

  const expected = tuned.flatMap(({ doppler, gain: [a, b] }) => {
    const taps = steeredTaps(filterAt(stored, doppler, times.period), times, 'V');
    return Array.from({ length: GATES }, (_, d) => {
      let [re, im] = [0, 0];
      taps.forEach((h, n) => {
        for (let i = 0, at = starts[n] + d - LEAD; i < TAPS; i++, at++) {
          if (at < 0 || at >= received.re.length) continue;
          re += received.re[at] * h.re[i] + received.im[at] * h.im[i];
          im += received.im[at] * h.re[i] - received.re[at] * h.im[i];
        }
      });
      return [re * a - im * b, re * b + im * a];
    }).flat();
  });
  const errorOf = (values: ArrayLike<number>) =>
    expected.reduce((most, value, i) => Math.max(most, Math.abs(value - values[i])), 0) / Math.sqrt(pulses * TAPS);

  const tapSets = tapSetsOf(stored, times, 'V', tuned);
  const [fast] = fastTransformsOf(tapSets[0]) ?? [];
  expect(fast ? (fast.taps ? 'chirp' : 'fft') : 'sums').toBe(settings.way);

  const plain = new Float64Array(expected.length);
  const spectra = starts.map((start) => fft(delay(received, LEAD - start, 128), 128));
  filterBank(plainArithmetic(128), tapSets)(spectra, GATES, (f, matrix, row, gate, count) => {
    const { re, im } = matrix[row];
    for (let k = 0; k < count; k++) plain.set([re[k], im[k]], 2 * (f * GATES + gate + k));
  });
  expect(errorOf(plain)).toBeLessThan(1e-11);

  const taps = { starts, taps: TAPS, lead: LEAD, sets: [tapSets], dopplers };
  const signal = signalOf(sampleSourceOf(received));
  // Sizes of both parities, within the cache and beyond it.
  for (const segments of [segmentsFor(taps, GATES), { size: 32, gates: 21 }, { size: 2048, gates: GATES }]) {
    const receiver = new KernelReceiver(taps, { bytes: 0, ...segments }, expected.length / 2);
    const firsts = Array.from({ length: Math.ceil(GATES / segments.gates) }, (_, i) => i * segments.gates);
    const origins = firsts.map((first) => Math.min(first, GATES - segments.gates));
    receiver.run(
      origins.map((origin) => ({ signal, origin, at: origin })),
      GATES,
    );
    expect(errorOf(receiver.outputs)).toBeLessThan(1e-5);
  }
});
