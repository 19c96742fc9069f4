import { expect, test } from 'vitest';
import { design, FM_ROWS, numpyFigures } from '../support/fm.ts';

test.each([0, 3, 4].map((row) => FM_ROWS[row]))('NumPy finds BT $timeBandwidth at $pslDb dB or lower', (row) => {
  const found = design(row);
  const theirs = numpyFigures(found);
  expect(theirs.pslDb).toBeLessThan(row.pslDb);
  expect(theirs.islDb).toBeLessThan(row.islDb);
  expect(theirs.sampledPslDb).toBeLessThan(found.pslDb + 0.1);
  expect(theirs.pslDb).toBeLessThan(found.pslDb + 0.5);
  expect(theirs.pslDb).toBeGreaterThan(found.pslDb - 1);
  expect(Math.abs(theirs.islDb - found.islDb)).toBeLessThan(0.5);
  expect(theirs.snrLossDb).toBeCloseTo(found.snrLossDb, 6);
  expect(theirs.snrLossDb).toBeLessThanOrEqual(row.maxSnrLoss);
  expect(theirs.inBand).toBeGreaterThanOrEqual(0.99);
  expect(theirs.width3Db).toBeLessThanOrEqual(1.5);
  expect(theirs.shoulderDb).toBeLessThan(theirs.pslDb + 3);
  expect(theirs.recipeError).toBeLessThan(1e-9);
});
