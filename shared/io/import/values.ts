// Whether real numbers are chips, phase digits, degrees or radians.
import { rootOfUnity } from '../../codes/digits.ts';
import { zeros, type Sequence } from '../../dsp/sequence.ts';
import { InputError } from '../../errors.ts';
import { formatNumber } from '../../format.ts';
import { LIMITS } from '../../limits.ts';
import type { Likelihood, Alternative } from './hypotheses.ts';
import type { SequenceSet } from './layout.ts';
import { phasesIn, unitIn } from './names.ts';
import type { ReadOptions } from './options.ts';

const TURN = { degrees: 360, radians: 2 * Math.PI, turns: 1, pi: 2 };
type Angle = keyof typeof TURN;
/** Fewer values than this are too few to look like anything. */
const MIN_TELLING = 4;
const USUAL_PHASES = [2, 3, 4, 6, 8, 16, 32, 64];
/** Angles typed to two decimals of a radian still fall on their grid. */
const GRID_TOLERANCE = 0.005 / TURN.radians;

/** exp(2 pi j x / turn), where `turn` is 360, 2 pi or the number of phases. */
function phasorsOf(x: Sequence, turn: number): Sequence {
  const out = zeros(x.re.length);
  x.re.forEach((value, n) => ([out.re[n], out.im[n]] = rootOfUnity(value % turn, turn)));
  return out;
}

export function isAngle(unit?: string): unit is Angle {
  return unit !== undefined && Object.hasOwn(TURN, unit);
}

/** Run lengths as chips, starting with +1: `5 2 2 1 1 1 1` is Barker 13. */
function fromRuns({ re: runs }: Sequence): Sequence {
  const length = runs.reduce((sum, run) => sum + run);
  if (length > LIMITS.length) throw new InputError(`Its runs add up to ${length} chips; the most is ${LIMITS.length}.`);
  const out = zeros(length);
  runs.reduce((at, run, n) => (out.re.fill(n % 2 ? -1 : 1, at, at + run), at + run), 0);
  return out;
}

/** Whether the chips are real and of more than one size, zero aside, as those of a radar code seldom are. */
export function hasManySizes(sequences: Sequence[]): boolean {
  return sequences.every((x) => !x.im.some(Boolean)) && new RealValues(sequences).haveManySizes;
}

export function fromAngles(x: Sequence, unit: Angle): Sequence {
  return phasorsOf(x, TURN[unit]);
}

/** The real parts of all the sequences, and the tests of what they may stand for. */
class RealValues {
  least = Infinity;
  most = -Infinity;
  count = 0;

  constructor(private readonly sequences: Sequence[]) {
    this.every((value) => {
      [this.least, this.most] = [Math.min(this.least, value), Math.max(this.most, value)];
      return ++this.count > 0;
    });
  }

  every(holds: (value: number) => boolean): boolean {
    return this.sequences.every((x) => x.re.every(holds));
  }

  get areDigits(): boolean {
    return this.least >= 0 && this.every(Number.isInteger);
  }

  get peak(): number {
    return Math.max(this.most, -this.least);
  }

  /** Magnitudes within 1 % count as equal, since signed integers go one step further below zero than above. */
  get haveManySizes(): boolean {
    const { peak } = this;
    return !this.every((value) => value === 0 || Math.abs(value) >= 0.99 * peak);
  }

  /** As a chirp-like code's radians are before they are wrapped: in steps of under a turn, or multiples of pi / N. */
  get lookUnwrapped(): boolean {
    const [{ re }] = this.sequences;
    const jumps = re.filter((value, n) => n > 0 && Math.abs(value - re[n - 1]) > 1.01 * TURN.radians).length;
    const onGrid = (value: number): boolean => Math.abs(Math.sin(value * re.length)) < 0.1;
    return jumps <= re.length / 10 || this.every(onGrid);
  }

  /** Within one turn, counted from zero or about it, and reaching at least a quarter turn. */
  fitOneTurn(unit: Angle): boolean {
    const [least, most] = [this.least / TURN[unit], this.most / TURN[unit]];
    const slack = GRID_TOLERANCE;
    return least >= -0.5 - slack && most <= (least < 0 ? 0.5 : 1) + slack && Math.max(most, -least) >= 0.25 - slack;
  }

