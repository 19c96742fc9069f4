import type { PoolHandlers } from '../../shared/contract/index.ts';

export const importHandlers = {} satisfies Partial<PoolHandlers>;
