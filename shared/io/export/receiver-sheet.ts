// What someone who builds the receiver needs to know, without Sidelobe's code.
import { chipCount } from '../../codes/code.ts';
import { delaysPerSample } from '../../codes/sampling.ts';
import type { WindowSpec } from '../../dsp/windows/index.ts';
import { formatCount, formatNumber } from '../../format.ts';
import { USUAL_SMOOTHNESS } from '../../waveform/amplifier.ts';
import { nearestFilter } from '../../waveform/bank.ts';
import { pulseTimes } from '../../waveform/doppler.ts';
import { rangeDopplerCoupling } from '../../waveform/echo.ts';
import type { Model } from '../../waveform/model.ts';
import { polarisationsOf, pulseLength } from '../../waveform/pulse.ts';
import { receiverMultiplies } from '../../waveform/receiver-cost.ts';
import { receiverName, type ReceiverSpec } from '../../waveform/receiver-spec.ts';
import { filterDopplers } from '../../waveform/signal-path.ts';
import { tapsPerChipOf } from '../../waveform/smooth-taps.ts';
import type { Train } from '../../waveform/train.ts';
import { spreadOf } from '../../waveform/transmitter/chip-shape.ts';
import type { Timing } from '../formats/timing.ts';
import { firSteps, type FirSheet } from './fir-taps.ts';
import type { ExportPlan } from './plan.ts';
import type { ExportedTaps } from './taps.ts';

export interface ReceiverSheet {
  name: string;
  kind: ReceiverSpec['kind'];
  /** For each pulse. */
  taps: number;
  /** Left out if it is 1. */
  tapsPerChip?: number;
  /** At zero delay, the taps begin this many chips before the first chip. */
  lead: number;
  /** Co-polar delays of fewer chips than this are the main lobe. */
  mainLobe: number;
  /** Of a swept pulse: chips of delay by which the main lobe moves for each radian a pulse of Doppler. */
  coupling?: { v: number; h?: number };
  /** The Doppler filters. Each uses a set of the files' taps, times `step` exp(j n `steer`) in pulse n. */
  filters: { doppler: number; set: number; step: number; steer: number }[];
  /**
   * Where the files hold only a block of pulses. `steer` then acts within the block, and repeat m is multiplied by its
   * weight and by the filter's steering at its first pulse. `sets` has the Doppler that each was designed for.
   */
  block?: { pulses: number; weights: number[]; dopplerWindow?: WindowSpec; sets: { doppler: number; step: number }[] };
  /** Complex multiplies, by direct correlation, on every channel and in every filter. */
  multiplies: { perDelay: number; perSecond: number };
  /** Left out when the taps are not written. */
  files?: Pick<ExportedTaps, 'format' | 'bits' | 'shape'> & { v: string; h?: string; layout: string };
  /** These two are left out unless they were asked for. */
  fir?: FirSheet;
  scripts?: ExportPlan['scripts'];
}

function layoutOf({ format, bits }: ExportedTaps): string {
  const rows = 'set by set, pulse by pulse, tap by tap';
  if (format === 'npy') return 'complex128, indexed [set, pulse, tap]';
  if (format === 'mat') return 'the complex variable taps, indexed (tap, pulse, set)';
  if (format === 'csv') return `a header, then I,Q of one tap on each line: ${rows}`;
  return `a hex word for each tap, ${rows}: I in the high ${bits} bits and Q in the low ${bits}, both two’s complement`;
}

function couplingOf(ideal: Train, { pri, chipRate }: Timing): ReceiverSheet['coupling'] {
  const train = { ...ideal, times: pulseTimes(ideal.pulses.V.length, [pri], chipRate) };
  const [v, h] = polarisationsOf(train.pulses).map((on) => rangeDopplerCoupling(train, on));
  return v || h ? { v, h } : undefined;
}

function firSheet({ chain, taps, timing, playback }: ExportPlan, lead: number): FirSheet | undefined {
  if (!taps?.fir) return undefined;
  const [[sets, pulses, length], perChip] = [taps.shape, chain.tapsPerChip ?? 1];
  const named = (kind: string, extension: string): { v: string; h?: string } => ({
    v: `${playback.stem}-${kind}-v.${extension}`,
    h: chain.schedule.h && `${playback.stem}-${kind}-h.${extension}`,
  });
  return {
    ...named('fir', taps.format),
    rate: perChip * timing.chipRate,
    delay: length - 1 - perChip * lead,
    compiler: { ...named('fir-compiler', 'coe'), ...taps.fir, sets: sets * pulses },
  };
}

