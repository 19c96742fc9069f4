import type { Code } from '../../shared/codes/code.ts';
import type { ComparisonInput } from '../../shared/contract/analysis.ts';
import { settleFilters } from '../../shared/io/project/designed-filters.ts';
import * as edits from '../../shared/io/project/edits.ts';
import { PROJECT_LIMITS } from '../../shared/io/project/format.ts';
import { waveformNames, type WaveformName } from '../../shared/io/project/names.ts';
import { dropOpeningZone } from '../../shared/io/project/opening-zone.ts';
import {
  emptyProject,
  type Project,
  type ProjectCode,
  type View,
  type ProjectWaveform,
} from '../../shared/io/project/project.ts';
import { keepSpeeds } from '../../shared/io/project/requirements.ts';
import { LIMITS } from '../../shared/limits.ts';
import { ownChipRate } from '../../shared/waveform/own-filter.ts';
import { radarSchema, type Radar } from '../../shared/waveform/radar.ts';
import { storedTaps } from '../../shared/waveform/receiver-spec.ts';
import { defaultSchedule } from '../../shared/waveform/schedule/default.ts';
import type { ScheduleSpec } from '../../shared/waveform/schedule/spec.ts';
import { waveformSpec, type WaveformSettings } from '../../shared/waveform/waveform.ts';
import { notices } from './notices.svelte.ts';

export type Tab =
  'maps' | 'surface' | 'matrix' | 'taylor' | 'pulse' | 'signal' | 'scene' | 'recording' | 'timing' | 'budget';

/** A waveform with its code, and the name it goes by in every plot. */
export interface ComparedWaveform extends Omit<ProjectWaveform, 'name'>, WaveformName {
  code: ProjectCode;
}

const UNDO_STEPS = 100;

/** The rate that a sampled code was made for, or else that at which its bandwidth is the radar's chip rate; none for a code of plain chips. */
export function sampledChipRate(code: Pick<Code, 'sampling' | 'recipe'>, radar: Radar): number | undefined {
  const { oversampling = 1 } = code.sampling ?? {};
  const rate = ownChipRate(code) ?? (oversampling === 1 ? undefined : radar.chipRate * oversampling);
  // Past the highest rate there is, the project could not be saved.
  return radarSchema.shape.chipRate.safeParse(rate).data;
}

/** The open project, its history, and what is selected in it. */
class Workbench {
  project = $state.raw<Project>(emptyProject());
  tab = $state<Tab>('maps');
  private selectedId = $state<string>();
  private past = $state.raw<Project[]>([]);
  private future = $state.raw<Project[]>([]);

  // Each part is derived by itself, so an edit wakes only what reads that part.
  readonly codes = $derived(this.project.codes);
  readonly radar = $derived(this.project.radar);
  readonly model = $derived(this.project.model);
  readonly view = $derived(this.project.view);
  readonly scene = $derived(this.project.scene);
  readonly mask = $derived(this.project.emissionMask);
  private readonly stored = $derived(this.project.waveforms);

  /** Hidden ones too. */
  readonly allWaveforms: ComparedWaveform[] = $derived.by(() => {
    const coded = this.stored.flatMap((waveform) =>
      this.codes.filter(({ id }) => id === waveform.codeId).map((code) => ({ ...waveform, code })),
    );
    return waveformNames(coded).map((names, i) => ({ ...coded[i], ...names }));
  });
  /** Those that are shown. */
  readonly waveforms = $derived(this.allWaveforms.filter(({ hidden }) => !hidden));
  readonly selected: ComparedWaveform | undefined = $derived(
    this.waveforms.find(({ id }) => id === this.selectedId) ?? this.waveforms.at(-1),
  );
  readonly canUndo = $derived(this.past.length > 0);
  readonly canRedo = $derived(this.future.length > 0);

  /** The part of a request that names the waveforms and the model. */
  comparison(waveforms = this.waveforms): ComparisonInput {
    const inputs = waveforms.map((waveform) => waveformSpec(waveform.code, waveform));
    return { waveforms: inputs, radar: this.radar, model: this.model };
  }

  /** Replaces the project and forgets its history. */
  load(project: Project): void {
    this.project = project;
    this.past = [];
    this.future = [];
  }

