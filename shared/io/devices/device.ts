// A device that plays exports. A new one is one file here and a line in the index.
import type { Interval } from '../../dsp/interval.ts';
import type { Playback } from '../formats/format.ts';
import type { FormatName } from '../formats/index.ts';

/** What the steps to load are written from. */
export interface DeviceSetup extends Playback {
  format: FormatName;
  /** The files of samples: V then H, or a sequencer's segments. */
  files: string[];
  /** Whether V and H play at once. */
  both: boolean;
  real: boolean;
  /** What to tune to, in hertz, as a command takes it; or a word to replace, if no carrier was given. */
  frequency: string;
  /** The width to set an analogue filter to, in hertz, within what the device has. */
  bandwidth: number;
  /** In hertz. */
  chipRate: number;
  /** The width that the chips take about the frequency tuned to, with any offset, in hertz. */
  band: number;
}

/** A limit that is left out is unknown, or differs between models. */
export interface Device {
  /** As its users know it. */
  title: string;
  /** The first is the default. */
  formats: [FormatName, ...FormatName[]];
  /** Samples a second. A fixed clock is an interval of no width. */
  rates?: Interval[];
  /** Where they differ for real samples, or for two channels at once. */
  realRates?: Interval[];
  dualRates?: Interval[];
  /** It plays lower rates, but badly. */
  leastGoodRate?: number;
  /** It plays two channels at higher rates, but may drop samples. */
  mostGoodDualRate?: number;
  /** Hz */
  tuning?: Interval;
  /** The part of `tuning` that a digital upconverter reaches with this file. */
  tuningFor?(setup: Pick<DeviceSetup, 'sampleRate' | 'band'>): Interval;
  /** Of its analogue filter, in hertz. */
  bandwidths?: Interval;
  /** Samples in each channel. */
  memory?: number;
  /** The same as its maker states it, if not in samples. */
  memoryName?: string;
  /** Transmitters in one unit, at most. */
  channels: number;
  /** It has no IQ modulator. */
  realOnly?: boolean;
  /** The most characters in a waveform's name. */
  nameLength?: number;
  /** Where its limits and commands were read. */
  sources: string[];
  /** What no source confirmed. */
  unconfirmed?: string;
  load(setup: DeviceSetup): (string | false)[];
  /** What may go wrong, besides a limit above being passed. */
  cautions?(setup: DeviceSetup): (string | false)[];
}

/** A level for a first transmission, in dBm: safe into any analyser. */
export const FIRST_LEVEL_DBM = -40;
