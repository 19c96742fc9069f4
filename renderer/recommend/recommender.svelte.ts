import type { JobState } from '../../shared/contract/jobs.ts';
import { requestNotes } from '../../shared/design/recommend/notes.ts';
import { compareCandidates, type Candidate, type RecommendRequest } from '../../shared/design/recommend/request.ts';
import type { Project } from '../../shared/io/project/project.ts';
import { withCandidates } from '../../shared/io/project/recommended.ts';
import { LIMITS } from '../../shared/limits.ts';
import { focus } from '../comparison/focus.svelte.ts';
import { JobRunner } from '../state/job-runner.svelte.ts';
import { jobs } from '../state/jobs.svelte.ts';
import { workbench } from '../state/workbench.svelte.ts';
import { requirementsFormOf, type RequirementsForm } from './form.ts';

interface Found {
  request: RecommendRequest;
  /** Best first. */
  candidates: Candidate[];
  /** The notes on the list. Only a job that has ended has any. */
  notes?: string[];
}

/** The form and its candidates. Both outlive the dialog. */
class Recommender {
  form = $state<RequirementsForm>(requirementsFormOf(workbench.project));
  found = $state.raw<Found>();
  /** The names of those to compare, once the user has ticked or unticked any. */
  private ticked = $state.raw<string[]>();
  readonly runner = new JobRunner();
  /** The project that the form last agreed with. */
  private source?: Project;
  private collecting: Promise<void> = Promise.resolve();

  /** Best first: the best four, unless the user has chosen others. */
  readonly chosen = $derived.by(() => {
    const { found, ticked } = this;
    const candidates = found?.candidates ?? [];
    return ticked ? candidates.filter(({ name }) => ticked.includes(name)) : candidates.slice(0, LIMITS.waveforms);
  });

  /**
   * Whether the list still lacks what is likely to lead it: any candidate, or a designed bank where one is allowed. Near
   * aliasing a bank is slow to design and wins little, so it is not waited for.
   */
  readonly isEarly = $derived.by(() => {
    const { found, runner } = this;
    if (!found || !runner.busy) return false;
    const wantsBank = found.request.designedFilters && requestNotes(found.request).length === 0;
    return !found.candidates.some(({ receiver }) => !wantsBank || receiver?.kind === 'designed');
  });

  get hasOwnChoice(): boolean {
    return this.ticked !== undefined;
  }

  /** Ticks or unticks a candidate. If the comparison is full, it replaces the worst of those ticked. */
  toggle({ name }: Candidate): void {
    const names = this.chosen.map((one) => one.name);
    this.ticked = names.includes(name)
      ? names.filter((other) => other !== name)
      : [...names.slice(0, LIMITS.waveforms - 1), name];
  }

  /** Starts from the project, unless that has not changed since the form was last typed in. */
  open(): void {
    const { project, selected } = workbench;
    const parts = ['radar', 'requirements', 'model'] as const;
    if (parts.some((part) => !this.source || this.source[part] !== project[part])) {
      this.form = requirementsFormOf(project, selected);
    }
    this.source = project;
  }

  find(request: RecommendRequest): Promise<void> {
    this.runner.cancel();
    this.ticked = undefined;
    this.found = { request, candidates: [] };
    return this.runner.run(async ({ job }) => {
      this.found = { request, ...(await job('recommend', request, 'Recommending')) };
    });
  }

  /** Fetches the candidates that a running job has streamed since the last time. */
  collect({ id, itemCount }: JobState): void {
    this.collecting = this.collecting.then(async () => {
      const { found } = this;
      if (!found || found.notes || this.runner.job?.id !== id || found.candidates.length >= itemCount) return;
      // A job that has just ended has no items left, and its result holds them all.
      const more = await jobs.items<'recommend'>(id, found.candidates.length).catch(() => []);
      if (this.found !== found) return;
      this.found = { ...found, candidates: [...found.candidates, ...more].sort(compareCandidates) };
    });
  }

  /** One step of undo: the request becomes the project's, and the chosen are compared, with the first selected. */
  compare(): void {
    if (!this.found) return;
    const project = withCandidates(workbench.project, this.found.request, this.chosen, () => crypto.randomUUID());
    workbench.edit({ ...project, view: { ...project.view, units: 'range', envelopes: true } });
    workbench.select(project.waveforms[0].id);
    workbench.tab = 'maps';
    focus.zoomTo();
    this.source = workbench.project;
  }
}

export const recommender = new Recommender();