export function receiverSheet(plan: ExportPlan): ReceiverSheet {
  const { request, chain, taps, range, timing, playback, samples, scripts } = plan;
  const spread = spreadOf(samples.chipShape);
  const [pulses, length] = [chain.train.pulses.V.length, pulseLength(chain.stored[0].taps)];
  const polarisations = polarisationsOf(chain.train.pulses).length;
  const [{ block }] = chain.filters;
  const dopplers = chain.filters.map(({ doppler }) => doppler);
  const filters = filterDopplers(chain, range).map((doppler, f) => {
    const set = dopplers.length > 1 && !block ? f : nearestFilter(dopplers, doppler, chain.train.times.period);
    return { doppler, set, step: taps?.steps[set] ?? 1, steer: dopplers.length > 1 ? 0 : doppler - dopplers[0] };
  });
  const lead = Math.floor((length / (chain.tapsPerChip ?? 1) - chipCount(request.code)) / 2);
  const perDelay = receiverMultiplies(chain, range);
  const [v, h] = ['v', 'h'].slice(0, polarisations).map((on) => `${playback.stem}-taps-${on}.${taps?.format}`);
  return {
    name: receiverName(request.receiver),
    kind: request.receiver?.kind ?? 'matched',
    taps: length,
    tapsPerChip: chain.tapsPerChip,
    lead,
    mainLobe: request.receiver?.kind === 'designed' ? Math.max(chain.mainLobe, 1 + spread) : chain.mainLobe + spread,
    coupling: couplingOf(chain.train, timing),
    filters,
    ...(block && {
      block: {
        pulses: block.taps.V.length,
        weights: block.weights,
        dopplerWindow: request.receiver?.dopplerWindow,
        sets: dopplers.map((doppler, set) => ({ doppler, step: taps?.steps[set] ?? 1 })),
      },
    }),
    multiplies: { perDelay, perSecond: (perDelay * timing.chipRate) / pulses },
    files: taps && { v, h, format: taps.format, bits: taps.bits, shape: taps.shape, layout: layoutOf(taps) },
    fir: firSheet(plan, lead),
    scripts,
  };
}

/** One sentence, for the command and the window. */
export function receiverSummary({ name, taps, filters, multiplies, files, block, fir }: ReceiverSheet): string {
  const bank = filters.length > 1 ? `, ${formatCount(filters.length)} Doppler filters` : '';
  const words = files?.bits ? ` of ${files.bits} bits` : '';
  const delay = fir ? ` In FIR order, an echo at zero delay peaks ${formatCount(fir.delay)} taps after it starts.` : '';
  const repeated = block && block.pulses > 1 ? ` in blocks of ${block.pulses}` : '';
  return `Receiver: ${name}, ${formatCount(taps)} taps${words} a pulse${repeated}${bank}. By direct correlation it takes ${formatCount(multiplies.perDelay)} complex multiplies for each delay, or ${formatNumber(multiplies.perSecond, 3)} a second for every delay of the PRI.${delay}`;
}

const BLOCK_STEP =
  'The files hold a block of B = receiver.block.pulses pulses. For pulse n = m B + b, each filter of receiver.filters has the taps h_n[k] = file[set, b, k] × step × receiver.block.weights[m] × exp(j (b steer + m B doppler)), for k below receiver.taps. Pulses after the last whole block are not used. The taps are not yet conjugated.';

function amplifierSteps({ amplifier }: Pick<Model, 'amplifier'> = {}): string[] {
  if (!amplifier) return [];
  const curve = amplifier.table
    ? 'Each of its table.rows is an input in dB, an output in dB and a phase in radians. Take the input 20 log10|x| + driveDb, with straight lines between the rows and a constant gain below the first.'
    : `With a = |x| 10^(driveDb / 20) and p = smoothness, it gives x (1 + a^(2p))^(−1 / 2p) exp(j amPm a² / (1 + a²)). Left out, p is ${USUAL_SMOOTHNESS} and amPm is 0.`;
  return [
    `The files are the input x of levels.real.transmitter.amplifier, scaled so that the largest |x| on V and H is 1. It comes before the droop. ${curve}`,
  ];
}

