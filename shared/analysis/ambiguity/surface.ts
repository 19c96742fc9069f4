import type { Sequence } from '../../dsp/sequence.ts';
import type { Polarisation, Pulses } from '../../waveform/pulse.ts';
import type { RepeatSum } from './repeat-sum.ts';

/** The first letter is the train that echoes, the second the polarisation whose taps it is correlated with. */
export const CHANNELS = ['VV', 'VH', 'HV', 'HH'] as const;
export type Channel = (typeof CHANNELS)[number];

export function isCoPolar(channel: Channel): boolean {
  return channel[0] === channel[1];
}

export function channelsOf(pulses: Pulses): readonly Channel[] {
  return pulses.H ? CHANNELS : ['VV'];
}

export function sidesOf(channel: Channel): [echo: Polarisation, taps: Polarisation] {
  return [channel[0] as Polarisation, channel[1] as Polarisation];
}

/** The delays that a surface is known at: 2 origin + 1 of them, with zero in the middle. */
export interface DelayAxis {
  origin: number;
  /** Delays in one chip. */
  samplesPerChip: number;
  /** Delays nearer to the peak than this many are the main lobe. */
  mainLobe: number;
  /** Delays from zero to the middle of a measured chirp's main lobe. */
  mainLobeShift?: number;
  /** Delays by which the peak moves from zero for each radian a pulse of Doppler. */
  coupling: number;
}

/** Indices [from, to) along a delay axis. */
export type DelaySpan = [from: number, to: number];

/** A surface at chosen Dopplers. */
export interface Sampler {
  /** G at every delay, at the i-th Doppler. Valid until the next call. */
  row(i: number): Sequence;
  /** At each Doppler, the largest |G| over the spans. */
  peaks(spans: DelaySpan[]): Float64Array;
  /** The largest |G| in each cell of one span by `perRow` successive Dopplers, row by row. */
  cells(columns: DelaySpan[], perRow: number): Float64Array;
}

/** A level at any Dopplers. */
export type LevelsAt = (thetas: Float64Array) => Float64Array;

/** One channel's G(k, theta), with Doppler in radians per pulse. */
export interface Response {
  at(thetas: Float64Array): Sampler;
  /** Gives sqrt(sum |G|^2) over the spans. */
  normsOver(spans: DelaySpan[]): LevelsAt;
}

/** A response on its axis. Maps, cuts and figures need nothing else. */
export interface Surface extends Response, DelayAxis {
  /** Whether each Doppler costs an FFT, so that few should be asked for. */
  costly: boolean;
  /** Of a train that repeats a block: the block's own surface, its pulses, and the sum across the repeats. */
  repeats?: { block: Surface; pulses: number; sum: RepeatSum };
}

/** A train's ambiguity through one receive filter. */
export interface Ambiguity {
  /** What levels are relative to: |G_VV| at zero delay and the Doppler the filter is tuned to. */
  peak: number;
  /** That Doppler. */
  doppler: number;
  /** The train's length, which sets how finely Doppler must be sampled. */
  pulses: number;
  /** VV alone for a single-channel train, otherwise all four. */
  channels: readonly Channel[];
  surface(channel: Channel): Surface;
}
