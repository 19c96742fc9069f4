// Everything about an export that can be known without writing it.
import { chipCount } from '../../codes/code.ts';
import { toDb } from '../../dsp/decibels.ts';
import type { Interval } from '../../dsp/interval.ts';
import type { Sequence } from '../../dsp/sequence.ts';
import { InputError } from '../../errors.ts';
import { formatNumber } from '../../format.ts';
import { slotName, type Schedule, type Slot } from '../../waveform/schedule/schedule.ts';
import { scheduleName } from '../../waveform/schedule/spec.ts';
import { signalChain, type SignalChain } from '../../waveform/signal-path.ts';
import { quantise } from '../../waveform/transmitter/bits.ts';
import type { Device } from '../devices/device.ts';
import { deviceOf, DEVICES } from '../devices/index.ts';
import { safeFileName } from '../file-name.ts';
import { Checksums } from '../formats/checksum.ts';
import { atSampleRate } from './continuous.ts';
import { evaluatedSamples } from './evaluated-samples.ts';
import type { Format, OutputFile, Playback } from '../formats/format.ts';
import { formatOf, FORMATS } from '../formats/index.ts';
import { EXPORT_LIMITS } from './limits.ts';
import { pulsePhaser } from './offset.ts';
import { orderCsv } from './order.ts';
import type { ExportRequest } from './request.ts';
import { sampleCount, type PlayedPulse, type SampleStream } from '../formats/sample-stream.ts';
import { chipShapeFor, heldSamples, type Samples } from './samples.ts';
import { exportedTaps, type ExportedTaps } from './taps.ts';
import { hertz, repeatsFor, requireSegmentFits, startSamples, timingOf, type Timing } from '../formats/timing.ts';

export interface ExportPlan {
  request: ExportRequest;
  /** The code's sequences as they are sent. */
  chips: Sequence[];
  /** Those chips through the receiver, in the ideal model. */
  chain: SignalChain;
  /** The targets' Dopplers, for the levels and the bank. */
  range: Interval;
  /** If they are written. */
  taps?: ExportedTaps;
  /** The names of the receiver's scripts and of their taps, which `planWithScripts` adds. */
  scripts?: { python: string; matlab: string; taps: string };
  format: Format;
  /** Left out for a data file or a memory. */
  device?: Device;
  schedule: Schedule;
  timing: Timing;
  samples: Samples;
  /** The distinct pulses, in order of first use. */
  table: PlayedPulse[];
  /** For V, then H: the table entry of each pulse. */
  entries: number[][];
  /** What is played: the train, the table, or a sequencer's segments. */
  playback: Playback;
  /** In the order they must be written, without the manifest. */
  files: OutputFile[];
}

export function defaultStem({ code, schedule }: Pick<ExportRequest, 'code' | 'schedule'>): string {
  return safeFileName(`${safeFileName(code.name)} ${scheduleName(schedule)}`);
}

/** The distinct slots in order of first use, and the entry that each channel sends in each pulse. */
function tabulate(channels: Slot[][], sequences: number): { slots: Slot[]; entries: number[][] } {
  const slots: Slot[] = [];
  const known = new Map<string, number>();
  const entryOf = (slot: Slot): number => {
    const name = slotName(slot, sequences);
    if (!known.has(name)) known.set(name, slots.push(slot) - 1);
    return known.get(name) as number;
  };
  const byPulse = channels[0].map((_, n) => channels.map((row) => entryOf(row[n])));
  return { slots, entries: channels.map((_, c) => byPulse.map((both) => both[c])) };
}

/** The RMS and the peak in dB below full scale. Each pulse's energy is averaged over `averagedSamples`. */
function headroomOf(slots: Slot[], samples: Samples, averagedSamples: number): Playback['headroom'] {
  const power = slots.reduce((sum, slot) => sum + samples.energyOf(slot), 0) / (slots.length * averagedSamples);
  return { rms: -toDb(Math.sqrt(power)), peak: -toDb(samples.peak) };
}

