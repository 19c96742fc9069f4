import { designRequestSchema } from '../optimize/request.ts';
import type { Design, StartRequest, StartResult } from '../optimize/result.ts';
import { coordinatedJob, task } from './define.ts';

export const optimizeOperations = {
  /** Designs a code numerically. Stop gives the best so far. */
  optimize: coordinatedJob<Design>()(designRequestSchema),
  optimizeStart: task<StartRequest, StartResult>(),
};
