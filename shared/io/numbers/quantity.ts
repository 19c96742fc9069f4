import { InputError } from '../../errors.ts';
import type { QuantityKind } from '../../format.ts';

/** Powers of ten. */
const PREFIXES: Record<string, number> = { p: -12, n: -9, u: -6, µ: -6, μ: -6, m: -3, k: 3, K: 3, M: 6, G: 9, T: 12 };

interface Kind {
  /** The SI unit's spellings, in lower case. Each takes a prefix. */
  base: string[];
  /** Other units, as multiples of the SI unit. */
  other?: Record<string, number>;
  example: string;
}

const KNOT = 1852 / 3600;
const DEGREE = Math.PI / 180;
/** `pi/8`, `-3pi/4`, `2*pi/3 rad` or `pi`. */
const PI_FRACTION = /^([+-]?)(\d+[.,]?\d*|[.,]\d+)? ?\*? ?(?:pi|π)(?: ?\/ ?(\d+[.,]?\d*))?(?: ?rad)?$/i;

function spelt(size: number, spellings: string): Record<string, number> {
  return Object.fromEntries(spellings.split(' ').map((spelling) => [spelling, size]));
}

const KINDS: Record<QuantityKind, Kind> = {
  number: { base: [], example: '1.5 or 1e-10' },
  count: { base: [], other: spelt(1, 'chip chips'), example: '64' },
  frequency: {
    base: ['', 'hz', 's/s', 'sps', 'sa/s', 'cps', 'chip/s', 'chips/s'],
    example: '10 MHz or 2.5e9',
  },
  time: { base: ['', 's', 'sec'], other: { min: 60, h: 3600 }, example: '100 us or 1e-4' },
  distance: { base: ['m'], other: { cm: 0.01, ft: 0.3048, nmi: 1852 }, example: '1.5 km or 300' },
  speed: {
    base: ['m/s', 'm/sec'],
    other: {
      ...spelt(1 / 3.6, 'km/h km/hr kmh kph'),
      ...spelt(KNOT, 'kt kts kn knot knots'),
      'cm/s': 0.01,
      mph: 0.44704,
      'ft/s': 0.3048,
    },
    example: '20 m/s or 72 km/h',
  },
  angle: {
    base: ['rad', 'radian', 'radians', 'rad/pulse'],
    other: { ...spelt(DEGREE, 'deg degree degrees °'), ...spelt(Math.PI, 'pi π') },
    example: '0.5 rad, 30 deg or 0.25 pi',
  },
  decibels: { base: [], other: { db: 1 }, example: '0.5 dB' },
};

/** The power of ten that a prefixed SI unit stands for. */
function prefixPower(unit: string, kind: QuantityKind): number | undefined {
  const { base } = KINDS[kind];
  if (unit === '' || base.includes(unit.toLowerCase())) return 0;
  if (!base.includes(unit.slice(1).toLowerCase())) return undefined;
  if (kind !== 'frequency')
    return (kind === 'time' || kind === 'angle') && PREFIXES[unit[0]] > 0 ? undefined : PREFIXES[unit[0]];
  // No radar rate is in millihertz: "mhz" and "ghz" are careless capitals. "mHz" is refused.
  if (unit.startsWith('mH')) return undefined;
  const power = PREFIXES[unit[0].toUpperCase()];
  return power > 0 ? power : undefined;
}

/** Reads what engineers type (`10 MHz`, `100us`, `2.5e9`, `72 km/h`) and gives SI units, or radians, or dB. */
export function parseQuantity(text: string, kind: QuantityKind): number {
  return read(text, kind, KINDS[kind].example);
}

/**
 * Reads a value whose unit tells which of several kinds it is: a Doppler as `0.4`, `500 Hz` or `30 m/s`, or a length as
 * `64`, `64 chips` or `10 us`. The first kind that fits is taken, so a bare number is of the first.
 */
export function parseAnyQuantity<K extends QuantityKind>(
  text: string,
  kinds: readonly K[],
): { kind: K; value: number } {
  const examples = kinds.map((kind) => KINDS[kind].example).join('; or ');
  const unit = /[^\d.,]*$/.exec(text.trim().slice(-40))?.[0].trim() ?? '';
  // Among several kinds a lone "m" is metres, never a prefix: 15 m is not 15 MHz or 15 ms.
  const isMetres = unit === 'm' && kinds.length > 1;
  if (isMetres && !kinds.some((kind) => kind === 'distance'))
    throw new InputError(`"m" is not a unit that fits here. Try ${examples}.`);
  const fits = (kind: K): boolean =>
    isMetres
      ? kind === 'distance'
      : Object.hasOwn(KINDS[kind].other ?? {}, unit.toLowerCase()) || prefixPower(unit, kind) !== undefined;
  const isAngle = (kind: K): boolean => kind === 'angle' && PI_FRACTION.test(text.trim().replaceAll('−', '-'));
  const kind = kinds.find(isAngle) ?? kinds.find(fits) ?? kinds[0];
  return { kind, value: read(text, kind, examples) };
}

function read(text: string, kind: QuantityKind, example: string): number {
  const { other = {} } = KINDS[kind];
  const refuse = (cause: string): never => {
    throw new InputError(`${cause} Try ${example}.`);
  };
  let typed = text.trim().replaceAll('−', '-');
  const fraction = kind === 'angle' && PI_FRACTION.exec(typed);
  if (fraction) {
    const [, sign, times = '1', over = '1'] = fraction;
    const angle = (parseQuantity(sign + times, 'number') * Math.PI) / parseQuantity(over, 'number');
    return Number.isFinite(angle) ? angle : refuse(`"${typed}" has no finite value.`);
  }
  if (kind === 'count' && /^\d{1,3}([, _]\d{3})+$/.test(typed)) typed = typed.replace(/\D/g, '');
  if (/^[+-]?[1-9]\d{0,2},\d{3}(?!\d)/.test(typed)) refuse(`The comma in "${typed}" could mark decimals or thousands.`);
  const match = /^([+-]?(?:\d+[.,]?\d*|[.,]\d+))(?:e([+-]?\d+))?\s*([^\d.,]*)$/i.exec(typed);
  if (!match) return refuse(typed ? `"${typed}" is not a number.` : 'A value is needed.');
  const [, mantissa, exponent = '0', unit] = match;
  const isOther = Object.hasOwn(other, unit.toLowerCase());
  const power = isOther ? 0 : (prefixPower(unit, kind) ?? refuse(`"${unit}" is not a unit that fits here.`));
  // Shifting the exponent, not multiplying, makes "100 us" the same double as 1e-4.
  const number = Number(`${mantissa.replace(',', '.')}e${Number(exponent) + power}`);
  const value = isOther ? number * other[unit.toLowerCase()] : number;
  if (!Number.isFinite(value)) refuse(`"${typed}" is too large.`);
  if (kind === 'count' && !Number.isSafeInteger(value)) refuse(`"${typed}" is not a whole number.`);
  return value;
}
