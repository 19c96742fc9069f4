// The FM design on its own grid of samples, with frequencies in B and delays in 1 / B.
import type { EmissionMask } from '../../analysis/emission-mask.ts';
import type { Sequence } from '../../dsp/sequence.ts';

/** The most of the power that may lie outside B. */
export const OUT_OF_BAND = 0.01;

/** In dB. Under this budget the filter must stay close to the matched one. */
export const TIGHT_BUDGET = 0.2;

/** A pulse whose phase is free. It is sent as blur * (envelope exp(j phase)). */
export interface FreePulse {
  kind: 'free';
  /** What a matched filter holds. */
  intended: Sequence;
  /** The same after the transmitter's stages that have no memory. */
  envelope: Sequence;
  /** The response of those that have, of an odd length. */
  blur?: Float64Array;
  /** Coefficients of the phase's spline. */
  knots: number;
}

export interface FixedPulse {
  kind: 'fixed';
  /** As it is sent, with as many samples before its own width as after it. */
  sent: Sequence;
}

export interface FmProblem {
  pulse: FreePulse | FixedPulse;
  /** Samples in 1 / B: at least 4. */
  oversampling: number;
  /** Samples in the pulse's width. */
  samples: number;
  /** Taps before the pulse's width, and after it. They cover all that is sent. */
  lead: number;
  /** The filter passes nothing beyond this frequency, so that its taps can be taken at another rate. */
  highest: number;
  matched: boolean;
  /** Whether the pulse and the taps are even in time, so that opening targets mirror closing ones. */
  mirrored: boolean;
  /** The top Doppler times the pulse's width. */
  cycles: number;
  mainLobe: number;
  /** The most that the 3 dB width should be. */
  width3Db: number;
  maxSnrLoss: number;
  goal: 'psl' | 'isl';
  mask?: EmissionMask;
}
