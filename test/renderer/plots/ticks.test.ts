import fc from 'fast-check';
import { expect, test } from 'vitest';
import { ticksOver } from '../../../renderer/plots/ticks.ts';

test('a narrow axis still has two ticks to give its scale', () => {
  expect(ticksOver([-982, 982], 2.3)).toEqual([-500, 0, 500]);
  const tenths = (min: number) => fc.integer({ min, max: 100_000 }).map((n) => n / 10);
  fc.assert(
    fc.property(tenths(-100_000), tenths(1), (from, width) => ticksOver([from, from + width], 1).length > 1),
    { seed: 1 },
  );
});
