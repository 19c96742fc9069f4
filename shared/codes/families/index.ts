// The classic codes and pulses. A new family is a file here and a line in the table.
import { InputError } from '../../errors.ts';
import { LIMITS } from '../../limits.ts';
import { makeCode, type Code, type Recipe } from '../code.ts';
import { barker } from './barker.ts';
import { chirpSize } from './chirp-size.ts';
import { costas } from './costas.ts';
import type { Family } from './family.ts';
import { frank } from './frank.ts';
import { gold } from './gold.ts';
import { golomb } from './golomb.ts';
import { hfm } from './hfm.ts';
import { kasami } from './kasami.ts';
import { legendre } from './legendre.ts';
import { lfm } from './lfm.ts';
import { mSequence } from './m-sequence.ts';
import { nestedBarker } from './nested-barker.ts';
import { nlfm } from './nlfm.ts';
import { p1 } from './p1.ts';
import { p2 } from './p2.ts';
import { p3 } from './p3.ts';
import { p4 } from './p4.ts';
import { pulse } from './pulse.ts';
import { px } from './px.ts';
import type { FamilyParameter, FamilyRequest } from './request.ts';
import { zadoffChu } from './zadoff-chu.ts';

export const FAMILIES = {
  lfm,
  nlfm,
  hfm,
  pulse,
  costas,
  barker,
  'nested-barker': nestedBarker,
  'm-sequence': mSequence,
  legendre,
  gold,
  kasami,
  frank,
  p1,
  p2,
  p3,
  p4,
  px,
  golomb,
  'zadoff-chu': zadoffChu,
} satisfies Record<string, Family>;

export type FamilyName = keyof typeof FAMILIES;
export const FAMILY_NAMES = Object.keys(FAMILIES) as FamilyName[];

export function isFamilyName(name: string): name is FamilyName {
  return Object.hasOwn(FAMILIES, name);
}

/** The length itself if the family has it; otherwise the closest that it has below and above. */
export function nearestLengths(name: FamilyName, length: number): number[] {
  const { lengths } = FAMILIES[name];
  if (!lengths || lengths.has(length)) return [length];
  return [-1, 1].flatMap((step) => {
    for (let other = length + step; other >= 1 && other <= LIMITS.length; other += step) {
      if (lengths.has(other)) return [other];
    }
    return [];
  });
}

function lengthFor(name: FamilyName, length: number, takeNearest = false): number {
  const { title, lengths } = FAMILIES[name];
  const near = nearestLengths(name, length);
  const best = near.reduce((a, b) => (Math.abs(b - length) < Math.abs(a - length) ? b : a));
  if (best === length || takeNearest) return best;
  const offer = `The nearest ${near.length > 1 ? 'lengths are' : 'length is'} ${near.join(' and ')}.`;
  throw new InputError(`${title} has no length ${length}: its length is ${lengths?.rule}. ${offer}`);
}

/** timeBandwidth as time-bandwidth. */
const spelt = (parameter: string): string => parameter.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`);

function recipeOf(family: string, { spectrum, ...others }: Partial<FamilyRequest>): Recipe {
  const { name, ...shape } = spectrum ?? {};
  const given = Object.entries({ ...others, spectrum: name, ...shape }).filter(([, value]) => value !== undefined);
  return { method: family, parameters: Object.fromEntries(given) as Recipe['parameters'] };
}

/** A member of a family. The request has passed `familyRequestSchema`. */
export function familyCode({ family: name, nearest, ...parameters }: FamilyRequest): Code {
  if (!isFamilyName(name)) throw new InputError(`The families are ${FAMILY_NAMES.join(', ')}.`);
  const family = FAMILIES[name];
  const { title, takes } = family;
  const given = (Object.keys(parameters) as FamilyParameter[]).filter((key) => parameters[key] !== undefined);
  const stray = given.find((key) => !takes.includes(key));
  if (stray) throw new InputError(`${title} takes no ${spelt(stray)}. It takes: ${takes.map(spelt).join(', ')}.`);
  const sized = { ...parameters, ...chirpSize(parameters) };
  const asked = sized[takes[0]];
  if (asked === undefined) throw new InputError(`${title} needs a ${spelt(takes[0])}, such as ${family.example}.`);
  const size = lengthFor(name, asked, nearest);
  const member = family.build({ family: name, ...sized, length: size, timeBandwidth: size });
  const { sequences, sampling, label = size, chosen } = member;
  const recipe = recipeOf(name, { ...sized, ...chosen, [takes[0]]: size });
  const code = makeCode(`${title} ${label}${parameters.taper ? ', tapered' : ''}`, sequences, recipe);
  return sampling ? { ...code, sampling } : code;
}
