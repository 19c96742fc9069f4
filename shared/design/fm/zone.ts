// Which delays of a moving target's response are its main lobe, and which Dopplers stand for all.
import { linspace, type Interval } from '../../dsp/interval.ts';
import type { Sequence } from '../../dsp/sequence.ts';
import { pulseTimes } from '../../waveform/doppler.ts';
import { rangeDopplerCoupling } from '../../waveform/echo.ts';

/** Up to this many Doppler cycles over the pulse, the main lobe must also stay within its bounds about zero delay. */
const STAYS_PUT = 0.5;

/** The samples by which the analysis moves this pulse's main lobe, for each Doppler cycle over `width` samples. */
export function ridgeSlope(pulse: Sequence, width: number): number {
  const train = {
    pulses: { V: [{ samples: pulse, reversed: false, gain: 1 }] },
    times: pulseTimes(1, [width], 1),
    ...{ samplesPerChip: 1, rectangular: true, sampling: { oversampling: 1 } },
  };
  return 2 * Math.PI * rangeDopplerCoupling(train, 'V');
}

/**
 * The delays that are main lobe by every way of counting: within `halfWidth` of the peak, of the ridge and, for slow
 * targets, of zero. `topCycles` is the fastest target's Doppler over the pulse.
 */
export function mainLobeZone(halfWidth: number, peak: number, ridge: number, topCycles: number): Interval {
  const centres = topCycles <= STAYS_PUT ? [peak, ridge, 0] : [peak, ridge];
  return [Math.max(...centres) - halfWidth, Math.min(...centres) + halfWidth];
}

/** Dopplers from zero to `top` and, unless the response is `mirrored`, to its negative; at most `steps` each way. */
export function dopplersTo(top: number, steps: number, mirrored: boolean): number[] {
  if (top === 0) return [0];
  const rising = [...linspace([0, top], steps + 1)];
  return mirrored ? rising : [...rising, ...rising.slice(1).map((cycles) => -cycles)];
}
