// What a device can play of a request, and what it cannot.
import { clamp, type Interval } from '../../dsp/interval.ts';
import { formatCount, formatQuantity } from '../../format.ts';
import type { Pri } from '../../waveform/stagger.ts';
import { plainDecimal } from '../formats/format.ts';
import { sampleCount } from '../formats/sample-stream.ts';
import { whole, wholeIntervals } from '../formats/timing.ts';
import type { Device, DeviceSetup } from './device.ts';

/** What is to be played. Rates and the offset are in hertz, and the PRI in seconds. */
export interface PlayedTrain extends Pri {
  chipRate: number;
  offset: number;
  real: boolean;
  /** Whether V and H play at once. */
  both: boolean;
  /** How many are wanted, if not the usual. */
  samplesPerChip?: number;
}

/** Stands for a device that plays any rate. */
export const ANY_DEVICE: Device = { title: 'Any', formats: ['sigmf'], channels: 2, sources: [], load: () => [] };

const USUAL_SAMPLES_PER_CHIP = 4;
/** Whole numbers of samples a chip that are tried, from the usual one up, for a PRI of whole samples. */
const TRIES = 16;
/** A mixer's usual input, for a carrier that the device cannot reach. */
const INTERMEDIATE_FREQUENCY = 1e9;
const SLACK = 1 + 1e-9;

const hertz = (value: number): string => formatQuantity(value, 'frequency', 7);
export const rateText = (rate: number, digits?: number): string =>
  formatQuantity(rate, 'frequency', digits).replace('Hz', 'S/s');
const holds = ([low, high]: Interval, value: number): boolean => value * SLACK >= low && value <= high * SLACK;

const bandOf = ({ offset, chipRate }: PlayedTrain): number => 2 * Math.abs(offset) + chipRate;

function ratesOf(device: Device, { real, both }: Pick<PlayedTrain, 'real' | 'both'>): Interval[] {
  return (
    (real ? device.realRates : undefined) ?? (both ? device.dualRates : undefined) ?? device.rates ?? [[0, Infinity]]
  );
}

/**
 * A rate that the device has: if it can be, a whole number of samples a chip and a PRI, about four a chip, with room for
 * the offset. `resample` says whether the export then needs resampling.
 */
export function fittingRate(device: Device, signal: PlayedTrain): { sampleRate: number; resample: boolean } {
  const { chipRate, offset, samplesPerChip = USUAL_SAMPLES_PER_CHIP } = signal;
  const least = bandOf(signal);
  // An advised limit is kept to only if it leaves room for shaped chips, which are up to twice as wide as the chip rate,
  // and for any samples a chip that were asked for.
  const advised = (signal.both ? device.mostGoodDualRate : undefined) ?? Infinity;
  const needed = Math.max(least + chipRate, (signal.samplesPerChip ?? 0) * chipRate);
  const most = Math.floor((advised * SLACK) / chipRate) * chipRate * SLACK >= needed ? advised : Infinity;
  const wanted = Math.max(samplesPerChip * chipRate, 2.5 * (Math.abs(offset) + chipRate));
  const candidates = ratesOf(device, signal).flatMap(([lowest, highest]) => {
    const high = Math.min(highest, most);
    const low = Math.min(high, Math.max(lowest, device.leastGoodRate ?? 0));
    const usual = Math.min(Math.ceil(Math.max(wanted, low) / chipRate / SLACK), Math.floor((high * SLACK) / chipRate));
    const multiples = Array.from({ length: TRIES }, (_, k) => (usual + k) * chipRate);
    return [...multiples.filter((rate) => rate > 0 && holds([low, high], rate)), clamp(wanted, low, high)];
  });
  // In order of importance: room for the band, whole chips, a whole PRI, and nearness to the wanted rate.
  const cost = (rate: number): number =>
    (rate * SLACK < least ? (1000 * least) / rate : 0) +
    (whole(rate / chipRate) ? 0 : 100) +
    (wholeIntervals(signal, rate) ? 0 : 10) +
    Math.abs(Math.log(rate / wanted)) * (rate < wanted ? 4 : 1);
  const sampleRate = candidates.reduce((best, rate) => (cost(rate) < cost(best) ? rate : best));
  return { sampleRate, resample: !whole(sampleRate / chipRate) || !wholeIntervals(signal, sampleRate) };
}

