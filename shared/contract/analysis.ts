import { z } from 'zod';
import { sequencesSchema } from '../codes/code.ts';
import type { CodeSummary } from '../codes/describe.ts';
import { call } from './define.ts';

export const analysisOperations = {
  describe: call<CodeSummary>()(z.object({ sequences: sequencesSchema })),
};
