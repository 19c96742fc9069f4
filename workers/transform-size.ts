/**
 * The quickest FFT size that holds `points`. A pass of radix 3 or 5 costs more per point than its share of radix-2
 * passes.
 */
export function transformSize(points: number): number {
  let [best, lowest] = [0, Infinity];
  for (let threes = 0; threes <= 3; threes++) {
    for (let fives = 0; fives <= 2; fives++) {
      let size = 8 * 3 ** threes * 5 ** fives;
      while (size < points) size *= 2;
      // The passes' costs, in passes of radix 2.
      const cost = size * (Math.log2(size) + 0.4 * threes + 0.6 * fives);
      if (cost < lowest) [best, lowest] = [size, cost];
    }
  }
  return best;
}
