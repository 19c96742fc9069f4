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

/** One polarisation's echoes, `offset` chips after each whole chip of delay. */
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
  /** The first and last whole-chip lag at which an echo meets the taps. */
  readonly lags: [first: number, last: number];
  /** An FFT of this size holds those lags without wrapping. */
  readonly size: number;
  /** How the taps become samples. */
  readonly grid: ChipGrid;
  /** Chips by which the taps begin before the pulse. */
  private readonly lead: number;
  /** Whether delays between chips are interpolated, as a sampled pulse's are, and not read from finer samples. */
  private readonly interpolated: boolean;

  constructor(
    readonly train: Train,
    readonly taps: number,
  ) {
    const { pulses, samplesPerChip, times, sampling, chipShape } = train;
    this.grid = train;
    const tails = 2 * (chipShape?.tail ?? 0);
    const chips = pulseLength(pulses) / samplesPerChip;
    this.lead = Math.floor((taps + tails - chips) / 2);
    this.polarisations = polarisationsOf(pulses);
    const lastLag = taps + tails - this.lead - 1;
    const neighbours = neighboursOf(times, 2 * (lastLag + 1) * samplesPerChip - 1);
    const overlaps = neighbours.length > 1;
    this.interpolated = sampling !== undefined && train.rectangular;
    const inSamples = wholeChipsSuffice(train, neighbours) ? 1 : samplesPerChip;
    const offsets =
      sampling && this.interpolated ? Math.max(2, Math.ceil(DELAYS_PER_RESOLUTION / sampling.oversampling)) : inSamples;
    this.channels = this.polarisations.flatMap((_, polarisation) =>
      Array.from({ length: offsets }, (__, i) => ({ polarisation, offset: i / offsets })),
    );
    this.lags = [-lastLag - Number(offsets > 1), overlaps ? lastLag : this.lead + chips - 1];
    this.size = fftSize(this.lags[1] - this.lags[0] + (overlaps ? taps : 1));
    this.sortIntoKinds(neighbours);
    this.order = this.kinds.flatMap((kind) => kind.pulses);
  }

  /**
   * Calls `put` with parts of b[i]: the echo at Doppler `theta` through the filter matched to one chip, where tap i meets
   * it at a delay of `offset` chips. Parts for one i add up, and i counts modulo `size`.
   */
  trace(segments: Segment[], theta: number, offset: number, put: (i: number, re: number, im: number) => void): void {
    const { train, lead, lags, taps } = this;
    const { samplesPerChip, times, chipShape } = train;
    const tails = 2 * (chipShape?.tail ?? 0);
    const turns = dopplerWithinPulse(times, theta, pulseLength(train.pulses), 0);
    for (const { samples, gain, neighbour } of segments) {
      const firstSample = neighbour.shift - (this.interpolated ? 0 : Math.round(offset * samplesPerChip));
      const first = Math.max(lags[0] - lead, Math.floor(firstSample / samplesPerChip) - tails);
      const end = Math.min(lags[1] + taps - lead, Math.ceil((firstSample + samples.re.length) / samplesPerChip));
      if (end <= first) continue;
      const chips = filterChips(multiply(samples, turns), train, { firstSample, firstChip: first, chips: end - first });
      const moved = this.interpolated && offset ? advanceCircularly(chips, offset, this.size) : chips;
      const { re, im } = rotate(moved, theta * neighbour.time, gain);
      for (let i = 0; i < re.length; i++) put(lead + first + i, re[i], im[i]);
    }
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
