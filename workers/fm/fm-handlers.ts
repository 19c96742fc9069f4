import type { PoolHandlers } from '../../shared/contract/index.ts';
import { designFm } from './design-fm.ts';

export const fmHandlers = { optimizeFm: designFm } satisfies Partial<PoolHandlers>;
