import { expect, test } from 'vitest';
import { errorBudget } from '../../../shared/analysis/error-budget/budget.ts';
import { budgetRequestSchema } from '../../../shared/analysis/error-budget/request.ts';
import { levelWithErrors } from '../../../shared/analysis/error-budget/with-errors.ts';
import { toDb } from '../../../shared/dsp/decibels.ts';
import { DIST } from '../../support/cli.ts';
import { designedBank } from '../../support/long-trains.ts';

process.env.SIDELOBE_DIST = DIST;

const RADAR = { chips: 8, limit: 0.2, period: 100, maxSnrLoss: 0.5, polarimetric: false };

test.each([{}, { droopToleranceDb: 0, phaseDroopTolerance: 0, tapBits: 8 }])(
  'the level with errors is the budget’s with all together: %o',
  (tolerances) => {
    const { waveform, levelDb } = designedBank(RADAR, 12, { goal: 'isl' });
    const { together } = errorBudget(budgetRequestSchema.parse({ ...waveform, ...tolerances }));
    expect(together.anyFilterDb).toBeGreaterThan(levelDb + 10);
    expect(toDb(levelWithErrors({ ...waveform, ...tolerances }))).toBeCloseTo(together.anyFilterDb, 0);
  },
);

test('an order that is chosen for a tolerance does better under it', () => {
  const tolerances = { droopToleranceDb: 0.1, phaseDroopTolerance: Math.PI / 180 };
  const [plain, chosen] = [{}, { tolerances }].map((more) => {
    const { waveform } = designedBank(RADAR, 16, { goal: 'isl', ...more });
    return toDb(levelWithErrors({ ...waveform, ...tolerances }));
  });
  expect(chosen).toBeLessThan(plain - 10);
});