  /** One step of undo. Designed filters that no longer fit their train give way to the matched filter. */
  edit(change: Partial<Project>): void {
    const asked = keepSpeeds(this.project, { ...this.project, ...change });
    const zoned = dropOpeningZone(this.project, asked);
    const { project, dropped } = settleFilters(this.project, edits.adoptExamples(this.project, zoned));
    if (zoned.view.zone !== asked.view.zone)
      notices.tell('The zone was the opening example’s, so every lag now counts.');
    const gone = this.allWaveforms.filter(({ id }) => !project.waveforms.some((one) => one.id === id));
    this.past = [...this.past.slice(1 - UNDO_STEPS), this.project];
    this.future = [];
    this.project = project;
    if (gone.length === 1 && project.waveforms.length === LIMITS.waveforms) {
      notices.tell(`The comparison was full, so this took the place of ${gone[0].name}. Undo brings it back.`);
    }
    for (const { name } of this.allWaveforms.filter(({ id }) => dropped.includes(id))) {
      notices.tell(`The designed filters no longer fit, so ${name} has the matched filter. Undo restores them.`);
    }
  }

  /** An edit that belongs to the last step of undo. */
  amend(change: Partial<Project>): void {
    const { past } = this;
    this.edit(change);
    this.past = past;
  }

  undo(): void {
    if (!this.canUndo) return;
    this.future = [this.project, ...this.future];
    this.project = this.past[this.past.length - 1];
    this.past = this.past.slice(0, -1);
  }

  redo(): void {
    if (!this.canRedo) return;
    this.past = [...this.past, this.project];
    [this.project, ...this.future] = this.future;
  }

  select(id: string): void {
    this.selectedId = id;
  }

  setView(change: Partial<View>): void {
    this.edit({ view: { ...this.view, ...change } });
  }

  /** Gives the code's id. */
  addCode(code: Code, id: string = crypto.randomUUID()): string {
    this.edit(edits.addCode(this.project, { ...code, id }));
    return id;
  }

  /**
   * Puts a code in the comparison, and in the project if it is new, and gives the waveform's id. With no room it takes
   * the place of an untouched example, or failing that the selected one. Unless told otherwise, a sampled code gets the
   * chip rate that makes its bandwidth the radar's.
   */
  compare(
    code: Code | ProjectCode,
    schedule: ScheduleSpec = defaultSchedule(code),
    {
      receiver,
      measured,
      chips,
      rollOff,
      pulsePhases,
      chipRate = sampledChipRate(code, this.radar),
    }: Omit<WaveformSettings, 'schedule'> = {},
  ): string {
    const known = 'id' in code && this.codes.some(({ id }) => id === code.id);
    const codeId = known ? code.id : crypto.randomUUID();
    const project = known ? this.project : edits.addCode(this.project, { ...code, id: codeId });
    const fallback = (this.selected ?? this.stored.at(-1))?.id;
    return this.addWaveform(
      project,
      { codeId, schedule, receiver, chipRate, measured, chips, rollOff, pulsePhases },
      { fallback },
    );
  }

  /** Why no waveform can be added beside the one with this id without losing one of the user's. */
  noRoomBeside(id: string): string | undefined {
    if (this.stored.length < LIMITS.waveforms || edits.spareExample(this.project, id)) return undefined;
    return `At most ${LIMITS.waveforms} waveforms are compared, hidden ones included. Remove one first.`;
  }

  /** Adds and selects a waveform. If the comparison is full, `putWaveform` makes room. */
  private addWaveform(
    project: Project,
    settings: Omit<ProjectWaveform, 'id' | 'colour'>,
    { keep, fallback }: { keep?: string; fallback?: string },
  ): string {
    const id = crypto.randomUUID();
    this.edit(edits.putWaveform(project, { ...settings, id }, keep, fallback));
    this.select(id);
    return id;
  }

  /** Why a waveform cannot be copied. */
  cannotDuplicate({ id, receiver }: ComparedWaveform): string | undefined {
    const taps = this.stored.reduce((sum, one) => sum + storedTaps(one.receiver), storedTaps(receiver));
    const isTooLarge = taps > PROJECT_LIMITS.windowTaps;
    return this.noRoomBeside(id) ?? (isTooLarge ? 'The window has no room for the taps of both.' : undefined);
  }

  duplicateWaveform(waveform: ComparedWaveform): void {
    const source = this.stored.find(({ id }) => id === waveform.id);
    if (!source || this.cannotDuplicate(waveform)) return;
    const name =
      source.name &&
      edits.freeName(
        source.name,
        this.allWaveforms.map((one) => one.name),
      );
    this.addWaveform(this.project, { ...source, name, hidden: undefined }, { keep: source.id });
  }

  editWaveform(id: string, change: Partial<Omit<ProjectWaveform, 'id' | 'colour'>>): void {
    this.edit({ waveforms: this.stored.map((one) => (one.id === id ? { ...one, ...change } : one)) });
  }

  removeWaveform(id: string): void {
    this.edit({ waveforms: this.stored.filter((one) => one.id !== id) });
  }
}

export const workbench = new Workbench();
