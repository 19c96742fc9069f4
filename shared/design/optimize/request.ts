import * as z from 'zod';
import { sequencesSchema } from '../../codes/code.ts';
import { LIMITS } from '../../limits.ts';
import { lagWeights } from './objective.ts';

export const OPTIMIZE_LIMITS = {
  /** Chips in all of a code's sequences together. One start then takes at most 1 GiB. */
  chips: 2 ** 21,
  /** Chips in all the starts that one job runs at once: 4 GiB. */
  runningChips: 2 ** 23,
  /** Chips times correlations up to which a result is worked out again by the reference evaluation. */
  checkedChips: 2 ** 20,
  /** Random starts in one job. */
  starts: 10_000,
  /** Real equations that Levenberg-Marquardt takes on. */
  equations: 2048,
  /** Entries of its Jacobian. */
  jacobian: 2 ** 23,
  /** Bytes in a file of lag weights. */
  weightsBytes: 2 ** 23,
  /** The largest lag weight, and the reciprocal of the smallest above zero. */
  weight: 1e30,
  /** Phases in an alphabet. */
  phases: 256,
  /** Chips in each sequence of a design over an alphabet, and chips times sequences times lags in one of its steps. */
  discreteLength: 4096,
  discreteStep: 2 ** 27,
  /** Bands in a mask, and the depth of one in dB. */
  notches: 32,
  notchDepthDb: 100,
  /** Chips in all of a code that has a mask. */
  maskedChips: 2 ** 17,
  /** Over an alphabet: the length squared, times the mask's total width in cycles per chip. */
  maskedArea: 2 ** 20,
} as const;

/** A job that names neither a time limit nor a number of starts ends after this many seconds. */
export const DEFAULT_MAX_SECONDS = 300;

export const OBJECTIVE_NAMES = ['css', 'corr', 'wecorr', 'qozcp'] as const;
export type ObjectiveName = (typeof OBJECTIVE_NAMES)[number];
export const METHODS = ['auto', 'mm'] as const;
/** What is lowered: the sidelobes' energy, or the largest of them. */
export const GOALS = ['isl', 'psl'] as const;
export const DEFAULT_NOTCH_DEPTH_DB = 40;

function whole(what: string, least: number, most: number): z.ZodInt {
  const error = `${what} must be a whole number from ${least} to ${most}.`;
  return z.int({ error }).min(least, error).max(most, error);
}

function atLeast(least: number, error: string): z.ZodNumber {
  return z.number({ error }).min(least, error);
}

const lag = whole('A lag', 0, LIMITS.length - 1);
const ZONE = 'The zone must be a whole number of at least 1: it covers the lags |k| < Z, and below 1 it is empty.';
const ALPHA = 'Alpha must lie between 0 and 1, both left out.';
const SECONDS = 'The time limit must be a number of seconds above 0.';

const EDGE = "A notch's edges must lie within one chip rate of the carrier: from -1 to 1 cycles per chip.";
const DEPTH = `A notch's depth must be above 0 and at most ${OPTIMIZE_LIMITS.notchDepthDb} dB.`;
const edge = z.number({ error: EDGE }).min(-1, EDGE).max(1, EDGE);

/** The `Notch` of analysis/notch.ts. */
export const notchSchema = z.object({
  low: edge,
  high: edge,
  depthDb: z
    .number({ error: DEPTH })
    .gt(0, DEPTH)
    .max(OPTIMIZE_LIMITS.notchDepthDb, DEPTH)
    .default(DEFAULT_NOTCH_DEPTH_DB),
});

const fields = z.object({
  problem: z.enum(OBJECTIVE_NAMES, { error: `The problem must be one of ${OBJECTIVE_NAMES.join(', ')}.` }),
  length: whole('The length', 2, LIMITS.length),
  count: whole('The number of sequences', 1, LIMITS.designedSequences).default(2),
  /** At most one of `zone`, `lags` and `weights` says which lags count. A zone is |k| < Z. */
  zone: z.int({ error: ZONE }).min(1, ZONE).optional(),
  /** first <= |k| <= last */
  lags: z.tuple([lag, lag]).optional(),
  /** w_0, w_1, ...; lags past the end weigh nothing. */
  weights: z
    .array(atLeast(0, 'Every lag weight must be a finite number, 0 or more.'))
    .max(LIMITS.length, `There can be at most ${LIMITS.length} lag weights.`)
    .optional(),
  /** For a QOZCP, the share of the weight on the summed autocorrelation; 1/2 when left out. */
  alpha: z.number({ error: ALPHA }).gt(0, ALPHA).lt(1, ALPHA).optional(),
  papr: atLeast(1, 'The PAPR limit must be a finite number of at least 1; 1 means constant amplitude.').default(1),
  /** The number of phases, evenly spaced. Left out: any phase. */
  alphabet: whole('The number of phases', 2, OPTIMIZE_LIMITS.phases).optional(),
  /** With `psl`, the objective and the target are the largest sidelobe's magnitude. Left out: `isl`. */
  goal: z.enum(GOALS, { error: `The goal must be ${GOALS.join(' or ')}.` }).optional(),
  /** The spectral mask, which every sequence must meet. */
  notches: z
    .array(notchSchema)
    .max(OPTIMIZE_LIMITS.notches, `A mask holds at most ${OPTIMIZE_LIMITS.notches} notches.`)
    .optional(),
  method: z.enum(METHODS, { error: `The method must be ${METHODS.join(' or ')}.` }).default('auto'),
  seed: whole('The seed', 0, 2 ** 32 - 1).default(1),
  /** The number of starts. If it is left out and zero can be reached, starts go on until one reaches it. */
  starts: whole('The number of starts', 1, OPTIMIZE_LIMITS.starts).optional(),
  target: atLeast(0, 'The target must be a finite number, 0 or more.').optional(),
  /** A start ends once an iteration lowers the objective by less than this fraction, on average. */
  tolerance: atLeast(0, 'The tolerance must be a finite number, 0 or more.').optional(),
  maxSeconds: z.number({ error: SECONDS }).gt(0, SECONDS).optional(),
  /** An existing code to start from. */
  initial: sequencesSchema.optional(),
});

