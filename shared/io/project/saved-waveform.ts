// One waveform of a project, with all that the project says of it: what `--waveform N` brings.
import type { EmissionMask } from '../../analysis/emission-mask.ts';
import { ownZone, rateRatio } from '../../analysis/shared-delay.ts';
import type { Code } from '../../codes/code.ts';
import type { Interval } from '../../dsp/interval.ts';
import { InputError } from '../../errors.ts';
import { validate } from '../../validate.ts';
import type { Model } from '../../waveform/model.ts';
import { radarSchema, type Radar } from '../../waveform/radar.ts';
import { zoneSchema } from '../../waveform/region.ts';
import { chipSettingsOf, isShaped, type ChipSettings } from '../../waveform/transmitter/chip-shape.ts';
import type { WaveformSettings } from '../../waveform/waveform.ts';
import { withDefined } from '../../with-defined.ts';
import { changesSinceDesign, fingerprint } from './designed-filters.ts';
import { waveformNames } from './names.ts';
import type { Project } from './project.ts';
import { keepSpeeds } from './requirements.ts';

export interface SavedWaveform {
  code: Code;
  settings: Omit<WaveformSettings, 'chipRate'>;
  /** Its chip rate is the waveform's own. */
  radar: Radar;
  model: Model;
  /** Whether the project plots the physical model, or the waveform has taps, shaped chips or measured pulses that need it. */
  isPhysical: boolean;
  /** The targets' Dopplers, in radians per pulse. */
  range: Interval;
  /** In the waveform's own chips; every lag when left out. */
  zone?: number;
  mask?: EmissionMask;
  /** Says if the taps were designed for something else. */
  notes: string[];
}

/** Values that take the place of the project's. The chip rate and the zone are the radar's, as in the project. */
export interface SavedChanges extends ChipSettings {
  radar?: Partial<Radar>;
  model?: Partial<Model>;
  range?: Interval;
  zone?: number;
}

/** `number` counts from 1, hidden waveforms included. A waveform with a chip rate of its own keeps its ratio to the radar's. */
export function savedWaveform(saved: Project, number: number, changes: SavedChanges = {}): SavedWaveform {
  const coded = saved.waveforms.flatMap((one) =>
    saved.codes.filter(({ id }) => id === one.codeId).map((code) => ({ ...one, code })),
  );
  if (coded.length === 0) throw new InputError('The project holds no waveform.');
  if (!Number.isInteger(number) || number < 1 || number > coded.length) {
    const list = waveformNames(coded).map(({ name }, i) => `\n  ${i + 1}  ${name}`);
    throw new InputError(`The project has no waveform ${number}. Choose one of:${list.join('')}`);
  }
  const { code, ...stored } = coded[number - 1];
  // A new PRI takes the place of the whole saved list.
  const kept = changes.radar?.pri === undefined ? saved.radar : { ...saved.radar, stagger: undefined };
  const radar = validate(radarSchema, withDefined(kept, changes.radar));
  const { view } = keepSpeeds(saved, { ...saved, radar });
  const zone = validate(zoneSchema.optional(), changes.zone ?? view.zone ?? undefined);
  const [model, range] = [withDefined(saved.model, changes.model), changes.range ?? view.doppler];
  const ratio = rateRatio(stored, saved.radar);
  const chipRate =
    radar.chipRate === saved.radar.chipRate ? (stored.chipRate ?? radar.chipRate) : ratio * radar.chipRate;
  const now = { radar, model, view: { ...view, doppler: range, zone: zone ?? null } };
  // A roll-off that was saved with band-limited chips does not follow a change to rectangular ones.
  const shape = chipSettingsOf({
    ...((changes.chips ?? stored.chips) === 'band-limited' && stored),
    ...chipSettingsOf(changes),
  });
  const designedFor = stored.designedFor ?? fingerprint(code, stored);
  const stale = changesSinceDesign(now, { ...stored, ...shape, chipRate, designedFor }, code);
  const { schedule, receiver, measured, pulsePhases } = stored;
  return {
    code: {
      name: code.name,
      recipe: code.recipe,
      sequences: code.sequences,
      sampling: code.sampling,
      ...(code.filter && { filter: code.filter }),
    },
    settings: { schedule, receiver, measured, pulsePhases, ...shape },
    radar: { ...radar, chipRate },
    model,
    isPhysical:
      model.kind === 'physical' ||
      !!measured ||
      isShaped(shape) ||
      (receiver?.kind === 'designed' && !!receiver.hardware),
    range,
    zone: ownZone(zone, ratio),
    mask: saved.emissionMask,
    notes: stale.length
      ? [`The taps were designed before a change of ${stale.join(', ')}. The levels are those that they now give.`]
      : [],
  };
}
