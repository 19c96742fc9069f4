// The Dopplers at which a train's designers hold its level down, and the signal path's echo there as a short series.
import { linspace } from '../../dsp/interval.ts';
import { rotate, sequenceOf, type Sequence } from '../../dsp/sequence.ts';
import { echoTerm, middleOf, seriesLength } from '../../waveform/echo.ts';
import { signalChain } from '../../waveform/signal-path.ts';
import type { TrainRequest } from './request.ts';

/** The series ends at a term this far below the first-order one. */
const SERIES_TOLERANCE = 1e-4;
/** Lobes that a deep null adds to a range, beyond those its width holds. */
const EXTRA_LOBES = 4;

/** A target at Doppler `theta`, seen in a filter tuned `offset` below it. Both are in radians per pulse. */
export interface DesignPoint {
  theta: number;
  offset: number;
}

/**
 * The g_m for which a pulse a echoes as sum_m theta^m g_m a, chip by chip. They are the series terms of the echo of an
 * uncoded pulse, so they hold whatever the transmitter does to each chip alone.
 */
export function echoEnvelopes({ sequences, hardware, centre, maxDoppler }: TrainRequest): Sequence[] {
  const { train } = signalChain(
    {
      sequences: [sequenceOf(sequences[0].re.map(() => 1))],
      schedule: { kind: 'conventional', pulses: 1, polarimetric: false },
    },
    { ...hardware, oversampling: 1, bandwidth: undefined, amplifier: undefined, predistort: false },
  );
  const turn = (Math.abs(centre) + maxDoppler) * middleOf(train);
  let factorial = 1;
  return Array.from({ length: seriesLength(turn, SERIES_TOLERANCE * turn) }, (_, m) =>
    rotate(echoTerm(train.pulses.V[0].samples, train.times, m), (m * Math.PI) / 2, 1 / (factorial *= m || 1)),
  );
}

/**
 * Chebyshev points, about `density` to a lobe. In a bank, many targets lie at each offset from some filter. The level is
 * nearly convex in their Doppler, so the slowest and the fastest stand for them all.
 */
export function designPoints({ pulses, centre, maxDoppler, bank }: TrainRequest, density: number): DesignPoint[] {
  // Targets that alias come at every offset, at either end of the range.
  const aliases = bank && maxDoppler > Math.PI;
  const widest = aliases ? Math.PI : bank ? 2 * maxDoppler : maxDoppler;
  const points = 1 + Math.ceil(density * ((widest * pulses) / 2 + EXTRA_LOBES));
  return Array.from(linspace([0, Math.PI], points)).flatMap((angle) => {
    const offset = widest * Math.cos(angle);
    const inBank = [Math.max(0, offset) - maxDoppler, Math.min(0, offset) + maxDoppler];
    const speeds = aliases ? [-maxDoppler, maxDoppler] : bank ? inBank : [offset];
    return speeds.map((speed) => ({ theta: centre + speed, offset }));
  });
}
