// What an export tells its user besides the levels: the same in the preview and in the manifest.
import { motionNotes } from '../../analysis/target-motion.ts';
import type { LevelRow } from '../../analysis/exported-levels.ts';
import type { DeviceSetup } from '../devices/device.ts';
import { deviceNotes, settingsFor, type PlayedTrain } from '../devices/fit.ts';
import { exportedNotches, notchNotes, type ExportedNotch } from './notches.ts';
import { notesOf } from './notes.ts';
import { interpolatedPeak, overloads, peakText, type InterpolatedPeak } from './peak.ts';
import type { ExportPlan } from './plan.ts';
import { hertz } from '../formats/timing.ts';
import { spectrumNotes, type ExportSpectrum } from './spectrum.ts';

export interface Report {
  /** For a device. */
  peak?: InterpolatedPeak;
  /** Of a code that was designed with any. */
  notches: ExportedNotch[];
  spectrum: ExportSpectrum;
  /** How to get the files into the device or program they are for. */
  load: string[];
  /** What to know before playing them. */
  notes: string[];
}

type Sentences = (string | false | undefined)[];
const said = (sentences: Sentences): string[] => sentences.filter((one) => typeof one === 'string');

function tableSteps({ request, format, playback, table, timing, taps }: ExportPlan): Sentences {
  const order = `${playback.stem}-order.csv`;
  const entries = `${table.length} entries of ${table[0].samples} samples, counted from 0`;
  const play =
    format.kind === 'generator'
      ? `Each file is one PRI. Load them all, and have the sequencer play them with no gaps in the order of ${order}.`
      : `The table holds ${entries}. Start one ${timing.stagger ? 'at each start_sample' : `every ${timing.samplesPerPri} samples`}, in the order of ${order}, with zeros between.${request.pulsePhases ? ' Multiply each by exp(j phase_rad): the table does not hold the pulse phases.' : ''}`;
  return [
    request.content === 'table' && play,
    request.references &&
      `The references are ${entries}. Correlate each pulse’s echo with the entry that ${order} names, multiply by its weight, and sum.`,
    taps && `Load the taps into the receiver. In ${playback.stem}-manifest.json, receiver.apply says how.`,
  ];
}

function deviceReport(plan: ExportPlan): { load: Sentences; notes: Sentences } {
  const { request, format, device, playback, files, schedule, timing } = plan;
  if (!device) return { load: format.load?.(files[0].name, playback) ?? [], notes: [] };
  const { offset, real, content, radar } = request;
  const both = content === 'train' && schedule.h !== undefined;
  const signal: PlayedTrain = {
    chipRate: timing.chipRate,
    pri: timing.pri,
    stagger: timing.stagger,
    offset,
    real,
    both,
  };
  const setup: DeviceSetup = {
    ...playback,
    ...settingsFor(device, playback, signal),
    format: request.format,
    files: files.slice(0, playback.streams.length).map(({ name }) => name),
    both,
    real,
  };
  // A radio's own player would send the table itself, with no gaps.
  const playable = content === 'train' || format.kind === 'generator';
  const tunes = !(real && format.real);
  const tuning = [
    tunes && radar.carrier === undefined && 'No carrier was given: put it, in hertz and less any offset, for CARRIER.',
    tunes &&
      radar.carrier !== undefined &&
      offset !== 0 &&
      `The tuning takes off the offset of ${hertz(offset)}, so that the pulses come out on the carrier.`,
  ];
  return { load: playable ? [...device.load(setup), ...tuning] : [], notes: deviceNotes(device, setup, signal) };
}

export function reportOf(plan: ExportPlan, levels: LevelRow[], spectrum: ExportSpectrum): Report {
  const [peak, notches, device] = [interpolatedPeak(plan), exportedNotches(plan), deviceReport(plan)];
  const overload = peak && overloads(peak) && peakText(peak);
  // Floats may be bound for a simulation, where nothing clips: until a device is named, this is only a step to load.
  const certain = plan.request.format !== 'cf32' || plan.request.device !== undefined;
  const motion = motionNotes([plan.request], plan.request.radar, plan.range);
  return {
    peak,
    notches,
    spectrum,
    load: said([...device.load, !certain && overload, ...tableSteps(plan)]),
    notes: said([
      ...notesOf(plan, levels),
      ...motion,
      ...notchNotes(notches),
      ...spectrumNotes(plan, spectrum),
      ...device.notes,
      certain && overload,
    ]),
  };
}
