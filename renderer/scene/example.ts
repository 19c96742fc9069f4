import type { Code } from '../../shared/codes/code.ts';
import { golayPair } from '../../shared/codes/pairs/golay.ts';
import type { Range } from '../../shared/math/grid.ts';
import { addCode, putWaveform } from '../../shared/project/edits.ts';
import { emptyProject, type Project } from '../../shared/project/project.ts';
import type { ScheduleSpec } from '../../shared/schedules/spec.ts';
import { jobs } from '../state/jobs.svelte.ts';

/** The ranges round the example's two targets, in m. */
export const EXAMPLE_RANGES: Range = [2750, 3450];

export function sameSequences({ sequences: a }: Code, { sequences: b }: Code): boolean {
  const same = (p: Float64Array, q: Float64Array): boolean => p.length === q.length && p.every((v, n) => v === q[n]);
  return a.length === b.length && a.every(({ re, im }, m) => same(re, b[m].re) && same(im, b[m].im));
}

/** A strong mover whose sidelobes hide a weak target under alternation and PTM, and not under a designed schedule. */
export async function maskedTargetExample(): Promise<Project> {
  const shape = { pulses: 16, polarimetric: true };
  const request = { ...shape, count: 2, maxDoppler: 0.5, maxSnrLoss: 0.5 };
  const { spec } = await jobs.run('designSchedule', request, 'Designing the example’s schedule');
  const schedules: ScheduleSpec[] = [{ kind: 'conventional', ...shape }, { kind: 'ptm', ...shape }, spec];
  const codeId = crypto.randomUUID();
  const project = schedules.reduce(
    (built, schedule) => putWaveform(built, { id: crypto.randomUUID(), codeId, schedule }),
    addCode(emptyProject(), { ...golayPair(64), id: codeId }),
  );
  return { ...project, view: { ...project.view, doppler: [-request.maxDoppler, request.maxDoppler] } };
}
