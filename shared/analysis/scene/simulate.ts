import { chipCount } from '../../codes/code.ts';
import { fromDb, toDb } from '../../dsp/decibels.ts';
import type { Interval } from '../../dsp/interval.ts';
import { addRotated, delay as delayed, magnitudes, zeros, type Sequence } from '../../dsp/sequence.ts';
import { InputError } from '../../errors.ts';
import type { Timeline } from '../../waveform/blanking.ts';
import type { Model } from '../../waveform/model.ts';
import { polarisationsOf, pulseLength } from '../../waveform/pulse.ts';
import { speedToTheta, thetaToSpeed, type Radar } from '../../waveform/radar.ts';
import { leadOf } from '../../waveform/receiver.ts';
import type { SignalChain } from '../../waveform/signal-path.ts';
import { tapSpan } from '../../waveform/smooth-taps.ts';
import { intervalsWithin } from '../../waveform/stagger.ts';
import type { WaveformSpec } from '../../waveform/waveform.ts';
import { channelsOf, type Channel } from '../ambiguity/surface.ts';
import { eclipsedShare } from '../eclipsing.ts';
import { apparentDelays, gatesFor, type Gates } from './echoes.ts';
import { FilterSet, windowSpectra } from './filter-set.ts';
import { RangeDopplerMap, type MapCells } from './map.ts';
import { sampledScene } from './received.ts';
import { fitPeak, recoverPeak, type Complex } from './recover.ts';
import { SCENE_LIMITS, type Scene, type Target } from './scene.ts';

/** What to show of the receiver's output. */
export interface SceneView {
  /** The first letter is the receiver, the second the pulses it correlates with. */
  channel: Channel;
  /** The speed that the range profile's Doppler filter is tuned to, in m/s. */
  speed: number;
  /** The most cells of the map. */
  columns: number;
  rows: number;
  /** The part of the map that is wanted, in m and m/s; by default, all of it. */
  ranges?: Interval;
  speeds?: Interval;
  /** The longest `sidelobeExtent` being compared. If there is room the range gates go as far, so maps share an axis. */
  longestChips?: number;
}

/** What the receiver measures of a target, through the filter at its speed, or the nearest of a designed bank, and within a chip of its range. */
export interface Recovery {
  /** m */
  range: number;
  /** Without the target's level, to compare with its own. VV alone for a single-channel train. */
  scattering: Partial<Record<Channel, Complex>>;
  /** The norm of the difference over the norm of the true coefficients. */
  error: number;
  /** The share of its echo that comes during a pulse or its recovery time, if any does. With `Scene.eclipsing` it is lost. */
  eclipsed?: number;
  /** Where it is looked for, in m, if it is beyond the unambiguous range. */
  appearsAt?: number;
}

export interface SceneResult {
  recoveries: Recovery[];
  /** The speeds that a designed bank's filters serve, in m/s. Other receivers are steered to every speed. */
  served?: Interval;
  /** Absent for a channel that a single-channel train lacks. Levels are in dB against a 0 dB target. */
  picture?: {
    /** `range` is the outer edges of its columns, in m. */
    map: Omit<MapCells, 'gates'> & { range: Interval };
    /** The outer edges of the profile's gates, in m. */
    range: Interval;
    /** The level in each range gate. */
    profile: Float32Array;
    /** The mean noise level that theory gives. */
    noise: number;
    /** What the profile's filter is tuned to, in m/s. */
    speed: number;
  };
}

const EVERYTHING: Interval = [-Infinity, Infinity];
/** The most chips of a wide main lobe, on each side, that a peak is fitted to. */
const MOST_FITTED = 16;
/** Radians a pulse of a stagger's unambiguous interval that are drawn, unless an echo is faster. */
const WIDEST_MAP = 16 * Math.PI;

function recovery(target: Target, channels: readonly Channel[], coefficients: Complex[], range: number): Recovery {
  const measured = coefficients.map((parts) => parts.map((part) => part / fromDb(target.level)) as Complex);
  const truth = channels.flatMap((channel) => target.scattering[channel]);
  return {
    range,
    scattering: Object.fromEntries(channels.map((channel, c) => [channel, measured[c]])),
    error: Math.hypot(...measured.flat().map((part, i) => part - truth[i])) / Math.hypot(...truth),
  };
}

/** The greatest delay of a waveform's range sidelobes, in the radar's chips. */
export function sidelobeExtent(waveform: WaveformSpec, radar: Pick<Radar, 'chipRate' | 'waveSpeed'>): number {
  const { receiver, chipRate = radar.chipRate } = waveform;
  const chips = chipCount(waveform);
  return (
    Math.ceil((chips + (receiver?.kind === 'designed' ? tapSpan(receiver) : chips)) / 2) * (radar.chipRate / chipRate)
  );
}

/** `wanted` is the sidelobe span of the longest waveform compared; it and `fitted` are in samples. */
function gatesOf(chain: SignalChain, delays: number[], wanted: number, fitted: number, timeline: Timeline): Gates {
  const [filter] = chain.filters;
  const [taps, lead, pulses] = [pulseLength(filter.taps), leadOf(chain.train, filter), filter.taps.V.length];
  const [own, shared] = [taps - lead, Math.max(taps - lead, wanted)].map((span) =>
    gatesFor(delays, span, { taps, lead, fitted, timeline }),
  );
  const gates = shared.window * pulses <= SCENE_LIMITS.samples ? shared : own;
  const size = gates.window * pulses;
  if (size > SCENE_LIMITS.samples) {
    throw new InputError(
      `This scene needs ${size} samples, and the limit is ${SCENE_LIMITS.samples}. Use fewer pulses or less oversampling, or bring the targets and clutter closer together.`,
    );
  }
  if (size * chain.filters.length > SCENE_LIMITS.bankSamples) {
    throw new InputError(
      `This scene needs ${size} samples in each of ${chain.filters.length} designed filters, and the limit is ${SCENE_LIMITS.bankSamples} in all. Use less oversampling, or bring the targets and clutter closer together.`,
    );
  }
  return gates;
}

