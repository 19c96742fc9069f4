import { describeCode } from '../../shared/codes/describe.ts';
import type { PoolHandlers } from '../../shared/contract/index.ts';

export const analysisHandlers = {
  describe: ({ sequences }) => describeCode(sequences),
} satisfies Partial<PoolHandlers>;
