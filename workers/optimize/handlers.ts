import type { PoolHandlers } from '../../shared/contract/index.ts';
import { adviceFor } from '../../shared/optimize/advice.ts';
import { correlationGrid } from '../../shared/optimize/correlation-grid.ts';
import { checkDesign } from './check.ts';
import { runStart } from './start.ts';
import { warmUp } from './warm-up.ts';

export const optimizeHandlers = {
  optimizeStart(start, context) {
    warmUp(start.request);
    return runStart(start, context);
  },
  checkDesign,
  optimizeAdvice: adviceFor,
  correlationGrid: ({ rows, columns }) => correlationGrid(rows, columns),
} satisfies Partial<PoolHandlers>;