function sampleCode(request: ExportRequest, slots: Slot[], timing: Timing, format: Format): Samples {
  const { offset, real } = request;
  if (Math.abs(offset) >= timing.sampleRate / 2) {
    throw new InputError(
      `An offset of ${hertz(offset)} would alias: it must be under half the sample rate, ${hertz(timing.sampleRate / 2)}.`,
    );
  }
  const { precision, limitsModulus } = format;
  const bits = precision === 'chosen' ? request.bits : precision;
  const fullScale = typeof bits === 'number' ? 2 ** (bits - 1) - 1 : 1;
  const chipShape = chipShapeFor(request, timing);
  // Only then is ~x the reversal of x's samples.
  const isMirrored = request.chips !== 'msk' && !request.hardware?.predistort;
  const sample =
    Number.isInteger(timing.samplesPerChip) && !offset && !real && !request.pulsePhases && isMirrored
      ? heldSamples
      : evaluatedSamples;
  return sample(request, slots, timing, { precision, limitsModulus, fullScale, chipShape });
}

function deviceFor({ device: name, format }: ExportRequest): Device | undefined {
  const chosen = name ?? deviceOf(format);
  const device = chosen && DEVICES[chosen];
  if (!device || device.formats.includes(format)) return device;
  throw new InputError(`The ${device.title} does not take the format ${format}. Use ${device.formats.join(' or ')}.`);
}

/** What the user asked the files' names to begin with. */
export function askedStem(request: ExportRequest): string {
  return request.name?.trim() ? safeFileName(request.name) : defaultStem(request);
}

/** It is the stem that is cut to fit a device, so that V and H stay distinct. */
function stemFor(request: ExportRequest, entries: number, device?: Device): string {
  const suffix = request.content === 'train' ? '-v.bin' : `-entry${entries - 1}.bin`;
  const room = (device?.nameLength ?? Infinity) - suffix.length;
  return safeFileName([...askedStem(request)].slice(0, room).join(''));
}

/** Mismatched filters cancel the sidelobes of the chips that they were designed for: those of the transmitter's bits. */
function chipsSent({ code, receiver }: ExportRequest): Sequence[] {
  return receiver?.kind === 'designed' && receiver.hardware
    ? quantise(code.sequences, receiver.hardware)
    : code.sequences;
}

function requirePhasesFit({ pulsePhases, content, real, offset }: ExportRequest, { kind }: Format): void {
  if (!pulsePhases) return;
  const faults = [
    kind === 'modulator' && 'This format holds only the chips’ phases. For pulse phases, use one with I and Q.',
    kind === 'generator' &&
      content === 'table' &&
      'A sequencer’s segments hold no pulse phases. Export the whole train.',
    real && !offset && 'With no offset, a real signal cannot hold pulse phases. Add an offset.',
  ];
  for (const fault of faults) if (fault) throw new InputError(fault);
}

