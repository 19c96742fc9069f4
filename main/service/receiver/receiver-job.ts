import { wideRangeNote } from '../../../shared/analysis/bank-figures.ts';
import { DESIGNED_WHOLE, plannedSchedule } from '../../../shared/design/receiver/block-plan.ts';
import type { ReceiverDesign, ReceiverRequest } from '../../../shared/design/receiver/problem.ts';
import { tapCostNote } from '../../../shared/design/receiver/tap-layout.ts';
import type { Polarisation } from '../../../shared/waveform/pulse.ts';
import type { JobControl, ServiceContext, ServiceHandlers } from '../context.ts';

/** V's filters and H's do not depend on each other, so each has a thread. */
export async function designReceiver(
  request: ReceiverRequest,
  { run, report, signal }: Pick<ServiceContext, 'run'> & Pick<JobControl<never>, 'report' | 'signal'>,
): Promise<ReceiverDesign> {
  const hasChoices = request.chooseOrder || request.schedule.pulses > DESIGNED_WHOLE;
  const plan = hasChoices ? await run('planReceiver', request, { onProgress: report }) : { schedule: request.schedule };
  const polarisations: Polarisation[] = request.schedule.polarimetric ? ['V', 'H'] : ['V'];
  const done = polarisations.map(() => 0);
  report({ message: request.bank ? 'Designing the bank' : 'Designing the filter' });
  const [v, h] = await Promise.all(
    polarisations.map((polarisation, p) =>
      run(
        'designFilters',
        { request, plan, polarisation },
        {
          onProgress({ fraction = 0 }) {
            done[p] = fraction / done.length;
            report({ fraction: done.reduce((sum, share) => sum + share) });
          },
        },
      ),
    ),
  );
  const filters = v.receiver.filters.map((filter, f) => (h ? { ...filter, h: h.receiver.filters[f].v } : filter));
  const unfinished = signal.aborted
    ? 'The design was stopped, so these filters are not the best there are.'
    : 'The solver reached its limit of work, so lower levels may exist. Fewer taps or pulses converge sooner.';
  const notes = [
    (signal.aborted || !v.converged || h?.converged === false) && unfinished,
    tapCostNote(v.receiver, request),
    request.bank && wideRangeNote(request.range, request.sequences.length),
  ];
  return {
    receiver: { ...v.receiver, filters },
    schedule: plannedSchedule(request, plan),
    notes: notes.filter((note) => typeof note === 'string'),
  };
}

export const receiverJobs = { designReceiver } satisfies Partial<ServiceHandlers>;