/** Simulates the sampled echoes of targets and clutter, and the waveform's own receiver. */
export function simulateScene(
  waveform: WaveformSpec,
  radar: Omit<Radar, 'sampleRate'>,
  model: Model,
  scene: Scene,
  view: SceneView,
): SceneResult {
  const { targets, clutter = [] } = scene;
  const { chain, timeline, metres, echoes, patches, noise, stream } = sampledScene(waveform, radar, model, scene);
  const [chips, chipRate] = [chipCount(waveform), waveform.chipRate ?? radar.chipRate];
  const { train, mainLobe } = chain;
  const { samplesPerChip } = train;
  const triangular = train.rectangular && mainLobe === 1;
  const fitted = samplesPerChip * (triangular ? 2 : 1 + Math.min(MOST_FITTED, Math.ceil(mainLobe)));
  const tails = pulseLength(train.pulses) - chips * samplesPerChip;
  // A target is measured where the first pulse's echo appears, unless some interval is long enough for its true range.
  const longest = Math.max(...timeline.starts.slice(1).map((next, n) => next - timeline.starts[n]));
  const measured = echoes.map(({ delay }) => {
    const [{ start }] = intervalsWithin(timeline.starts, delay, Infinity);
    return delay < longest ? delay : delay - start;
  });
  const gates = gatesOf(
    chain,
    [
      ...measured,
      ...echoes.flatMap(({ delay }) => apparentDelays(timeline, delay, delay)),
      ...patches.flatMap(({ first, cells }) => apparentDelays(timeline, first, first + cells - 1)),
    ],
    Math.round((view.longestChips ?? 0) * (chipRate / radar.chipRate) * samplesPerChip) + tails,
    fitted,
    timeline,
  );

  const nearest = measured.map((delay) => Math.round(delay) - gates.first);
  const inMetres = (span: Interval): Interval => span.map((gate) => (gates.first + gate) * metres) as Interval;
  const { columns, rows, ranges = EVERYTHING, speeds = EVERYTHING } = view;
  const window = {
    columns,
    rows,
    gates: ranges.map((range) => range / metres - gates.first) as Interval,
    doppler: speeds.map((speed) => speedToTheta(speed, radar)) as Interval,
  };
  const fastest = Math.max(...[...targets, ...clutter].map(({ speed }) => Math.abs(speedToTheta(speed, radar))));
  const span = Math.min(train.times.period, Math.max(WIDEST_MAP, 2.2 * fastest));
  const sets = polarisationsOf(train.pulses).map(
    (on) => new FilterSet(chain, on, waveform.receiver?.kind === 'designed'),
  );
  const around: Sequence[][] = targets.map(() => []);
  let picture: SceneResult['picture'];
  for (const receiver of polarisationsOf(train.pulses)) {
    const spectra = windowSpectra(stream(gates, receiver), gates, train.pulses.V.length);
    for (const set of sets) {
      const [theta, isShown] = [speedToTheta(view.speed, radar), view.channel === `${receiver}${set.on}`];
      const outputs = set.outputs(spectra, gates.count, [
        ...echoes.map((one) => one.theta),
        ...(isShown ? [theta] : []),
      ]);
      echoes.forEach((_, t) => around[t].push(delayed(outputs[t], fitted - nearest[t], 2 * fitted + 1)));
      if (!isShown) continue;
      const cells = new RangeDopplerMap(train.times, span, gates.count, window);
      set.draw(spectra, cells);
      const { gates: shown, ...map } = cells.result();
      picture = {
        map: { ...map, range: inMetres(shown) },
        range: inMetres([-0.5, gates.count - 0.5]),
        profile: Float32Array.from(magnitudes(outputs[echoes.length]), toDb),
        noise: (noise ?? -Infinity) + toDb(set.noiseGain(theta)),
        speed: thetaToSpeed(set.pathFor(theta).filter.doppler, radar),
      };
    }
  }
  const recoveries = targets.map((target, t) => {
    const { theta } = echoes[t];
    // The channels run VV, VH, HV, HH, so their taps alternate.
    const ofChannels = <T>(values: T[]): T[] => around[t].map((_, c) => values[c % sets.length]);
    const { offset, coefficients } = triangular
      ? recoverPeak(
          ofChannels(sets.map((set) => set.calibration(theta))).map((gain, c) => divided(around[t][c], gain)),
          samplesPerChip,
        )
      : fitPeak(
          around[t],
          ofChannels(sets.map((set) => set.response(theta, fitted + samplesPerChip + 1))),
          samplesPerChip,
        );
    const found = recovery(
      target,
      channelsOf(train.pulses),
      coefficients,
      (gates.first + nearest[t] + offset) * metres,
    );
    const lost = eclipsedShare(train, timeline, Math.round(echoes[t].delay));
    return {
      ...found,
      ...(lost > 0 && { eclipsed: lost }),
      ...(measured[t] < echoes[t].delay && { appearsAt: measured[t] * metres }),
    };
  });
  const served = sets[0].served?.map((theta) => thetaToSpeed(theta, radar)) as Interval | undefined;
  return { recoveries, picture, served };
}

function divided(x: Sequence, [re, im]: Complex): Sequence {
  const [out, power] = [zeros(x.re.length), re * re + im * im];
  addRotated(out, x, re / power, -im / power);
  return out;
}
