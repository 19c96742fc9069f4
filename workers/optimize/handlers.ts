import type { PoolHandlers } from '../../shared/contract/index.ts';

export const optimizeHandlers = {} satisfies Partial<PoolHandlers>;
