import type { PoolHandlers } from '../../shared/contract/index.ts';
import { warmUp } from './warm-up.ts';
import { runStart } from './start.ts';

export const optimizeHandlers = {
  optimizeStart(start, context) {
    warmUp(start.request);
    return runStart(start, context);
  },
} satisfies Partial<PoolHandlers>;
