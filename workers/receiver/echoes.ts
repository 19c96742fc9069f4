// The signal path's echoes, laid out for the filter designer. Pulses whose surroundings are alike are one kind.
import { wholeChipsSuffice } from '../../shared/analysis/ambiguity/layout.ts';
import { fftSize } from '../../shared/dsp/fft.ts';
import { advanceCircularly } from '../../shared/dsp/resample.ts';
import { multiply, rotate, type Sequence } from '../../shared/dsp/sequence.ts';
import { dopplerWithinPulse, neighboursOf, type Neighbour } from '../../shared/waveform/echo.ts';
import {
  perShape,
  polarisationsOf,
  pulseLength,
  pulsesOn,
  shapeOf,
  type Polarisation,
} from '../../shared/waveform/pulse.ts';
import { smoothTapShape } from '../../shared/waveform/smooth-taps.ts';
import type { Train } from '../../shared/waveform/train.ts';
import { filterChips, type ChipGrid } from '../../shared/waveform/transmitter/chip-shape.ts';

/** A pulse whose echo meets the taps, with its gain over that of the taps' own pulse on V. */
interface Segment {
  samples: Sequence;
  gain: number;
  neighbour: Neighbour;
}

export interface PulseKind {
  pulses: number[];
  /** For each polarisation, the pulse's own echo first. */
  segments: Segment[][];
}

/** One polarisation's echoes, `offset` taps after each whole tap of delay. */
export interface EchoChannel {
  polarisation: number;
  offset: number;
}

/** Delays in 1 / bandwidth at which a sampled pulse's sidelobes are held down, with at least two in each sample. */
const DELAYS_PER_RESOLUTION = 4;

export class Echoes {
  readonly polarisations: Polarisation[];
  readonly kinds: PulseKind[] = [];
  /** The pulses, kind by kind: the order in which the solver keeps their taps. */
  readonly order: number[];
  readonly channels: EchoChannel[];
  /** The first and last whole lag at which an echo meets the taps. */
  readonly lags: [first: number, last: number];
  /** An FFT of this size holds those lags without wrapping. */
  readonly size: number;
  /** How the taps become samples. Its chips are the taps, and lags and offsets here count those. */
  readonly grid: ChipGrid;
  /** Taps by which the taps begin before the pulse, and the samples that are left over. */
  private readonly lead: number;
  private readonly skew: number;
  /** Whether delays between chips are interpolated, as a sampled pulse's are, and not read from finer samples. */
  private readonly interpolated: boolean;

  /** @param chips - The code's, which smooth taps are centred on. */
  constructor(
    readonly train: Train,
    readonly taps: number,
    readonly tapsPerChip = 1,
    chips = 0,
  ) {
    const { pulses, samplesPerChip, times, sampling } = train;
    const isSmooth = tapsPerChip > 1;
    const perTap = samplesPerChip / tapsPerChip;
    this.grid = isSmooth ? { samplesPerChip: perTap, chipShape: smoothTapShape(perTap) } : train;
    const tail = this.grid.chipShape?.tail ?? 0;
    const length = pulseLength(pulses) / perTap;
    const lead = isSmooth
      ? tail + tapsPerChip * (Math.floor((taps / tapsPerChip - chips) / 2) + chips / 2) - length / 2
      : Math.floor((taps + 2 * tail - length) / 2);
    this.lead = Math.floor(lead);
    this.skew = Math.round((lead - this.lead) * perTap);
    this.polarisations = polarisationsOf(pulses);
    // The analysis counts a smooth filter's delays up to two chips further.
    const lastLag = taps + 2 * tail - this.lead - 1 + (isSmooth ? 2 * tapsPerChip : 0);
    const neighbours = neighboursOf(times, 2 * (lastLag + 1) * perTap - 1);
    const overlaps = neighbours.length > 1;
    this.interpolated = sampling !== undefined && train.rectangular;
    const inSamples = !isSmooth && wholeChipsSuffice(train, neighbours) ? 1 : this.delaysPerTap();
    const offsets =
      sampling && this.interpolated ? Math.max(2, Math.ceil(DELAYS_PER_RESOLUTION / sampling.oversampling)) : inSamples;
    this.channels = this.polarisations.flatMap((_, polarisation) =>
      Array.from({ length: offsets }, (__, i) => ({ polarisation, offset: i / offsets })),
    );
    this.lags = [-lastLag - Number(offsets > 1), overlaps ? lastLag : Math.ceil(lead + length) - 1];
    this.size = fftSize(this.lags[1] - this.lags[0] + (overlaps ? taps : 1));
    this.sortIntoKinds(neighbours);
    this.order = this.kinds.flatMap((kind) => kind.pulses);
  }

  /**
   * Calls `put` with parts of b[i]: the echo at Doppler `theta` through the filter matched to one tap, where tap i meets
   * it at a delay of `offset` taps. Parts for one i add up, and i counts modulo `size`.
   */
  trace(segments: Segment[], theta: number, offset: number, put: (i: number, re: number, im: number) => void): void {
    const { train, grid, lead, skew, lags, taps } = this;
    const { samplesPerChip, chipShape } = grid;
    const tails = 2 * (chipShape?.tail ?? 0);
    const turns = dopplerWithinPulse(train.times, theta, pulseLength(train.pulses), 0);
    for (const { samples, gain, neighbour } of segments) {
      const firstSample = neighbour.shift + skew - (this.interpolated ? 0 : Math.round(offset * samplesPerChip));
      const first = Math.max(lags[0] - lead, Math.floor(firstSample / samplesPerChip) - tails);
      const end = Math.min(lags[1] + taps - lead, Math.ceil((firstSample + samples.re.length) / samplesPerChip));
      if (end <= first) continue;
      const chips = filterChips(multiply(samples, turns), grid, { firstSample, firstChip: first, chips: end - first });
      const moved = this.interpolated && offset ? advanceCircularly(chips, offset, this.size) : chips;
      const { re, im } = rotate(moved, theta * neighbour.time, gain);
      for (let i = 0; i < re.length; i++) put(lead + first + i, re[i], im[i]);
    }
  }

  /** Every sample, but the response of overlapping taps is smooth, and fewer delays hold it down. */
  private delaysPerTap(): number {
    const { samplesPerChip: samples, chipShape } = this.grid;
    if (!chipShape) return samples;
    let delays = Math.min(samples, Math.ceil(DELAYS_PER_RESOLUTION / this.tapsPerChip));
    while (samples % delays) delays++;
    return delays;
  }

  private sortIntoKinds(neighbours: Neighbour[]): void {
    let shapes = 0;
    const shapeFor = perShape((shape) => ({ id: shapes++, samples: shapeOf(shape) }));
    const known = new Map<string, PulseKind>();
    this.train.pulses.V.forEach((own, n) => {
      const segments = this.polarisations.map((polarisation) =>
        neighbours.flatMap((neighbour) => {
          const pulse = pulsesOn(this.train.pulses, polarisation)[n + neighbour.step];
          const meets = pulse && (neighbour.pulses?.has(n) ?? true);
          return meets ? [{ ...shapeFor(pulse), gain: pulse.gain / own.gain, neighbour }] : [];
        }),
      );
      const key = JSON.stringify(
        segments.map((all) => all.map(({ id, gain, neighbour }) => [id, gain, neighbour.time])),
      );
      const kind = known.get(key) ?? { pulses: [], segments };
      if (kind.pulses.push(n) === 1) this.kinds.push(kind);
      known.set(key, kind);
    });
  }
}
