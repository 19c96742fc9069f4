// Designed taps are stored, so they outlive what they were designed for. This is how a project keeps track.
import { chipCount, type Code } from '../../codes/code.ts';
import { ownZone, rateRatio } from '../../analysis/shared-delay.ts';
import { knownHardware } from '../../design/receiver/problem.ts';
import { sameData } from './same-data.ts';
import { physicalHardware, type Hardware } from '../../waveform/model.ts';
import { isOwnReceiver } from '../../waveform/own-filter.ts';
import type { DesignedReceiver } from '../../waveform/receiver-spec.ts';
import { buildSchedule } from '../../waveform/schedule/build.ts';
import type { Slot } from '../../waveform/schedule/schedule.ts';
import type { ScheduleSpec } from '../../waveform/schedule/spec.ts';
import { intervalsOf } from '../../waveform/stagger.ts';
import { ROLL_OFF } from '../../waveform/transmitter/chip-shape.ts';
import type { WaveformSettings } from '../../waveform/waveform.ts';
import { crc32 } from '../crc32.ts';
import { checksum } from './checksum.ts';
import type { Project, ProjectWaveform } from './project.ts';

export type Fingerprint = NonNullable<ProjectWaveform['designedFor']>;
export type Change =
  'code' | 'schedule' | 'radar' | 'hardware' | 'chip shape' | 'measured pulses' | 'Doppler range' | 'zone';

/** Of what the pulses send. Weights are left out, since designed taps hold their own, and so are a block's repeats. */
function scheduleChecksum(spec: ScheduleSpec, count: number, block?: number): string {
  let sent: unknown = spec;
  try {
    const { v, h } = buildSchedule(spec, count);
    const once = (slots?: Slot[]): Slot[] | undefined =>
      block && slots?.every((slot, n) => sameData(slot, slots[n % block])) ? slots.slice(0, block) : slots;
    sent = [once(v), once(h)];
  } catch {
    // A schedule that cannot be built is reported where it is shown.
  }
  return crc32(new TextEncoder().encode(JSON.stringify(sent)))
    .toString(16)
    .padStart(8, '0');
}

export function fingerprint(
  { sequences }: Pick<Code, 'sequences'>,
  { schedule, receiver, measured, chips = 'rectangular', rollOff = ROLL_OFF.usual }: WaveformSettings,
): Fingerprint {
  return {
    code: checksum(sequences),
    schedule: scheduleChecksum(schedule, sequences.length, receiver?.kind === 'designed' ? receiver.block : undefined),
    chips: chips === 'rectangular' ? undefined : `${chips} ${rollOff}`,
    measured: measured && checksum([...measured.v, ...(measured.h ?? [])].map(({ samples }) => samples)),
  };
}

/** The transmitter that a waveform's filters are designed for: the physical one, whichever model the plots use. */
export function designHardware(
  { radar, model }: Pick<Project, 'radar' | 'model'>,
  { chipRate = radar.chipRate }: Pick<ProjectWaveform, 'chipRate'>,
): Hardware | undefined {
  return knownHardware(physicalHardware({ ...radar, chipRate }, model));
}

const withoutTiming = (hardware: Hardware): object =>
  Object.fromEntries(Object.entries({ ...hardware, chipRate: 0, pri: 0, stagger: 0 }).filter(([, value]) => value));

/** What has changed since a waveform's filters were designed; nothing if it has none. */
export function changesSinceDesign(
  project: Pick<Project, 'radar' | 'model' | 'view'>,
  waveform: ProjectWaveform,
  code: Pick<Code, 'sequences' | 'filter'>,
): Change[] {
  const { receiver, designedFor } = waveform;
  // A code's own filter belongs to the pulse, whatever the radar.
  if (receiver?.kind !== 'designed' || isOwnReceiver(receiver, code)) return [];
  const now = designedFor && fingerprint(code, waveform);
  // The user's own taps know nothing but the pulse.
  if (receiver.source !== undefined) return now?.code === designedFor?.code ? [] : ['code'];
  const [was, is] = [receiver.hardware, designHardware(project, waveform)];
  const zone = ownZone(project.view.zone ?? undefined, rateRatio(waveform, project.radar));
  const changed: Record<Change, unknown> = {
    code: now?.code !== designedFor?.code,
    schedule: now?.schedule !== designedFor?.schedule,
    radar: was && is && (was.chipRate !== is.chipRate || !sameData(intervalsOf(was), intervalsOf(is))),
    hardware: !was || !is || !sameData(withoutTiming(was), withoutTiming(is)),
    'chip shape': now?.chips !== designedFor?.chips,
    'measured pulses': now?.measured !== designedFor?.measured,
    'Doppler range': receiver.range.some((end, i) => Math.abs(end - project.view.doppler[i]) > 1e-9),
    zone: (zone ?? Infinity) > (receiver.zone ?? Infinity),
  };
  return (Object.keys(changed) as Change[]).filter((what) => changed[what]);
}

function fitsTrain(receiver: DesignedReceiver, code: Code, schedule: ScheduleSpec): boolean {
  const {
    filters: [{ v, h }],
    taps,
    tapsPerChip = 1,
    block = schedule.pulses,
  } = receiver;
  return (
    v.re.length === taps * block &&
    block <= schedule.pulses &&
    !!h === schedule.polarimetric &&
    taps >= tapsPerChip * chipCount(code)
  );
}

/**
 * Completes an edit. Filters that were kept through a change to their waveform are marked with what they were designed
 * for. Those that no longer fit the train give way to the matched filter; `dropped` has their waveforms' ids.
 */
export function settleFilters(before: Project, after: Project): { project: Project; dropped: string[] } {
  const dropped: string[] = [];
  const codeOf = ({ codes }: Project, { codeId }: ProjectWaveform): Code | undefined =>
    codes.find(({ id }) => id === codeId);

  const waveforms = after.waveforms.map((waveform) => {
    const { receiver, schedule, designedFor } = waveform;
    const code = codeOf(after, waveform);
    const old = before.waveforms.find(({ id }) => id === waveform.id);
    const oldCode = old && codeOf(before, old);
    if (!code || (old === waveform && oldCode?.sequences === code.sequences)) return waveform;
    if (receiver?.kind !== 'designed') return designedFor ? { ...waveform, designedFor: undefined } : waveform;
    if (!fitsTrain(receiver, code, schedule)) {
      dropped.push(waveform.id);
      return { ...waveform, receiver: undefined, designedFor: undefined };
    }
    if (old?.receiver !== receiver) {
      // New filters do not inherit the mark of those that they replace.
      return designedFor && designedFor === old?.designedFor ? { ...waveform, designedFor: undefined } : waveform;
    }
    return designedFor || !oldCode ? waveform : { ...waveform, designedFor: fingerprint(oldCode, old) };
  });
  const untouched = waveforms.every((waveform, i) => waveform === after.waveforms[i]);
  return { project: untouched ? after : { ...after, waveforms }, dropped };
}
