import type { PoolHandlers } from '../../shared/contract/index.ts';

export const projectHandlers = {} satisfies Partial<PoolHandlers>;
