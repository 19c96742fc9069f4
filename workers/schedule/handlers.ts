import type { PoolHandlers } from '../../shared/contract/index.ts';

export const scheduleHandlers = {} satisfies Partial<PoolHandlers>;
