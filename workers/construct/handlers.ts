import type { PoolHandlers } from '../../shared/contract/index.ts';

export const constructHandlers = {} satisfies Partial<PoolHandlers>;
