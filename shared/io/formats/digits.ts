// For modulators that take no IQ: each pulse's phase digits, or a Golay pair's on-off shots.
import { chipCount } from '../../codes/code.ts';
import type { Sequence } from '../../dsp/sequence.ts';
import { InputError } from '../../errors.ts';
import { DEFAULT_MODEL } from '../../waveform/model.ts';
import { quantise } from '../../waveform/transmitter/bits.ts';
import { concat, utf8, type ByteSource } from './byte-source.ts';
import type { Format, FormatRequest, OutputFile, Playback } from './format.ts';
import type { PlayedPulse } from './sample-stream.ts';

/** Wide enough for chips that were stored in single precision. In cycles, and as a share of the modulus. */
const TOLERANCE = 1e-6;
/** A code that needs more phases than this has free ones, and is rounded to the transmitter's phase bits. */
const MOST_OWN_PHASES = 1024;
const MOST_PHASE_BITS = 16;

/** Rows of digits that go to one modulator. Equal rows are one object. */
interface Rows {
  stem: string;
  holds: string;
  rows: Uint16Array[];
}

const chipsOf = (pulse: PlayedPulse): Sequence => pulse.values(0, pulse.samples / pulse.hold);
const cyclesOf = ({ re, im }: Sequence): Float64Array => re.map((part, n) => Math.atan2(im[n], part) / (2 * Math.PI));

/** The fewest evenly spaced phases, from zero, that hold every chip. */
function phaseCount(sequences: Sequence[]): number | undefined {
  const cycles = sequences.map(cyclesOf);
  const holds = (phases: number, tolerance: number): boolean =>
    cycles.every((row) => row.every((cycle) => Math.abs(cycle - Math.round(cycle * phases) / phases) <= tolerance));
  for (let phases = 2; phases <= MOST_OWN_PHASES; phases++) if (holds(phases, TOLERANCE / 10)) return phases;
  // Rounded phases are exact; -x of an odd number of phases doubles them.
  for (let phases = MOST_OWN_PHASES + 2; phases <= 2 ** MOST_PHASE_BITS; phases += 2)
    if (holds(phases, 1e-12)) return phases;
  return undefined;
}

function hasOneModulus(sequences: Sequence[]): boolean {
  const modulus = Math.hypot(sequences[0].re[0], sequences[0].im[0]);
  return sequences.every(({ re, im }) =>
    re.every((part, n) => Math.abs(Math.hypot(part, im[n]) - modulus) <= TOLERANCE * modulus),
  );
}

/** The digits as one number, the first in the highest place, as code tables print it. */
function hexOf(row: Uint16Array, bits: number): string {
  const binary = Array.from(row, (digit) => digit.toString(2).padStart(bits, '0')).join('');
  const nibbles = binary.padStart(4 * Math.ceil(binary.length / 4), '0');
  return `0x${nibbles.replace(/.{4}/g, (nibble) => parseInt(nibble, 2).toString(16).toUpperCase())}`;
}

function linesOf(rows: Uint16Array[], line: (row: Uint16Array) => string): ByteSource {
  const made = new Map([...new Set(rows)].map((row) => [row, utf8(`${line(row)}\n`)]));
  return concat(...rows.map((row) => made.get(row) ?? ''));
}

/** A C name. The stem holds only letters, digits, `_` and `-`, though not only ASCII ones. */
const identifier = (stem: string): string => `sidelobe_${stem.replace(/\W/g, '_')}`;

/** Text and hexadecimal for each modulator, and one C header for all. */
function digitFiles(stem: string, groups: Rows[], symbols: number, meaning: string): OutputFile[] {
  const bits = Math.ceil(Math.log2(symbols));
  const guard = `${identifier(stem).toUpperCase()}_H`;
  const arrays = groups.map(({ stem: name, rows }) =>
    concat(
      `\nstatic const uint${bits > 8 ? 16 : 8}_t ${identifier(name)}[${rows.length}][${rows[0].length}] = {\n`,
      linesOf(rows, (row) => `  {${row.join(', ')}},`),
      '};\n',
    ),
  );
  const header = concat(
    `/* ${meaning} */\n#ifndef ${guard}\n#define ${guard}\n\n#include <stdint.h>\n\n`,
    `#define ${identifier(stem).toUpperCase()}_SYMBOLS ${symbols}\n`,
    ...arrays,
    '\n#endif\n',
  );
  return [
    ...groups.flatMap(({ stem: name, holds, rows }) => [
      { name: `${name}.txt`, holds, ...linesOf(rows, (row) => row.join(' ')) },
      {
        name: `${name}.hex`,
        holds: `the same, ${bits} bit${bits > 1 ? 's' : ''} a chip`,
        ...linesOf(rows, (row) => hexOf(row, bits)),
      },
    ]),
    { name: `${stem}.h`, holds: 'the same as C arrays', ...header },
  ];
}

