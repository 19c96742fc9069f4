// Polynomials over GF(2), with the coefficient of x^i in bit i.

const degree = (p: bigint): number => p.toString(2).length - 1;
const reciprocal = (p: bigint): bigint => BigInt(`0b${[...p.toString(2)].reverse().join('')}`);

function multiply(a: bigint, b: bigint): bigint {
  let product = 0n;
  for (; a > 0n; a >>= 1n, b <<= 1n) if (a & 1n) product ^= b;
  return product;
}

function divide(dividend: bigint, divisor: bigint): { quotient: bigint; remainder: bigint } {
  let [quotient, remainder] = [0n, dividend];
  const top = BigInt(degree(divisor));
  for (let shift = BigInt(degree(dividend)) - top; shift >= 0n; shift--) {
    if (remainder >> (shift + top) === 0n) continue;
    quotient |= 1n << shift;
    remainder ^= divisor << shift;
  }
  return { quotient, remainder };
}

/** The smallest self-reciprocal factors of x^odd + 1: an irreducible one, or one times its reciprocal. */
function palindromicFactors(odd: number): bigint[] {
  const factors: bigint[] = [];
  let rest = (1n << BigInt(odd)) | 1n;
  for (let trial = 3n; 2 * degree(trial) <= degree(rest); trial += 2n) {
    if (divide(rest, trial).remainder !== 0n) continue;
    const factor = trial === reciprocal(trial) ? trial : multiply(trial, reciprocal(trial));
    factors.push(factor);
    rest = divide(rest, factor).quotient;
  }
  return rest === 1n ? factors : [...factors, rest];
}

/** The minimal self-reciprocal divisors of 1 + x + ... + x^(length-1) among those of degree length / 2 or more. */
export function largeDivisors(length: number): bigint[] {
  const repeats = length & -length;
  const factors = palindromicFactors(length / repeats)
    .sort((a, b) => degree(b) - degree(a))
    .map((factor) => ({ factor, times: factor === 3n ? repeats - 1 : repeats }));
  // Largest factors first, so a product is minimal if it stops on reaching the degree.
  const extend = (divisor: bigint, from: number): bigint[] => {
    const found: bigint[] = [];
    for (let used = 0; 2 * degree(divisor) < length; used++) {
      if (from === factors.length) return found;
      found.push(...extend(divisor, from + 1));
      if (used === factors[from].times) return found;
      divisor = multiply(divisor, factors[from].factor);
    }
    return [...found, divisor];
  };
  return extend(1n, 0);
}

/**
 * Linear conditions on h_1 .. h_(length/2 - 1) for the divisor to divide H, where h_0 = 0 and h_(length-1-i) = 1 + h_i.
 * A condition has its constant in bit 0.
 */
export function multipleConditions(length: number, divisor: bigint): BigUint64Array {
  const half = BigInt(length / 2);
  const columns = Array.from({ length: length / 2 }, (_, i) => {
    const terms = i === 0 ? ((1n << half) - 1n) << half : (1n << BigInt(i)) | (1n << BigInt(length - 1 - i));
    return divide(terms, divisor).remainder;
  });
  return BigUint64Array.from({ length: degree(divisor) }, (_, power) =>
    columns.reduce((row, column, i) => row | (((column >> BigInt(power)) & 1n) << BigInt(i)), 0n),
  );
}
