import type { PoolHandlers } from '../../shared/contract/index.ts';

export const searchHandlers = {} satisfies Partial<PoolHandlers>;