  /** All multiples of a turn over a usual number of phases. */
  onGrid(unit: Angle): boolean {
    return [4, 6, 8, 10, 12, 16].some((phases) =>
      this.every((value) => {
        const steps = (value / TURN[unit]) * phases;
        return Math.abs(steps - Math.round(steps)) <= GRID_TOLERANCE * phases;
      }),
    );
  }

  /** Spread round the circle, as the phases of a code are and amplitudes are not: the mean phasor is short. */
  areSpread(unit: Angle): boolean {
    let [re, im] = [0, 0];
    const scale = TURN.radians / TURN[unit];
    this.every((value) => ((re += Math.cos(value * scale)), (im += Math.sin(value * scale)), true));
    return this.count >= 6 && this.most - this.least > 0.6 * TURN[unit] && Math.hypot(re, im) < 0.45 * this.count;
  }
}

/** `prose` is the titles and comments of a text, and undefined for a binary file. */
export function valueAlternatives(set: SequenceSet, options: ReadOptions, prose?: string): Alternative<SequenceSet>[] {
  const { sequences } = set;
  const asked = options.values ?? (options.phases ? 'digits' : undefined);
  if (set.unit === 'chips' && asked && asked !== 'chips' && sequences.some((x) => x.im.some(Boolean))) {
    // Magnitude and phase columns have taken their unit already.
    if (!isAngle(asked)) throw new InputError(`Its values are complex, so they are not ${asked}.`);
    return [{ read: () => set }];
  }
  const unit = asked ?? set.unit;
  if (unit === 'chips') return [{ read: () => set }];
  const numbers = new RealValues(sequences);
  if (!Number.isFinite(numbers.most - numbers.least)) return [{ read: () => set }];
  const mapped = (map: (x: Sequence) => Sequence): SequenceSet => ({ sequences: sequences.map(map), unit: 'phase' });

  const angles = (values: Angle, likelihood: Likelihood, evidence?: string): Alternative<SequenceSet> => ({
    read: () => mapped((x) => fromAngles(x, values)),
    options: { values },
    label: `phases in ${values === 'pi' ? 'units of pi' : values}`,
    likelihood,
    evidence,
  });
  const digits = (phases: number, likelihood: Likelihood, evidence?: string): Alternative<SequenceSet> => ({
    read: () => {
      if (!numbers.areDigits || numbers.most >= phases) {
        throw new InputError(
          `${phases}-phase digits are whole numbers from 0 to ${phases - 1}; it holds values from ${formatNumber(numbers.least)} to ${formatNumber(numbers.most)}.`,
        );
      }
      return mapped((x) => phasorsOf(x, phases));
    },
    options: { phases },
    label: phases === 2 ? 'binary digits (0 is +1, 1 is -1)' : `${phases}-phase digits`,
    likelihood,
    evidence,
  });
  const bits = (likelihood: Likelihood): Alternative<SequenceSet> => ({
    read: () => {
      if (!numbers.areDigits || numbers.most > 1) throw new InputError('Bits are 0 or 1; it holds other values.');
      return mapped((x) => ({ re: x.re.map((bit) => 2 * bit - 1), im: x.im }));
    },
    options: { values: 'bits' },
    label: 'bits (1 is +1, 0 is -1)',
    likelihood,
  });
  const stated = unitIn(prose ?? '');
  const mayBeRuns = numbers.areDigits && numbers.least > 0 && numbers.most > 1 && numbers.most < 64;
  const runs = (likelihood: Likelihood): Alternative<SequenceSet> => ({
    read: () => {
      if (!numbers.areDigits || numbers.least < 1)
        throw new InputError('Run lengths are whole numbers from 1; it holds other values.');
      return mapped(fromRuns);
    },
    options: { values: 'runs' },
    label: 'run lengths',
    likelihood: stated === 'runs' ? 'likely' : likelihood,
    evidence: stated === 'runs' ? 'the text mentions run lengths' : undefined,
  });
  const anyDigits = (likelihood: Likelihood): Alternative<SequenceSet>[] => {
    const { most } = numbers;
    const stated = phasesIn(prose ?? '');
    const fewest = Math.max(2, most + 1);
    const usual = USUAL_PHASES.filter((phases) => phases > most);
    // 0 to 2 may be 3 phases or 4 with one unused; 0 and 1 alone, or 0 to 3, hardly leave a doubt.
    const likely = [fewest, 2 ** Math.ceil(Math.log2(fewest))];
    const counts = new Set([
      ...(stated && stated > most ? [stated] : []),
      ...likely,
      ...usual.slice(0, most < 2 ? 3 : 1),
    ]);
    const alternatives = [...counts].map((phases) =>
      phases === stated
        ? digits(phases, 'likely', 'the text names that alphabet')
        : digits(phases, likely.includes(phases) ? likelihood : 'remote'),
    );
    return most === 1 && !asked ? [...alternatives, bits('offered')] : alternatives;
  };

  if (isAngle(unit)) return [angles(unit, 'likely')];
  if (unit === 'runs') return [runs('likely')];
  if (unit === 'bits') return [{ ...bits('likely'), ...(!asked && { options: {}, label: '' }) }];
  if (options.phases) return [digits(options.phases, 'likely')];
  if (unit === 'digits')
    return [
      ...anyDigits('likely'),
      ...(mayBeRuns && !asked ? [runs(numbers.most > 3 || numbers.count > 12 ? 'likely' : 'offered')] : []),
    ];
  if (numbers.every((value) => Math.abs(value) === Math.abs(numbers.most)) && numbers.most === 1)
    return [{ read: () => set }];

  const alternatives: Alternative<SequenceSet>[] = [];
  const isPhase = unit === 'phase';
  const { peak, least, most } = numbers;
  const whole = numbers.every(Number.isInteger);
  // Neither one size nor plus, minus and off: hardly a radar code as it stands.
  const odd = numbers.count >= MIN_TELLING && (numbers.haveManySizes || (least === 0 && most > 1.5));
  const mayBeDigits = numbers.areDigits && most < 64 && ((least === 0 && most > 0) || isPhase || odd);
  const oneMagnitude = !isPhase && numbers.every((value) => Math.abs(value) === Math.abs(most));
  if (mayBeDigits)
    alternatives.push(...anyDigits(isPhase || odd || most < 4 || prose !== undefined ? 'likely' : 'remote'));
  if (mayBeRuns && !isPhase) alternatives.push(runs(odd ? 'likely' : 'offered'));
  for (const angle of ['degrees', 'radians'] as const) {
    const fits = numbers.fitOneTurn(angle) && !(angle === 'radians' && whole);
    // Phases need not be wrapped, nor reach round the circle.
    const large =
      angle === 'degrees' ? peak > (isPhase ? 360 : 20) && !mayBeDigits : !whole && peak > (least < 0 ? 1.5 : 0);
    if (stated === angle) alternatives.push(angles(angle, 'likely', `the text mentions ${angle}`));
    else if (fits && numbers.onGrid(angle))
      alternatives.push(angles(angle, 'likely', 'every value is a simple fraction of a turn'));
    else if (fits && !oneMagnitude)
      alternatives.push(angles(angle, isPhase || odd || numbers.areSpread(angle) ? 'likely' : 'remote'));
    else if (odd && large && (!isPhase || angle === 'degrees' || peak < 90 || peak > 360 || numbers.lookUnwrapped))
      alternatives.push(angles(angle, 'likely'));
  }
  if (isPhase && alternatives.length === 0) alternatives.push(angles('degrees', 'likely'), angles('radians', 'likely'));
  else if (isPhase && !whole && peak > TURN.radians + 0.01 && peak < 90) alternatives.push(angles('degrees', 'likely'));
  for (const angle of ['turns', 'pi'] as const) {
    if (stated === angle) alternatives.push(angles(angle, 'likely', 'the text names that unit'));
    else if (odd && !whole && numbers.fitOneTurn(angle))
      alternatives.push(angles(angle, isPhase || least >= 0 ? 'likely' : 'offered'));
    else if (odd && !whole && peak > TURN[angle] && peak < 90) alternatives.push(angles(angle, 'offered'));
  }
  const literal: Alternative<SequenceSet> = {
    read: () => set,
    options: { values: 'chips' },
    label: 'the values as chips',
  };
  if (!isPhase) return alternatives.length > 0 ? [literal, ...alternatives] : [{ read: () => set }];
  return [...alternatives, { ...literal, likelihood: 'offered' }];
}
