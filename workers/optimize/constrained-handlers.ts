// These handlers are bundled apart, so that a design with free phases and no mask loads none of their code.
import { chipSpectrumDb } from '../../shared/analysis/chip-spectrum.ts';
import type { PoolHandlers } from '../../shared/contract/index.ts';
import { fullAdviceFor } from '../../shared/design/optimize/constrained-advice.ts';
import { runConstrainedStart } from './constrained-start.ts';

export const constrainedHandlers = {
  constrainedStart: runConstrainedStart,
  chipSpectrum: ({ sequences }) => chipSpectrumDb(sequences),
  optimizeAdvice: fullAdviceFor,
} satisfies Partial<PoolHandlers>;
