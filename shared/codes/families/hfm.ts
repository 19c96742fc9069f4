import { conjugateReverse } from '../../dsp/sequence.ts';
import { InputError } from '../../errors.ts';
import { formatNumber } from '../../format.ts';
import type { Family } from './family.ts';
import type { FamilyRequest } from './request.ts';
import { chirp } from './sampled.ts';

const USUAL_FRACTION = 0.5;

/** B over the carrier, which is the middle of the swept band. */
function fractionOf({ fractionalBandwidth, bandwidth, carrier }: FamilyRequest): number {
  if (carrier === undefined) {
    if (fractionalBandwidth !== undefined || bandwidth === undefined) return fractionalBandwidth ?? USUAL_FRACTION;
    throw new InputError('A hyperbolic sweep depends on its carrier. Give that, or the fractional bandwidth.');
  }
  if (bandwidth === undefined || fractionalBandwidth !== undefined) {
    throw new InputError('Give the carrier with the bandwidth, or the fractional bandwidth in place of it.');
  }
  if (bandwidth >= 2 * carrier)
    throw new InputError('The sweep would reach 0 Hz: keep the bandwidth under twice the carrier.');
  return bandwidth / carrier;
}

export const hfm: Family = {
  title: 'Hyperbolic FM',
  formula:
    'The period falls evenly from f₁ to f₂: f = f₁ f₂ / (f₀ − B t / T), for |t| < T / 2 and a carrier f₀ midway.',
  source: 'Kroszczyński, “Pulse compression by means of linear-period modulation”',
  takes: [
    'timeBandwidth',
    'pulseWidth',
    'bandwidth',
    'carrier',
    'fractionalBandwidth',
    'oversampling',
    'sweep',
    'taper',
  ],
  example: 100,
  build(request) {
    const fraction = fractionOf(request);
    const { sweep = 'up' } = request;
    // The integral of f - f0, with frequencies in units of B.
    const carrier = 1 / fraction;
    const exact = (t: number): number => -(carrier ** 2 - 0.25) * Math.log1p(-t / carrier) - carrier * t;
    // In a very narrow band those two terms cancel, and their series is the more exact.
    const series = (t: number): number => (t * t) / 2 + fraction * t * ((t * t) / 3 - 0.25);
    const upward = fraction < 1e-5 ? series : exact;
    const member = chirp(request, upward);
    const [up] = chirp({ ...request, sweep: 'up' }, upward).sequences;
    // The way down retraces the same frequencies, which the conjugate alone would mirror.
    const down = conjugateReverse(up);
    return {
      ...member,
      sequences: { up: [up], down: [down], both: [up, down] }[sweep],
      label: `${member.label}, B / f₀ ${formatNumber(fraction, 3)}`,
      chosen: { ...member.chosen, carrier: undefined, fractionalBandwidth: fraction },
    };
  },
};
