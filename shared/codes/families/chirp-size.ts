// A chirp's size in seconds and hertz. Its recipe keeps the time-bandwidth product and the bandwidth.
import { InputError } from '../../errors.ts';
import { formatNumber, significant } from '../../format.ts';
import { LIMITS } from '../../limits.ts';
import type { Recipe } from '../code.ts';
import { familyRequestSchema, type FamilyRequest } from './request.ts';

type Size = Pick<FamilyRequest, 'timeBandwidth' | 'pulseWidth' | 'bandwidth'>;

/** Any two of the three give the third. The product alone leaves the bandwidth to the radar. */
export function chirpSize({ timeBandwidth, pulseWidth, bandwidth }: Size): Size {
  if (pulseWidth === undefined && (timeBandwidth !== undefined || bandwidth === undefined)) return {};
  if (pulseWidth !== undefined && bandwidth === undefined && timeBandwidth !== undefined) {
    return { pulseWidth: undefined, bandwidth: significant(timeBandwidth / pulseWidth, 14) };
  }
  if (pulseWidth === undefined || bandwidth === undefined) {
    throw new InputError('Give the pulse width and the bandwidth together, such as 10 us and 20 MHz.');
  }
  const product = significant(pulseWidth * bandwidth, 14);
  if (timeBandwidth !== undefined && Math.abs(timeBandwidth / product - 1) > 1e-9) {
    throw new InputError('Give two of the pulse width, the bandwidth and the time-bandwidth product.');
  }
  if (product < 1 || product > LIMITS.length) {
    throw new InputError(
      `The pulse width times the bandwidth is ${formatNumber(product, 4)}, and must be from 1 to ${LIMITS.length}.`,
    );
  }
  return { pulseWidth: undefined, timeBandwidth: product };
}

/** The request that makes a chirp again; undefined for any other code, or for one that was changed afterwards. */
export function chirpRequestOf({
  method,
  parameters,
}: Recipe): (FamilyRequest & { timeBandwidth: number }) | undefined {
  if (parameters.timeBandwidth === undefined) return undefined;
  const { spectrum: name, attenuationDb, nbar, beta, ...others } = parameters as Partial<Recipe['parameters']>;
  const spectrum = name === undefined ? undefined : { name, attenuationDb, nbar, beta };
  const request = familyRequestSchema.safeParse({ ...others, family: method, spectrum }).data;
  return request?.timeBandwidth === undefined ? undefined : { ...request, timeBandwidth: request.timeBandwidth };
}

/** The same chirp with another pulse width and bandwidth. A hyperbolic sweep is made for this carrier. */
export function resizedChirp(
  request: FamilyRequest,
  { pulseWidth, bandwidth, carrier }: { pulseWidth: number; bandwidth: number; carrier: number },
): FamilyRequest {
  const { oversampling, fractionalBandwidth } = request;
  // A pulse that would pass the limit on samples takes the default, which is as many as fit.
  const fits = oversampling !== undefined && pulseWidth * bandwidth * oversampling <= LIMITS.length;
  return {
    ...{ ...request, timeBandwidth: undefined, pulseWidth, bandwidth },
    oversampling: fits ? oversampling : undefined,
    ...(fractionalBandwidth !== undefined && { fractionalBandwidth: undefined, carrier }),
  };
}