/** What the device is tuned to, when the middle of the file's band belongs at `centre`. */
function tunedTo(tuning: Interval | undefined, centre: number): number {
  if (!tuning || holds(tuning, centre)) return centre;
  // The middle of a low range keeps clear of a converter's image, which meets the signal at the top.
  return clamp(Math.min(INTERMEDIATE_FREQUENCY, tuning[1] / 2), ...tuning);
}

/** The settings that the steps to load quote. The filter passes the chips' main lobe, as far as the samples do. */
export function settingsFor(
  device: Device,
  { carrier, sampleRate }: Pick<DeviceSetup, 'carrier' | 'sampleRate'>,
  signal: PlayedTrain,
): Pick<DeviceSetup, 'frequency' | 'bandwidth' | 'chipRate' | 'band'> {
  const [band, { chipRate }] = [bandOf(signal), signal];
  const width = clamp(band + chipRate, 0.75 * sampleRate, sampleRate);
  const tuning = device.tuningFor?.({ sampleRate, band }) ?? device.tuning;
  return {
    chipRate,
    band,
    frequency: carrier === undefined ? 'CARRIER' : plainDecimal(Math.round(tunedTo(tuning, carrier))),
    bandwidth: Math.round(clamp(width, ...(device.bandwidths ?? [0, Infinity]))),
  };
}

function rateNote(device: Device, sampleRate: number, signal: PlayedTrain): string | false {
  const rates = ratesOf(device, signal);
  if (rates.some((range) => holds(range, sampleRate))) return false;
  const listed = rates.map(([low, high]) =>
    low === high ? rateText(low) : `${low ? `${rateText(low)} to` : 'up to'} ${rateText(high)}`,
  );
  const fit = fittingRate(device, signal);
  const advice =
    fit.sampleRate < signal.chipRate
      ? 'Lower the chip rate.'
      : `Use ${rateText(fit.sampleRate, 7)}${fit.resample ? ' with --resample' : ''}.`;
  const mode = rates === device.dualRates ? ' on two channels' : '';
  return `The ${device.title} plays ${listed.join(', ')}${mode}, and the sample rate of ${rateText(sampleRate)} is outside that. ${advice}`;
}

function carrierNote(device: Device, setup: DeviceSetup, { offset }: PlayedTrain): string | false {
  const { carrier, real } = setup;
  const tuning = device.tuningFor?.(setup) ?? device.tuning;
  // A device that plays real samples directly has no tuning.
  if (carrier === undefined || !tuning || holds(tuning, carrier) || (real && device.realRates)) return false;
  const tuned = tunedTo(tuning, carrier);
  const mixer =
    carrier > tuned
      ? `an upconverter with its oscillator at ${hertz(carrier - tuned)}, and keep the upper sideband`
      : `a downconverter with its oscillator at ${hertz(tuned - carrier)}, and keep the difference`;
  return `The ${device.title} tunes from ${hertz(tuning[0])} to ${hertz(tuning[1])}${device.tuningFor ? ' at this sample rate' : ''}, and cannot reach ${hertz(carrier + offset)}. The steps tune it to an intermediate frequency of ${hertz(tuned)}: follow it with ${mixer}.`;
}

/** What the device cannot do, as sentences. The files are written all the same. */
export function deviceNotes(device: Device, setup: DeviceSetup, signal: PlayedTrain): (string | false)[] {
  const { title, memory = Infinity, bandwidths } = device;
  const samples = sampleCount(setup.streams[0]);
  const { band } = setup;
  return [
    rateNote(device, setup.sampleRate, signal),
    carrierNote(device, setup, signal),
    !!bandwidths &&
      band > bandwidths[1] * SLACK &&
      `The ${title} has a bandwidth of at most ${hertz(bandwidths[1])}, and the chips take ${hertz(band)}. Its filter will raise the sidelobes.`,
    samples > memory &&
      `The ${title} holds at most ${formatCount(memory)} samples in its memory${device.memoryName ? ` (${device.memoryName})` : ''}, and each file has ${formatCount(samples)}. Use fewer pulses, a shorter PRI or a lower sample rate.`,
    setup.both &&
      device.channels < 2 &&
      `The ${title} has one transmitter: V and H need two, on one clock and trigger.`,
    !!device.realOnly &&
      !setup.real &&
      `A ${title.toLowerCase()} takes no IQ. Use --real, with --offset at the carrier.`,
    ...(device.cautions?.(setup) ?? []),
  ];
}
