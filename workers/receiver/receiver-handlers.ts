import type { PoolHandlers } from '../../shared/contract/index.ts';
import { plannedProblem, plannedReceiver } from '../../shared/design/receiver/block-plan.ts';
import { designFilters } from './design-filters.ts';
import { planReceiver } from './plan-receiver.ts';

export const receiverHandlers = {
  planReceiver,
  designFilters({ request, plan, polarisation }, context) {
    const problem = plannedProblem(request, plan);
    const made = designFilters(problem, polarisation, context);
    return { receiver: plannedReceiver(request, plan, problem, [made]), converged: made.converged };
  },
} satisfies Partial<PoolHandlers>;
