import { InputError } from '../errors.ts';
import { parseQuantity } from '../radar/quantity.ts';

/** `51:80`, or one lag. */
export function parseLags(text: string): [number, number] {
  const parts = text.split(':');
  if (parts.length > 2 || parts.some((part) => !part.trim())) {
    throw new InputError(`"${text}" is not a range of lags. Try 51:80.`);
  }
  const [first, last = first] = parts.map((part) => parseQuantity(part, 'count'));
  return [first, last];
}

/** Numbers parted by commas, semicolons or white space, so the decimal mark is a point. */
export function parseWeights(text: string): number[] {
  const parts = text.trim().split(/\s*[,;]\s*|\s+/);
  return parts.map((part, lag) => {
    const weight = part ? Number(part) : NaN;
    if (Number.isFinite(weight)) return weight;
    throw new InputError(`The weight of lag ${lag}, "${part.slice(0, 20)}", is not a finite number. Try 0, 1, 1, 0.5.`);
  });
}
