import { InvalidArgumentError } from 'commander';
import { messageOf } from '../../shared/errors.ts';
import type { QuantityKind } from '../../shared/format.ts';
import { parseQuantity } from '../../shared/io/numbers/quantity.ts';

/** Makes an option parser of a reader, so that its faults name the flag. */
export function parser<T>(read: (text: string) => T): (text: string) => T {
  return (text) => {
    try {
      return read(text);
    } catch (error) {
      throw new InvalidArgumentError(messageOf(error));
    }
  };
}

/** An option parser that takes what the window's fields take. */
export function quantity(kind: QuantityKind): (text: string) => number {
  return parser((text) => parseQuantity(text, kind));
}

export const count = quantity('count');
