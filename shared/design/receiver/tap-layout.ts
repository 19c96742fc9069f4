// The length and spacing of a designed filter's taps, where the user leaves them open.
import { dot, orthogonalise } from '../../dsp/linear-algebra.ts';
import { InputError } from '../../errors.ts';
import { formatCount, formatNumber, formatQuantity } from '../../format.ts';
import type { MeasuredPulses } from '../../waveform/measured.ts';
import type { Hardware } from '../../waveform/model.ts';
import { RECEIVER_LIMITS } from '../../waveform/receiver-spec.ts';
import { chipsOf } from '../../waveform/schedule/schedule.ts';
import { tapSpan, type TapLayout } from '../../waveform/smooth-taps.ts';
import { quarterTurned } from '../../waveform/transmitter/msk.ts';
import type { WaveformSpec } from '../../waveform/waveform.ts';

type Asked = Omit<WaveformSpec, 'receiver'> & Partial<TapLayout> & { hardware?: Hardware };

/** An amplifier distorts each end of the pulse, and the filter must reach a pulse's length beyond it to cancel that. */
export const PULSE_LENGTHS = 3;
const USUAL_TAPS_PER_CHIP = 2;
/** Past these many taps for a pulse, or for a train or a long train's block, a design takes minutes: it is not begun unasked. */
const MOST_UNASKED = { pulse: 768, train: 3072, pulses: 32 };
/** Chips at each end of a measured pulse that are fitted, and the misfit that counts, in chips' worth of energy. */
const FITTED_CHIPS = 128;
const LEAST_MISFIT = 1e-4;

/**
 * Whether the pulses are more than their chips through one linear filter, with a droop. The fit is by least squares, at
 * each place within a chip, on the neighbouring chips times a quadratic in time.
 */
export function isNonlinear(measured: MeasuredPulses, { sequences, chips: shape }: Asked): boolean {
  const { v, tail, samplesPerChip, noiseLimitDb } = measured;
  const { length } = sequences[0].re;
  const all = Array.from({ length: length + 2 * tail }, (_, c) => c);
  const places = all.filter((c) => c < FITTED_CHIPS || c >= all.length - FITTED_CHIPS);
  const kinds = v.filter((kind) => kind.sequence < sequences.length).slice(0, 8);
  const sent = kinds.map((kind) =>
    shape === 'msk' ? quarterTurned(chipsOf(kind, sequences)) : chipsOf(kind, sequences),
  );
  // A complex column is held as its real and imaginary parts in turn.
  const column = (at: (k: number, c: number) => number[]): Float64Array =>
    Float64Array.from(kinds.flatMap((_, k) => places.flatMap((c) => at(k, c))));
  const basis: Float64Array[] = [];
  for (let shift = 0; shift <= 2 * tail; shift++) {
    for (const power of [0, 1, 2]) {
      for (const isTurned of [false, true]) {
        const term = column((k, c) => {
          const [re, im] = [sent[k].re, sent[k].im].map(
            (part) => (part[c - shift] ?? 0) * (c / all.length - 0.5) ** power,
          );
          return isTurned ? [-im, re] : [re, im];
        });
        const size = Math.sqrt(dot(orthogonalise(term, basis), term));
        if (size > 1e-9) basis.push(term.map((value) => value / size));
      }
    }
  }
  let misfit = 0;
  for (let s = 0; s < samplesPerChip; s++) {
    const found = column((k, c) =>
      [kinds[k].samples.re, kinds[k].samples.im].map((part) => part[c * samplesPerChip + s] ?? 0),
    );
    misfit += dot(orthogonalise(found, basis), found) / samplesPerChip / kinds.length;
  }
  // The stated limit is about 5 / (chips x kinds) of a chip's noise in a kind's mean. This is 2.5 times the noise.
  const noise = 0.5 * places.length * samplesPerChip * length * kinds.length * 10 ** ((noiseLimitDb ?? -Infinity) / 10);
  return misfit > LEAST_MISFIT + noise;
}

/** Whether an amplifier has bent the pulses, and the user has left the taps open. */
function wantsSmoothTaps(asked: Asked): boolean {
  const { taps, tapsPerChip, hardware, measured, sampling, chips } = asked;
  if ((taps ?? tapsPerChip) !== undefined || !hardware || sampling || chips === 'band-limited') return false;
  return measured
    ? measured.samplesPerChip > 1 && isNonlinear(measured, asked)
    : !!hardware.amplifier && !hardware.predistort;
}

/** As asked; or 2 where an amplifier has bent the pulses, which one tap a chip cannot undo, and no length was given. */
export function tapsPerChipFor(asked: Asked): number {
  const { tapsPerChip, hardware, sampling, sequences, schedule } = asked;
  if (tapsPerChip !== undefined && tapsPerChip > 1) {
    if (!hardware) throw new InputError('Several taps a chip need the physical model, with its chip rate and PRI.');
    if (sampling)
      throw new InputError('A sampled pulse’s filter has one tap for each of its samples. Leave out the taps a chip.');
  }
  if (tapsPerChip !== undefined) return tapsPerChip;
  const taps = PULSE_LENGTHS * USUAL_TAPS_PER_CHIP * sequences[0].re.length;
  const isQuick =
    taps <= MOST_UNASKED.pulse && taps * Math.min(schedule.pulses, MOST_UNASKED.pulses) <= MOST_UNASKED.train;
  return isQuick && wantsSmoothTaps(asked) ? USUAL_TAPS_PER_CHIP : 1;
}

/**
 * Taps for each pulse, a whole number of chips' worth.
 *
 * @param sent - The chips that a pulse lasts, with what filters have added.
 * @param period - The PRI in chips.
 */
export function tapCountFor({ taps, sequences }: Asked, tapsPerChip: number, sent: number, period: number): number {
  const chips = sequences[0].re.length;
  const most = Math.min(Math.floor(period) - 4, Math.floor(RECEIVER_LIMITS.taps / tapsPerChip));
  const usual = tapsPerChip > 1 ? Math.min(PULSE_LENGTHS * chips, most) : chips;
  if (taps === undefined) return tapsPerChip * Math.max(usual, sent);
  // A band-limited pulse is longer than its code, by its tails.
  return taps < chips * tapsPerChip ? taps : tapsPerChip * Math.max(Math.ceil(taps / tapsPerChip), sent);
}

/** What smooth taps cost, beside one a chip over the pulse. Or else, if they would help, how to get them. */
export function tapCostNote(layout: TapLayout & { mainLobe: number }, asked: Asked): string | undefined {
  const { taps, tapsPerChip = 1, mainLobe } = layout;
  if (tapsPerChip === 1 || !asked.hardware) {
    return wantsSmoothTaps(asked)
      ? 'An amplifier bends these pulses, which one tap a chip cannot undo. Predistort them, or ask for 2 taps a chip: at this size that design takes minutes.'
      : undefined;
  }
  const chips = asked.sequences[0].re.length;
  const beyond = formatQuantity((tapSpan(layout) - chips) / 2 / (asked.chipRate ?? asked.hardware.chipRate), 'time', 3);
  const why = asked.tapsPerChip === undefined ? ' They were chosen because an amplifier bends these pulses.' : '';
  return `The filters have ${tapsPerChip} smooth taps a chip, ${formatCount(taps)} a pulse.${why} They take ${formatNumber(taps / chips, 3)} times the storage of one a chip over the pulse, and as many times the multiplies for each delay. They reach ${beyond} beyond each end of the pulse, which near targets need free of the transmitter, and their main lobe is ±${mainLobe} chips.`;
}