/** Each field's own schema, for a form. */
export const OPTIMIZE_FIELDS = fields.shape;

export type OptimizeRequest = z.output<typeof fields>;
export type SentOptimizeRequest = z.input<typeof fields>;

function lagFault({ problem, length, count, zone, lags, weights }: OptimizeRequest): string | undefined {
  const given = [zone, lags, weights].filter((choice) => choice !== undefined).length;
  if (given > 1) return 'Give only one of a zone, a range of lags and lag weights.';
  if (given && problem === 'corr') return 'corr covers every lag; use wecorr for a zone, a range or weights.';
  const longest = `Sequences of ${length} chips have lags up to ${length - 1}`;
  if (zone && zone > length) return `${longest}, so the zone can be at most ${length}, not ${zone}.`;
  if (lags && lags[0] > lags[1]) return `The range of lags ${lags.join(':')} is empty; put the smaller lag first.`;
  if (lags && lags[1] >= length) return `${longest}, so the range cannot end at ${lags[1]}.`;
  if (weights && weights.length > length) return `${longest}, so give at most ${length} weights, lag 0 first.`;
  const { weight: most } = OPTIMIZE_LIMITS;
  if (weights?.some((w) => w > most || (w > 0 && w < 1 / most))) return 'Scale the lag weights to about 1.';
  const last = weights?.findLastIndex((w) => w > 0) ?? lags?.[1] ?? (zone ?? length) - 1;
  if (last < 0) return 'Every lag weight is zero, so there is nothing to lower. Give some lag a weight above zero.';
  if (last === 0 && (problem === 'css' || count === 1)) {
    return 'The zone is empty: it holds only lag 0, which is the peak. Include a lag of 1 or more.';
  }
  return undefined;
}

/** Whether the request has an alphabet, a mask or a peak to lower. The code for those is loaded only then. */
export function isConstrained({
  alphabet,
  goal,
  notches,
}: Pick<OptimizeRequest, 'alphabet' | 'goal' | 'notches'>): boolean {
  return alphabet !== undefined || goal === 'psl' || !!notches?.length;
}

function maskFault({ notches = [], length, count, alphabet }: OptimizeRequest): string | undefined {
  const { maskedChips, maskedArea } = OPTIMIZE_LIMITS;
  if (notches.length === 0) return undefined;
  if (notches.some(({ low, high }) => low > high)) return 'A notch is empty; put its lower frequency first.';
  const width = notches.reduce((sum, { low, high }) => sum + high - low, 0);
  if (width >= 1) return 'The notches add up to a whole chip rate or more, which leaves no band to send in.';
  if (length * count > maskedChips) return `A design with a mask holds at most ${maskedChips} chips in all.`;
  if (!alphabet || width * length ** 2 <= maskedArea) return undefined;
  const most = Math.floor(Math.sqrt(maskedArea / width));
  return `Over an alphabet, a mask this wide allows at most ${most} chips. Narrow it, or leave the phases free.`;
}

function alphabetFault(request: OptimizeRequest): string | undefined {
  const { problem, length, count, alphabet, papr, tolerance, goal } = request;
  const { discreteLength, discreteStep } = OPTIMIZE_LIMITS;
  if (!alphabet) return undefined;
  if (papr > 1) return 'Every chip of an alphabet has the same amplitude, so it takes no PAPR limit.';
  if (tolerance !== undefined) return 'A search over an alphabet takes no tolerance. Give a target or a time limit.';
  if (length > discreteLength) return `Over an alphabet a sequence has at most ${discreteLength} chips, not ${length}.`;
  const partners = problem === 'css' || (problem === 'corr' && goal !== 'psl') ? 1 : count;
  const most = Math.floor(discreteStep / (2 * length * count * partners));
  if (lagWeights(request).length <= most) return undefined;
  return `Over an alphabet, ${count} sequences of ${length} chips allow lags below ${most}. Take fewer lags, sequences or chips.`;
}

function faultOf(request: OptimizeRequest): string | undefined {
  const { problem, length, count, alpha, initial } = request;
  if (problem === 'qozcp' && count !== 2) return `A QOZCP is a pair, not ${count} sequences; use wecorr for a set.`;
  if (problem !== 'qozcp' && alpha !== undefined) return 'Alpha belongs to qozcp only.';
  if (count * length > OPTIMIZE_LIMITS.chips) {
    const most = Math.floor(OPTIMIZE_LIMITS.chips / length);
    return `A design holds at most ${OPTIMIZE_LIMITS.chips} chips in all (1 GiB of memory): ${most} sequences of ${length}.`;
  }
  if (initial && (initial.length !== count || initial[0].re.length !== length)) {
    const shape = `${initial.length} sequences of ${initial[0]?.re.length} chips`;
    return `The starting code has ${shape}, and the request is for ${count} of ${length}.`;
  }
  if (request.method === 'mm' && isConstrained(request)) {
    return 'MM, as published, takes no alphabet, mask or peak goal. Use the automatic method.';
  }
  return lagFault(request) ?? alphabetFault(request) ?? maskFault(request);
}

export const optimizeRequestSchema = fields.superRefine((request, context) => {
  const message = faultOf(request);
  if (message) context.addIssue({ code: 'custom', message });
});
