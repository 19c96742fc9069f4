// A PRI as it is typed: one interval, or a list of them.
import { InputError } from '../../errors.ts';
import { formatQuantity } from '../../format.ts';
import { validate } from '../../validate.ts';
import { radarSchema, staggerSchema } from '../../waveform/radar.ts';
import { intervalsOf, priOf, type Pri } from '../../waveform/stagger.ts';
import { parseQuantity } from './quantity.ts';

/** A lone comma between digits is a decimal mark, as in 0,25 ms, and makes no list. */
const ONE_NUMBER = /^\s*\d+,\d+\s*[^\d,;]*$/;

export function isPriList(text: string): boolean {
  return /[,;]/.test(text) && !ONE_NUMBER.test(text);
}

/** Reads `1ms` or `1ms, 1.5ms`. Throws InputError, naming the cause. */
export function parsePri(text: string): Pri {
  if (!isPriList(text)) return priOf([parseQuantity(text, 'time')]);
  const parts = text.split(/[,;]/).map((part) => part.trim());
  if (parts.includes(''))
    throw new InputError('A list of PRIs has an interval between each two commas, such as 1ms,1.5ms.');
  const withUnit = parts.filter((part) => /[^\d.]$/.test(part)).length;
  if (withUnit > 0 && withUnit < parts.length) {
    throw new InputError('Give each interval of a list its unit, such as 1ms,1.5ms.');
  }
  const intervals = parts.map((part) => validate(radarSchema.shape.pri, parseQuantity(part, 'time')));
  return priOf(validate(staggerSchema, intervals));
}

/** The intervals as they would be typed. */
export function priText(radar: Pri, digits?: number): string {
  return intervalsOf(radar)
    .map((interval) => formatQuantity(interval, 'time', digits))
    .join(', ');
}