/** A modulator is clocked by the chips themselves. */
function clockedByChips<Request extends FormatRequest>(request: Request): Request {
  const radar = { ...request.radar, sampleRate: request.radar.chipRate };
  if (request.hardware?.predistort) throw new InputError('This format holds no samples, so it cannot be predistorted.');
  return { ...request, radar, resample: true, chips: 'rectangular', offset: 0, real: false, backOffDb: 0 };
}

const distinctPulses = ({ streams }: Playback): PlayedPulse[] => [...new Set(streams.flatMap(({ pulses }) => pulses))];
const phasesIn = (playback: Playback): number =>
  phaseCount(distinctPulses(playback).map(chipsOf)) ?? 2 ** MOST_PHASE_BITS;
const phaseMeaning = (phases: number): string =>
  `A row is a pulse, sent from left to right. Digit d is the phase 360 d / ${phases} degrees${phases === 2 ? ', so 0 is +1 and 1 is -1' : ''}.`;

export const digits: Format = {
  title: 'Phase digits (.txt, .hex, .h)',
  kind: 'modulator',
  layout: 'a line for each pulse and a digit for each chip, as text, as hexadecimal and in a C header',
  precision: 'float64',
  adapt(request) {
    const { code, hardware = DEFAULT_MODEL, receiver } = request;
    if (!hasOneModulus(code.sequences)) {
      throw new InputError(
        'This code’s chips differ in amplitude, which phase digits cannot hold. Use a format with I and Q.',
      );
    }
    // Designed filters bring their own bits.
    const designedBits = receiver?.kind === 'designed' ? receiver.hardware?.phaseBits : undefined;
    if (!designedBits && phaseCount(code.sequences)) return clockedByChips(request);
    const phaseBits = designedBits ?? hardware.phaseBits;
    if (!phaseBits || phaseBits > MOST_PHASE_BITS) {
      throw new InputError(
        `This code’s phases must be rounded to be digits. Give the transmitter 1 to ${MOST_PHASE_BITS} phase bits.`,
      );
    }
    const sequences = quantise(code.sequences, { phaseBits, amplitudeBits: null });
    return clockedByChips({ ...request, code: { ...code, sequences } });
  },
  files(playback) {
    const phases = phasesIn(playback);
    const digitsOf = (pulse: PlayedPulse): Uint16Array =>
      Uint16Array.from(cyclesOf(chipsOf(pulse)), (cycle) => (Math.round(cycle * phases) + phases) % phases);
    const made = new Map(distinctPulses(playback).map((pulse) => [pulse, digitsOf(pulse)]));
    const groups = playback.streams.map(({ stem, holds, pulses }) => ({
      stem,
      holds,
      rows: pulses.map((pulse) => made.get(pulse) as Uint16Array),
    }));
    return digitFiles(playback.stem, groups, phases, phaseMeaning(phases));
  },
  load: (_, playback) => [
    phaseMeaning(phasesIn(playback)),
    'In the .hex file a row is one number: the first chip is in the highest place, after any zeros that fill the first hexadecimal digit.',
    'Start a row every PRI, and turn the transmitter off between them.',
  ],
};

const SHOTS = 'The rows are the shots x+, x-, y+ and y-, sent from left to right. 1 is on and 0 is off.';

export const onOff: Format = {
  title: 'Four on-off shots (.txt, .hex, .h)',
  kind: 'modulator',
  layout: 'a binary pair as x+ = (1 + x) / 2, x− = (1 − x) / 2, y+ and y−, as text, as hexadecimal and in a C header',
  precision: 'float64',
  adapt(request) {
    const { sequences } = request.code;
    if (sequences.length !== 2 || !hasOneModulus(sequences) || phaseCount(sequences) !== 2) {
      throw new InputError(
        `On-off shots need a binary pair, such as a Golay pair, and this code of ${sequences.length} × ${chipCount(request.code)} chips is not one.`,
      );
    }
    const schedule = { kind: 'conventional', pulses: 2, polarimetric: false } as const;
    const still = { receiver: undefined, measured: undefined, doppler: undefined };
    return clockedByChips({ ...request, ...still, schedule, content: 'train' });
  },
  files({ stem, streams: [{ pulses }] }) {
    const rows = pulses
      .toSorted((a, b) => a.name.replace('-', '').localeCompare(b.name.replace('-', '')))
      .flatMap((pulse) =>
        [1, -1].map((sign) => Uint16Array.from(chipsOf(pulse).re, (chip) => Number(sign * chip > 0))),
      );
    return digitFiles(stem, [{ stem: `${stem}-shots`, holds: 'the shots x+, x−, y+ and y−', rows }], 2, SHOTS);
  },
  load: () => [
    SHOTS,
    'Record the four responses r1 to r4 in that order. Correlate r1 − r2 with x = (x+) − (x−), correlate r3 − r4 with y = (y+) − (y−), and add the two. A steady background cancels with the sidelobes.',
    'The four shots take the place of the schedule and the receiver. The levels hold for a response that stays the same throughout them.',
  ],
};
