// A recording against a receiver: its rate, offset and start, and the maps that it gives.
import { CHANNELS } from '../../shared/analysis/ambiguity/surface.ts';
import { atOffset } from '../../shared/analysis/process/dwell-receiver.ts';
import { PROCESS_LIMITS } from '../../shared/analysis/process/limits.ts';
import type { Conversion, ProcessPlan, ProcessSettings } from '../../shared/contract/process.ts';
import { InputError } from '../../shared/errors.ts';
import { formatCount, formatQuantity } from '../../shared/format.ts';
import type { RadarReceiver } from '../../shared/io/capture/radar-receiver.ts';
import { hertz } from '../../shared/io/formats/timing.ts';
import type { TaskContext } from '../../shared/task.ts';
import { thetaToSpeed } from '../../shared/waveform/radar.ts';
import { findStart } from './find-start.ts';
import type { OpenRecording } from './recordings.ts';
import { segmentsFor } from './segments.ts';
import { converted, isReal } from './signals.ts';

const time = (seconds: number): string => formatQuantity(seconds, 'time', 6);

function requireRate(rate: number, offset: number, { sampleRate, leastRate }: RadarReceiver): void {
  if (rate < leastRate * (1 - 1e-6)) {
    throw new InputError(
      `A recording at ${hertz(rate)} cannot hold this train, which is ${hertz(leastRate)} wide. Check the manifest and --sample-rate.`,
    );
  }
  if (rate > PROCESS_LIMITS.rateRatio * sampleRate) {
    throw new InputError(
      `The recording’s rate of ${hertz(rate)} is over ${PROCESS_LIMITS.rateRatio} times the export’s, ${hertz(sampleRate)}. Check --sample-rate, or decimate it.`,
    );
  }
  if (!(Math.abs(offset) <= 1e6 * rate)) throw new InputError(`An offset of ${hertz(offset)} is out of range.`);
}

function filterNote({ receiver, isFixed }: RadarReceiver, settings: ProcessSettings): string | false {
  const asked = (settings.maxDoppler ?? settings.maxFrequency ?? settings.maxSpeed) !== undefined;
  if (isFixed) return asked && 'A designed bank has only its own Doppler filters, so no others were made.';
  return (
    !asked &&
    receiver.dopplers.length === 1 &&
    receiver.starts.length > 1 &&
    'The export has one Doppler filter. For moving targets, give the largest speed or Doppler.'
  );
}

/** Null after Stop. Throws InputError if the recording cannot be of this train, or holds no whole dwell. */
export function planProcess(
  radar: RadarReceiver,
  { channels, sampleRate: stated, notes }: OpenRecording,
  settings: ProcessSettings,
  context: TaskContext,
): Omit<ProcessPlan, 'realPair'> | null {
  const { receiver, sampleRate, carrier, waveSpeed } = radar;
  const { starts, taps, lead, sets, dopplers, dwell, gates, train } = receiver;
  const { bytes: workBytes } = segmentsFor(receiver, gates);
  const [rate, offset] = [settings.sampleRate ?? stated ?? sampleRate, settings.offset ?? radar.offset];
  requireRate(rate, offset, radar);
  const ratio = Math.abs(rate / sampleRate - 1) < 1e-12 ? 1 : rate / sampleRate;
  const from = (start: number): Conversion => ({ ratio, start, frequency: offset / rate });
  const dwellsAfter = (start: number): number[] =>
    channels.map(({ name, signal }) => {
      const { length } = converted(signal, from(start));
      if (length >= dwell) return length;
      const after = start > 0 ? ` after the start at ${time(start / rate)}` : '';
      throw new InputError(
        `${name} is too short: it holds ${time(Math.max(0, length) / sampleRate)}${after}, and one dwell takes ${time(dwell / sampleRate)}, or ${formatCount(Math.ceil(dwell * ratio))} samples at ${hertz(rate)}. It may be cut short, or of another export, rate or sample type.`,
      );
    });
  let start = settings.start === 'find' ? 0 : settings.start * rate;
  if (settings.start === 'find') {
    dwellsAfter(0);
    const signals = channels.map(({ signal }) => converted(signal, from(0)));
    const found = findStart(receiver, offset / sampleRate, signals, context);
    if (found === null) return null;
    start = found * ratio;
  }
  const lengths = dwellsAfter(start);
  const [dwells, other = dwells] = lengths.map((length) => Math.floor(length / dwell));
  if (dwells !== other) {
    const [v, h] = channels.map(({ name, signal }) => `${name} has ${formatCount(signal.length)} samples`);
    throw new InputError(`V and H differ in length: ${v}, and ${h}. One may be cut short.`);
  }

  // Half of a real signal's amplitude is in its image.
  const gain = offset && channels.some(({ signal }) => isReal(signal)) ? 2 : 1;
  const { pri } = train.times;
  const left = lengths[0] - dwells * dwell;
  const more = [
    ratio !== 1 && `The recording was resampled from ${hertz(rate)} to the export’s ${hertz(sampleRate)}.`,
    sets.length > channels.length && 'There is no recording of H, so the maps are only VV and VH.',
    left >= gates && `The last ${time(left / sampleRate)} are no whole dwell, and were left out.`,
    filterNote(radar, settings),
  ];
  const held = CHANNELS.filter((_, c) => c >> 1 < channels.length && (c & 1) < sets.length);
  const rounding = ratio === 1 ? Math.round(start) - start : 0;
  return {
    taps: atOffset({ starts, taps, lead, sets, dopplers }, offset / sampleRate, gain),
    ...{ dwell, conversion: from(start), workBytes },
    summary: {
      shape: [dwells, held.length, dopplers.length, gates],
      channels: held,
      dopplers: dopplers.map((theta) => theta / (2 * Math.PI * pri)),
      speeds: carrier ? dopplers.map((theta) => thetaToSpeed(theta, { carrier, pri, waveSpeed })) : undefined,
      firstDelay: Math.abs(rounding) < 1e-6 ? 0 : rounding / rate,
      ...{ sampleRate, carrier, waveSpeed, start: start / rate, dwell: dwell / sampleRate, receiver: radar.name },
      notes: [...notes, ...more.filter((note) => note !== false)],
    },
  };
}
