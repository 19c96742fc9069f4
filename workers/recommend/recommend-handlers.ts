import type { PoolHandlers } from '../../shared/contract/index.ts';
import { staggerOffer } from '../../shared/design/recommend/stagger.ts';
import { buildCandidate, estimateCandidate } from './build-candidate.ts';

export const recommendHandlers = { buildCandidate, estimateCandidate, staggerOffer } satisfies Partial<PoolHandlers>;