/** Throws InputError for anything that cannot be exported. */
export function planExport(given: ExportRequest): ExportPlan {
  const asked = { ...given, radar: { ...given.radar, chipRate: given.chipRate ?? given.radar.chipRate } };
  const request = FORMATS[asked.format].adapt?.(asked) ?? atSampleRate(asked);
  const { code, content, radar, receiver, offset } = request;
  const [format, device] = [formatOf(request), deviceFor(request)];
  const timing = timingOf(chipCount(code), radar, request.resample);
  requirePhasesFit(request, format);
  const chips = chipsSent(request);
  const chain = signalChain({
    sequences: chips,
    sampling: code.sampling,
    schedule: request.schedule,
    receiver,
    chips: request.chips,
    pulsePhases: request.pulsePhases,
    stagger: timing.stagger,
  });
  const { schedule, centre } = chain;
  const range = request.doppler ?? (receiver?.kind === 'designed' ? receiver.range : ([centre, centre] as Interval));
  const taps = exportedTaps(request, chain);
  const channels = schedule.h ? [schedule.v, schedule.h] : [schedule.v];
  const { slots, entries } = tabulate(channels, chips.length);
  const sampled = (hardware = request.hardware): Samples =>
    sampleCode({ ...request, hardware, code: { ...code, sequences: chips } }, slots, timing, format);
  const samples = sampled();
  const table = slots.map((slot) => samples.pulse(slot, 0));
  const stem = stemFor(request, table.length, device);
  const gap = timing.samplesPerPri - table[0].samples;
  const count = schedule.v.length;
  const starts = startSamples(timing, count);

  const stream = (
    suffix: string,
    holds: string,
    pulses: PlayedPulse[],
    more: Partial<SampleStream> = {},
  ): SampleStream => {
    const made = { stem: `${stem}-${suffix}`, holds, pulses, gap: 0, repeats: 1, startsTrain: false, ...more };
    if (sampleCount(made) <= EXPORT_LIMITS.samples) return made;
    throw new InputError(
      `A file would hold ${formatNumber(sampleCount(made), 3)} samples, and the most is ${EXPORT_LIMITS.samples}. Lower the sample rate, the PRI or the number of pulses.`,
    );
  };
  function played(): SampleStream[] {
    if (content === 'train') {
      const repeats = repeatsFor(starts[count], format.length);
      // An offset's phase runs on through every repeat, so each pulse of the file is then listed.
      const trains = offset ? repeats : 1;
      const phaseOf = pulsePhaser(offset, timing, count, chain.phases);
      return entries.map((order, c) => {
        const pulses = Array.from({ length: trains * order.length }, (_, n) => {
          const [entry, phase] = [order[n % order.length], phaseOf(n)];
          return phase ? samples.pulse(slots[entry], phase) : table[entry];
        });
        const gaps = pulses.map(({ samples }, n) => starts[(n % count) + 1] - starts[n % count] - samples);
        const more = { gap: gaps, trains, repeats: repeats / trains, startsTrain: true };
        return stream('vh'[c], `the ${'VH'[c]} train`, pulses, more);
      });
    }
    if (format.kind !== 'generator') return [stream('table', 'the distinct pulses, back to back', table)];
    requireSegmentFits(timing, format.length);
    return table.map((pulse, n) => stream(`entry${n}`, `one PRI with the pulse ${pulse.name}`, [pulse], { gap }));
  }

  const playback: Playback = {
    stem,
    streams: played(),
    transmitters: device?.channels,
    markers: request.markers && format.markers !== undefined,
    title: `${code.name}, ${scheduleName(request.schedule)} schedule`,
    sampleRate: timing.sampleRate,
    carrier: radar.carrier && radar.carrier - offset,
    fullScale: samples.fullScale,
    headroom: headroomOf(
      channels.flat(),
      samples,
      request.level === 'train' ? starts[count] / count : table[0].samples,
    ),
    checksums: new Checksums(request.alwaysSha),
  };
  const files = format.files(playback);
  if (request.references) {
    // A device's own format would be of no use to a receiver.
    const readable: Format = format.kind === 'data' || format.kind === 'memory' ? FORMATS[request.format] : FORMATS.csv;
    // A receiver's copy is of what leaves the amplifier.
    const copies = request.hardware?.predistort ? sampled({ ...request.hardware, predistort: false }) : samples;
    const streams = [
      stream(
        'references',
        'the receiver’s references, back to back',
        slots.map((slot) => copies.pulse(slot)),
      ),
    ];
    files.push(...readable.files({ ...playback, streams, carrier: radar.carrier }));
  }
  if (content === 'table' && format.orderFile) files.push(format.orderFile(`${stem}-order`, entries));
  if (content === 'table' || request.references) files.push(orderCsv(stem, entries, chain, starts));
  if (taps) files.push(...taps.files(playback));
  return {
    request,
    chips,
    chain,
    range,
    taps,
    format,
    device,
    schedule,
    timing,
    samples,
    table,
    entries,
    playback,
    files,
  };
}