/** The receiver as steps. They name the manifest's own keys. */
export function applySteps({ request, taps, samples, chain, timing }: ExportPlan): string[] {
  const shape = samples.chipShape
    ? `g is export.chipShape: export.chipShape.values[k] at t = (k + 0.5) / export.chipShape.samplesPerChip − export.tailChips, 0 beyond them, and between them the cubic through the nearest four. A pulse’s first export.tailChips chips are tail, so t = (i + 0.5) / S − export.tailChips. ${samples.chipShape.wholeChipDelays ? 'Only whole-chip delays are counted.' : 'The delay of every sample is counted.'}`
    : 'g(t) is 1 for 0 ≤ t < 1 and 0 elsewhere, and t = i / S.';
  return [
    ...(request.offset
      ? [
          'To bring the signal to baseband, multiply its sample m by exp(−j 2π export.offset m / radar.sampleRate). The levels count whatever the taps then pass of a real signal’s image.',
        ]
      : []),
    'With S = radar.samplesPerChip and P = radar.samplesPerPri, the echo of pulse n is e_n[i] = r[n P + i], where r is the received baseband signal and both count from 0. A target of Doppler θ rad a pulse multiplies sample m of the train by exp(jθm / P).',
    chain.filters[0].block
      ? BLOCK_STEP
      : taps
        ? 'Each filter of receiver.filters has the taps h_n[k] = file[set, n, k] × step × exp(j n steer), for k below receiver.taps. They hold the weights, and are not yet conjugated.'
        : 'Each filter of receiver.filters has the taps h_n[k] = chip k of pulse n as sent × schedule.weights[n] × exp(j n doppler). Unless the signal is real, the levels take w_n below as pulse n is written, at baseband, times the same two factors.',
    ...(request.chips === 'msk'
      ? [
          'The chips are MSK: chip k of each pulse as sent is turned by j^k, and g is a half cosine two chips long. The taps already hold that turn.',
        ]
      : []),
    ...(timing.stagger
      ? [
          `The PRI is staggered: P is the mean interval, and pulse n starts at sample schedule.starts[n]. Read that in place of n P, and schedule.starts[n] / P in place of each count of pulses that steers a filter. The train repeats every schedule.samples. Doppler aliases by multiples of ${formatNumber(chain.train.times.period / Math.PI, 9)}π, not 2π.`,
        ]
      : []),
    ...(request.pulsePhases
      ? [
          `Pulse n is sent times exp(j schedule.phases[n]). ${taps && !chain.filters[0].block ? 'The files of taps hold that factor already.' : taps ? 'Multiply h_n by the same factor.' : 'The chips as sent include that factor.'}`,
        ]
      : []),
    tapsPerChipOf(request.receiver) > 1
      ? `There are K = receiver.tapsPerChip taps a chip, and the filter is a cubic B-spline with those coefficients. At the sample rate, w_n[i] = Σ_k h_n[k] B(K (t + receiver.lead) − k − 0.5), also for i below 0, with t = (i + 0.5) / S${samples.chipShape ? ' − export.tailChips' : ''}. B(u) is 2/3 − u² + |u|³/2 for |u| < 1, (2 − |u|)³/6 for 1 ≤ |u| < 2, and 0 beyond. The delay of every sample is counted.`
      : `A tap lasts one chip. At the sample rate, w_n[i] = Σ_k h_n[k] g(t − k + receiver.lead), also for i below 0. ${shape}`,
    'The filter’s output at a delay of d samples is G(d) = Σ_n Σ_i e_n[i + d] conj(w_n[i]).',
    ...firSteps({ written: !!taps?.fir, blockRam: taps?.format === 'coe', tapsPerChip: chain.tapsPerChip ?? 1 }),
    ...(request.schedule.polarimetric
      ? [
          'Run each received polarisation through the V taps and through the H taps. The output is what came from the V train, or from the H train; what the other train leaves in it is the cross-polar level.',
        ]
      : []),
    'A level is |G| over the peak of the same taps: |G(0)| for their own train at the filter’s doppler. Delays under receiver.mainLobe chips on their own train are not counted, nor those beyond levels.zone − 1 chips. ownFilterDb takes each θ of levels.real.doppler in the filter nearest to it, and anyFilterDb in every filter. A target that aliases is judged in the filter where it folds, which is the nearest once θ is brought to within π of the bank’s middle by whole multiples of 2π. It keeps its true θ within the pulse.',
    ...(request.code.sampling
      ? [
          `The chips are samples of a smooth pulse, so its levels are sought between them too: G at whole chips of delay is interpolated as a band-limited signal, to ${delaysPerSample(request.code.sampling.oversampling)} delays a chip. Where there is a receiver.coupling, the main lobe follows it: it is centred on the delay nearest to coupling × θ chips.`,
        ]
      : []),
    ...amplifierSteps(request.hardware),
    `The files hold no droop, band limit or jitter. The levels assume that the transmitter adds those in levels.real.transmitter: over L chips, chip k is multiplied by 10^(−droopDb k / (L − 1) / 20) exp(j phaseDroop k / (L − 1)).${samples.chipShape ? ' Shaped chips droop smoothly, through their tails too: sample i has k = t − 0.5.' : ''}`,
    ...(request.hardware?.bandwidth
      ? [
          'The band limit follows the droop. Its response is a Gaussian of σ = √(ln 2) radar.chipRate / (π bandwidth) chips, cut off at ⌈5σ⌉ chips, and a matched filter’s main lobe is wider by those chips.',
        ]
      : []),
  ];
}
