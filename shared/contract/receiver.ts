import type { BlockPlan } from '../design/receiver/block-plan.ts';
import { receiverRequestSchema, type ReceiverDesign, type ReceiverRequest } from '../design/receiver/problem.ts';
import type { Polarisation } from '../waveform/pulse.ts';
import type { DesignedReceiver } from '../waveform/receiver-spec.ts';
import { coordinatedJob, task } from './define.ts';

export const receiverOperations = {
  /** Designs receive filters, and if asked the order too. Stop gives filters that are poorer, but within the budget. */
  designReceiver: coordinatedJob<ReceiverDesign>()(receiverRequestSchema),
  /** The order that suits the request's filters, if it is to be chosen, and the block of a long train. */
  planReceiver: task<ReceiverRequest, BlockPlan>(),
  /** One polarisation's filters, as a receiver that has them on V. */
  designFilters: task<
    { request: ReceiverRequest; plan: BlockPlan; polarisation: Polarisation },
    { receiver: DesignedReceiver; converged: boolean }
  >(),
};
