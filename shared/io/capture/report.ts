// A verification as tables, for the command line and the window alike.
import type { AchievedLevel } from '../../analysis/capture/levels.ts';
import { EXACT_DB, type Cause } from '../../analysis/capture/shortfall.ts';
import type { ChannelReport, Verification } from '../../analysis/capture/verify.ts';
import { formatCount, formatDb, formatFixed, formatNumber, formatQuantity } from '../../format.ts';

/** Rounded first, so that a value that is only rounding error shows as zero. */
const quantity = (value: number, step: number, kind: 'time' | 'frequency'): string =>
  formatQuantity(Math.round(value / step) * step, kind, 6).replace(/^-/, '−');

const CHANNEL_ROWS: [label: string, show: (channel: ChannelReport) => string][] = [
  ['File', ({ name }) => name],
  ['Pulses compared', ({ pulses }) => formatCount(pulses)],
  ['Sample rate', ({ sampleRate }) => formatQuantity(sampleRate, 'frequency', 7)],
  ['Clock error', ({ clockErrorPpm }) => `${formatFixed(clockErrorPpm, 1)} ppm`],
  [
    'Delay',
    ({ delay, delaySamples, sampleRate }) =>
      `${quantity(delay, 1e-3 / sampleRate, 'time')} (${formatFixed(delaySamples, 2)} samples)`,
  ],
  ['Gain', ({ gainDb, phase }) => `${formatDb(gainDb, 2)} at ${formatFixed((phase * 180) / Math.PI, 1)}°`],
  ['Frequency offset', ({ frequencyOffset }) => quantity(frequencyOffset, 0.01, 'frequency')],
  ['Error against the design', ({ errorDb }) => formatDb(errorDb)],
  ['Noise between pulses', ({ noiseDb }) => (noiseDb === null ? 'no gaps' : formatDb(noiseDb))],
];

/** A heading, then a row for each figure, with a column for each channel. */
export function channelTable({ channels }: Verification): string[][] {
  if (channels.length === 0) return [];
  const heading = ['Channel', ...channels.map(({ polarisation }) => polarisation)];
  return [heading, ...CHANNEL_ROWS.map(([label, show]) => [label, ...channels.map(show)])];
}

const LEVEL_NAMES: Record<AchievedLevel['kind'], string> = {
  sidelobe: 'Sidelobe',
  farSidelobe: 'Far sidelobe',
  cross: 'Cross-polar',
  ownFilter: 'Own filter',
  anyFilter: 'Any filter',
};

function levelName({ kind, doppler }: AchievedLevel): string {
  const [from, to] = doppler.map((theta) => formatNumber(theta, 3));
  return `${LEVEL_NAMES[kind]} ${from === to ? `at ${from} rad` : `from ${from} to ${to} rad`}`;
}

/** A heading, then each level as designed and as achieved. */
export function achievedTable({ levels, noiseFloorDb, receiver }: Verification): string[][] {
  if (levels.length === 0) return [];
  const rows = levels.map((row) => [levelName(row), formatDb(row.designedDb), formatDb(row.achievedDb)]);
  const hasFloor = noiseFloorDb !== null && Number.isFinite(noiseFloorDb);
  return [
    [`Level through the ${receiver}`, 'Designed', 'Achieved'],
    ...rows,
    ...(hasFloor ? [['The capture’s noise alone', '', `about ${formatDb(noiseFloorDb, 0)}`]] : []),
  ];
}

const degrees = (radians: number): string => `${formatNumber((radians * 180) / Math.PI, 2)}°`;

const CAUSE_NAMES: Record<Cause['kind'], (size: number) => string> = {
  'amplitude-droop': (size) => `amplitude droop of ${formatNumber(size, 2)} dB`,
  'phase-droop': (size) => `phase droop of ${degrees(size)}`,
  ripple: (size) => `ripple or a bow along the pulse, at ${formatDb(size, 0)}`,
  compression: (size) => `compression, at ${formatDb(size, 0)}`,
  'band-limit': (size) => `a band limit or reflection, at ${formatDb(size, 0)}`,
  jitter: (size) => `jitter of ${degrees(size)} rms from pulse to pulse`,
  noise: () => 'the capture’s noise floor',
  other: (size) => `rounding, noise or another error, at ${formatDb(size, 0)}`,
};

const causeName = ({ kind, size }: Cause): string => CAUSE_NAMES[kind](size);

/** A main lobe that is wider than designed by more than this is told. */
const NOTABLE_WIDENING = 1.03;

export interface Verdict {
  /** `good` only for a train with no fault that meets its level; `warning` where the capture cannot tell. */
  tone: 'good' | 'warning' | 'error';
  headline: string;
  /** The causes, and what else must be known beside the headline. Faults have their own messages. */
  details: string[];
}

export function verdictOf({ ok, faults, channels, headline, curves, receiver }: Verification): Verdict {
  if (channels.length === 0 && faults.length > 0 && faults.every(({ kind }) => kind === 'not-found')) {
    return { tone: 'error', headline: 'The train is not there.', details: [] };
  }
  const faulty = faults.length === 1 ? 'One fault was found.' : `${faults.length} faults were found.`;
  if (!headline) {
    const unknown = 'The train is there, but the capture holds too little of it to give its level.';
    return { tone: ok ? 'warning' : 'error', headline: ok ? unknown : faulty, details: [] };
  }
  const { achievedDb, designedDb, shortfallDb, isShort, causes } = headline;
  const isExact = designedDb < EXACT_DB;
  const achieved = achievedDb < EXACT_DB ? `under ${formatDb(EXACT_DB, 0)}` : formatDb(achievedDb);
  const against = isExact ? 'where the design cancels exactly' : `against ${formatDb(designedDb)} designed`;
  const outcome = !isShort ? 'the design is met' : isExact ? 'it falls short' : `${formatDb(shortfallDb)} short`;
  const isNoise = causes.length === 1 && causes[0].kind === 'noise';
  const widening = Math.max(...curves.map((one) => one.widening));
  const isWider = widening > NOTABLE_WIDENING;
  const details = [
    causes.length > 0 && `${causes.length > 1 ? 'Causes' : 'Cause'}: ${causes.map(causeName).join('; ')}.`,
    isNoise && 'The transmitter may be better than this capture can show. Capture more trains, or with less noise.',
    `The level is “${levelName(headline)}”, through the ${receiver}.`,
    isWider && `The main lobe is ${formatNumber(widening, 3)} times as wide as designed.`,
    !ok && faulty,
  ];
  return {
    tone: !ok || (isShort && !isNoise) ? 'error' : isShort || isWider ? 'warning' : 'good',
    headline: `Achieved ${achieved}, ${against}: ${outcome}.`,
    details: details.filter((detail) => detail !== false),
  };
}

/** A heading, then each cause of a shortfall with the level that it gives alone, and the level without it. */
export function causeTable({ headline }: Verification): string[][] {
  if (!headline?.causes.length) return [];
  const rows = headline.causes.map((cause) => [
    causeName(cause).replace(/^./, (first) => first.toUpperCase()),
    ...[cause.aloneDb, cause.withoutDb, cause.gainDb].map((level) => formatDb(level)),
  ]);
  return [['Cause', 'Alone', 'Without it', 'Gain'], ...rows];
}
