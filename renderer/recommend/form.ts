// The requirements as they were typed, and the request that they come to.
import { recommendRequestSchema, type RecommendRequest } from '../../shared/design/recommend/request.ts';
import { messageOf } from '../../shared/errors.ts';
import { significant, type QuantityKind } from '../../shared/format.ts';
import {
  carrierUnits,
  chipRateUnits,
  dopplerUnits,
  priUnits,
  pulsesUnits,
  type OtherUnits,
} from '../../shared/io/numbers/other-units.ts';
import type { Project, ProjectWaveform } from '../../shared/io/project/project.ts';
import { requirementsOf } from '../../shared/io/project/requirements.ts';
import { validate } from '../../shared/validate.ts';
import type { Model } from '../../shared/waveform/model.ts';
import { type Medium, type Radar } from '../../shared/waveform/radar.ts';
import { requiredChips, type Requirements } from '../../shared/waveform/requirements.ts';

/** The fields that keep the unit typed, since what it comes to depends on the others. A bare number is of the first kind. */
export const ENTRIES = {
  carrier: { label: 'Carrier', kinds: ['frequency', 'distance'] },
  pri: { label: 'PRI or range', kinds: ['time', 'frequency', 'distance'] },
  maxSpeed: { label: 'Top speed', kinds: ['speed', 'frequency', 'angle'] },
  chipRate: { label: 'Bandwidth or resolution', kinds: ['frequency', 'distance', 'time'] },
  pulseWidth: { label: 'Pulse width', kinds: ['time', 'count'] },
  pulses: { label: 'Pulses or dwell', kinds: ['count', 'time'] },
} as const satisfies Record<string, { label: string; kinds: QuantityKind[] }>;

export type EntryName = keyof typeof ENTRIES;
export type Entries = Record<EntryName, { value: number; kind: QuantityKind; stagger?: number[] }>;

export interface RequirementsForm
  extends
    Medium,
    Pick<Radar, 'recovery'>,
    Pick<Requirements, 'polarimetric' | 'maxSnrLoss' | 'phases' | 'designedFilters'>,
    Pick<Model, 'droopDb' | 'phaseDroop'> {
  entries: Entries;
}

export function requirementsFormOf(project: Project, waveform?: ProjectWaveform): RequirementsForm {
  const { radar, model, requirements } = project;
  const { maxSpeed, pulseWidth, pulses, ...rest } = requirementsOf(project, waveform);
  const entries: Entries = {
    carrier: { kind: 'frequency', value: radar.carrier },
    pri: { kind: 'time', value: radar.pri, stagger: radar.stagger },
    maxSpeed: { kind: 'speed', value: requirements ? maxSpeed : significant(maxSpeed, 4) },
    chipRate: { kind: 'frequency', value: radar.chipRate },
    // Until a width has been stated it is a number of chips, which suits whatever bandwidth and PRI are typed.
    pulseWidth: requirements
      ? { kind: 'time', value: pulseWidth }
      : { kind: 'count', value: requiredChips({ pulseWidth }, radar) },
    pulses: { kind: 'count', value: pulses },
  };
  return {
    ...rest,
    waveSpeed: radar.waveSpeed,
    recovery: radar.recovery,
    droopDb: model.droopDb,
    phaseDroop: model.phaseDroop,
    entries,
  };
}

/** The request, or what is wrong with it. Every lag counts, whatever zone is being looked at. */
export function requestOf(form: RequirementsForm, model: Model): { request?: RecommendRequest; fault?: string } {
  const { entries, droopDb, phaseDroop, waveSpeed, recovery, ...rest } = form;
  const read = (name: EntryName, units: OtherUnits): number => {
    const { kind, value } = entries[name];
    return units[kind]?.(value) ?? value;
  };
  const carrier = read('carrier', carrierUnits(form));
  const chipRate = read('chipRate', chipRateUnits(form));
  const pulseWidth = read('pulseWidth', { count: (chips) => chips / chipRate });
  const pri = read('pri', priUnits(form, pulseWidth));
  const radar = { carrier, pri, stagger: entries.pri.stagger?.slice(), recovery, chipRate, waveSpeed };
  try {
    const request = validate(recommendRequestSchema, {
      ...rest,
      radar,
      pulseWidth,
      maxSpeed: read('maxSpeed', dopplerUnits(radar, 'speed')),
      pulses: read('pulses', pulsesUnits(radar)),
      model: { ...model, kind: 'physical', droopDb, phaseDroop },
    });
    return { request };
  } catch (error) {
    return { fault: messageOf(error) };
  }
}
