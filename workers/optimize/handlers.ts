import type { PoolHandlers } from '../../shared/contract/index.ts';
import { runStart } from './start.ts';

export const optimizeHandlers = { optimizeStart: runStart } satisfies Partial<PoolHandlers>;
