import type { PoolHandlers } from '../../shared/contract/index.ts';

export const exportHandlers = {} satisfies Partial<PoolHandlers>;
