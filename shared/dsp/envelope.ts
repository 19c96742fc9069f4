/** The sliding maximum (sign 1) or minimum (sign -1) over i ± halfWidth. A monotonic queue makes it O(n). */
function sliding(values: ArrayLike<number>, halfWidth: number, sign: 1 | -1): Float64Array {
  const extremes = new Float64Array(values.length);
  const queue = new Int32Array(values.length);
  let [head, tail, next] = [0, 0, 0];
  for (let i = 0; i < values.length; i++) {
    for (; next < values.length && next <= i + halfWidth; next++) {
      while (tail > head && sign * values[queue[tail - 1]] <= sign * values[next]) tail--;
      queue[tail++] = next;
    }
    if (queue[head] < i - halfWidth) head++;
    extremes[i] = values[queue[head]];
  }
  return extremes;
}

/**
 * A curve with every dip of up to 2 `halfWidth` points filled: its morphological closing. It is never under the curve, and
 * peaks and the edges of a wider gap, such as a zone of zeros, stay where they are.
 */
export function envelope(values: ArrayLike<number>, halfWidth: number): Float64Array {
  return sliding(sliding(values, halfWidth, 1), halfWidth, -1);
}
