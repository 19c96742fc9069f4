// A capture made ready for finding pulses in: without its hum, complex, and tuned to its band.
import { formatDb, formatNumber, formatQuantity } from '../../format.ts';
import { complexEnvelope, differenced, isReal, meanFrequency, middleOf, realBand } from './band.ts';
import { hasGaps, withoutHum, type Dehummed } from './hum.ts';
import { mixedDown, type SampleSource } from './sample-source.ts';

export interface Conditioned {
  signal: SampleSource;
  /** The frequency that was moved to zero, in cycles a sample. It is only roughly the pulses' own. */
  tuning: number;
  /** The capture is real, and this is its complex envelope. */
  isEnvelope?: boolean;
  /** What was taken out. Its `signal` is the capture after that step alone. */
  hum?: Dehummed;
}

export interface ConditionOptions {
  /** Samples in a pulse, if known. */
  pulseLength?: number;
  /** The caller knows the carrier of a real signal, and takes it off itself. */
  keepsCarrier?: boolean;
}

/** With no gaps, hum is looked for under this share of the band's lower edge. */
const UNDER_BAND = 1 / 4;

/** The capture with and without its hum, the likelier first. */
function humChoices(signal: SampleSource, real: boolean, pulseLength?: number): (Dehummed | undefined)[] {
  const inGaps = withoutHum(signal, { pulseLength });
  if (inGaps?.isSure) return [inGaps, undefined];
  if (!inGaps && hasGaps(signal)) return [undefined];
  const band = real ? realBand(differenced(signal), pulseLength) : undefined;
  const underBand = band?.isPassband && withoutHum(signal, { pulseLength, below: UNDER_BAND * band.low });
  // Differences make anything look like a passband signal, so it must be one without them too.
  if (underBand && realBand(underBand.signal, pulseLength)?.isPassband) return [underBand, undefined];
  return inGaps ? [undefined, inGaps] : [undefined];
}

/** The ways to take a capture, the likeliest first. Each is worked out only once those before it have failed. */
export function* conditionings(
  capture: SampleSource,
  { pulseLength, keepsCarrier }: ConditionOptions = {},
): Generator<Conditioned> {
  const real = isReal(capture);
  for (const hum of humChoices(capture, real, pulseLength)) {
    const signal = hum?.signal ?? capture;
    const band = real && !keepsCarrier ? realBand(signal, pulseLength) : undefined;
    if (band?.isPassband)
      yield { signal: complexEnvelope(signal, band), tuning: middleOf(band), isEnvelope: true, hum };
    yield { signal, tuning: 0, hum };
    const tuning = real || keepsCarrier ? undefined : meanFrequency(signal, pulseLength);
    if (tuning && Math.abs(tuning) * (pulseLength ?? signal.length) > 0.5) {
      yield { signal: mixedDown(signal, tuning), tuning, hum };
    }
  }
}

/** What was done to the capture, as sentences. `carrier` is in cycles a sample. */
export function conditioningNotes(
  name: string,
  { hum, isEnvelope }: Conditioned,
  carrier: number,
  sampleRate?: number,
): string[] {
  const where = sampleRate
    ? formatQuantity(carrier * sampleRate, 'frequency', 4)
    : `${formatNumber(carrier, 3)} cycles a sample`;
  return [
    hum && `Hum or a DC offset, at ${formatDb(10 * Math.log10(hum.power), 0)} to the pulses, was taken out of ${name}.`,
    isEnvelope && `The samples of ${name} are real, on a carrier, so their complex envelope about ${where} is taken.`,
  ].filter((note) => typeof note === 'string');
}
