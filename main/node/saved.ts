// Requests that name a project's waveform in place of a code, a schedule and a receiver.
import { InputError } from '../../shared/errors.ts';
import { projectSchema, type GivenProject } from '../../shared/io/project/project.ts';
import { savedWaveform, type SavedChanges, type SavedWaveform } from '../../shared/io/project/saved-waveform.ts';
import { validate } from '../../shared/validate.ts';
import { modelSchema } from '../../shared/waveform/model.ts';
import { radarSchema } from '../../shared/waveform/radar.ts';
import { chipSettingsOf, type ChipSettings } from '../../shared/waveform/transmitter/chip-shape.ts';
import { readSavedProject } from '../service/saved-project.ts';
import { checkedPath, refuseUnknownKeys } from './host.ts';

export interface SavedRequest extends Pick<SavedChanges, 'radar' | 'zone'> {
  /** The path of a project file, or a project as `readProject` gives it. */
  project: string | GivenProject;
  /** Counts from 1. */
  waveform: number;
  /** Changes to the project's transmitter. */
  hardware?: Omit<NonNullable<SavedChanges['model']>, 'kind'>;
}

/** The keys that a saved waveform brings, or takes in another form. */
export type SavedKeys = 'code' | 'schedule' | 'receiver' | 'chipRate' | 'radar' | 'hardware';

export function isSaved(request: object): request is SavedRequest {
  return 'project' in request || 'waveform' in request;
}

/** The waveform, and the request's keys that are not about it. */
export async function openSaved<T extends SavedRequest & ChipSettings>(
  request: T,
  range?: SavedChanges['range'],
): Promise<{ saved: SavedWaveform; rest: Omit<T, keyof SavedRequest> }> {
  const { project, waveform, radar = {}, hardware = {}, zone, ...rest } = request;
  const own = ['code', 'schedule', 'receiver', 'chipRate'].find((key) => Reflect.get(rest, key) !== undefined);
  if (own) throw new InputError(`A saved waveform brings its own "${own}". Leave out one or the other.`);
  if (typeof waveform !== 'number') throw new InputError('Give "waveform" as a number, counted from 1.');
  refuseUnknownKeys(radar, radarSchema.shape);
  refuseUnknownKeys(hardware, modelSchema.omit({ kind: true }).shape);
  const opened =
    typeof project === 'object'
      ? validate(projectSchema, project)
      : await readSavedProject(checkedPath('project', project));
  return {
    saved: savedWaveform(opened, waveform, { radar, model: hardware, zone, range, ...chipSettingsOf(request) }),
    rest,
  };
}
