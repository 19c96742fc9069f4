import { fmRequestSchema, type FmResult } from '../design/fm/request.ts';
import { job } from './define.ts';

export const fmOperations = {
  /** Designs an FM pulse and its filter. The progress's value is the level in dB, and Stop gives the best so far. */
  optimizeFm: job<FmResult>()(fmRequestSchema),
};
