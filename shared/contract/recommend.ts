import type { Code } from '../codes/code.ts';
import type { CandidatePlan } from '../design/recommend/plans.ts';
import {
  recommendRequestSchema,
  type Candidate,
  type Recommendation,
  type RecommendRequest,
} from '../design/recommend/request.ts';
import type { StaggerOffer } from '../design/recommend/stagger.ts';
import { coordinatedJob, task } from './define.ts';

export interface CandidateTask {
  request: RecommendRequest;
  plan: CandidatePlan;
  /** For a source that is optimised. */
  code?: Code;
}

export const recommendOperations = {
  /** Builds and ranks the waveforms that meet a radar's requirements. Each is streamed as it is measured; Stop keeps those. */
  recommend: coordinatedJob<Recommendation, Candidate>()(recommendRequestSchema),
  buildCandidate: task<CandidateTask, Candidate | undefined>(),
  /** About what a plan gives in any filter, in dB. */
  estimateCandidate: task<CandidateTask, number>(),
  staggerOffer: task<RecommendRequest, StaggerOffer | undefined>(),
};
