// The FM pulse's rise time, which decides how fast its spectrum falls outside the band.
import { emissionOf, type Emission } from '../../analysis/emission.ts';
import { sampleFm, type FmShape } from '../../codes/fm-pulse.ts';
import { InputError } from '../../errors.ts';
import { formatDb, formatQuantity } from '../../format.ts';
import type { FmRequest } from './request.ts';
import { loneHardware, ONE_PULSE } from './sending.ts';
import { bandwidthFor, type FmSize } from './size.ts';
import { taperedSweep } from './sweeps.ts';

/** The usual edge is this share of the pulse, and at least 1 / B. Under BT 8 it is longer still, to keep the band. */
const USUAL_EDGE = 0.02;
/** Longer edges are tried in steps of this factor, up to half the pulse. */
const LONGER = 1.4;
/** A plain sweep tells what a design can reach: its width over B, and its taper. */
const PROBE = { width: 0.9, taper: 1.2 };

/** A knot every 2 / B: a freer phase would hide sidelobes between the samples. */
export const knotsOf = ({ timeBandwidth }: FmSize): number => Math.max(4, Math.round(timeBandwidth / 2)) + 3;

/** Of the pulse as the request's transmitter sends it. Without a size in SI units, B is 1 Hz. */
function fmEmission(shape: FmShape, request: FmRequest, { samples, oversampling, bandwidth = 1 }: FmSize): Emission {
  const waveform = { sequences: [sampleFm(shape, samples)], sampling: { oversampling }, schedule: ONE_PULSE };
  return emissionOf(waveform, loneHardware(request, bandwidth * oversampling), request.mask);
}

const keeps = ({ maskMarginDb }: Emission): boolean => (maskMarginDb ?? 0) >= 0;

function probe(edge: number, request: FmRequest, size: FmSize, width = PROBE.width): Emission {
  return fmEmission(
    { edge, phase: taperedSweep(knotsOf(size), width * size.timeBandwidth, PROBE.taper) },
    request,
    size,
  );
}

function edgesFrom(first: number): number[] {
  const edges = [first];
  while (edges[edges.length - 1] < 0.5) edges.push(Math.min(0.5, LONGER * edges[edges.length - 1]));
  return edges;
}

const usualEdge = ({ timeBandwidth }: FmSize): number =>
  Math.max(USUAL_EDGE, 1 / timeBandwidth, 8 / timeBandwidth ** 2);

/** The shares of the pulse that an edge may take, in the order in which to try them. */
export function edgesFor(request: FmRequest, size: FmSize): number[] {
  const { riseTime, mask } = request;
  if (riseTime !== undefined) {
    const width = size.timeBandwidth / bandwidthFor(size, 'The rise time');
    if (riseTime <= (width / 2) * (1 + 1e-9)) return [Math.min(0.5, riseTime / width)];
    throw new InputError(`The rise time is at most half the pulse: ${formatQuantity(width / 2, 'time')}.`);
  }
  const edges = edgesFrom(usualEdge(size));
  if (!mask) return edges.filter((_, i) => i % 2 === 0);
  bandwidthFor(size, 'A mask');
  // The shortest edge that keeps the mask or, if only a design might, that comes within a decibel of the best.
  const margins: number[] = [];
  while (margins.length < edges.length && Math.max(...margins) < 0) {
    margins.push(probe(edges[margins.length], request, size).maskMarginDb ?? 0);
  }
  const enough = Math.max(...margins) < 0 ? Math.max(...margins) - 1 : 0;
  const first = margins.findIndex((margin) => margin >= enough);
  return edges.slice(first).filter((_, i) => i === 0 || i === 2);
}

/** Says what would keep the band, which a design with this edge did not. */
export function bandRefusal(outOfBand: number, edge: number, size: FmSize): InputError {
  const { timeBandwidth, bandwidth } = size;
  const rise = bandwidth ? formatQuantity((usualEdge(size) * timeBandwidth) / bandwidth, 'time') : '1 / B';
  const slower = edge < usualEdge(size) ? `a rise time of at least ${rise}, ` : '';
  return new InputError(
    `This pulse cannot keep 99% of its power in the band: ${(100 * outOfBand).toFixed(1)}% stays outside. Use ${slower}a longer pulse, a wider band, or less drive.`,
  );
}

/** Says what would keep the mask, which the design with this edge and emission did not. */
export function maskRefusal(reached: Emission, edge: number, request: FmRequest, size: FmSize): InputError {
  const { maskMarginDb, maskMarginAt = 0 } = reached;
  const bandwidth = bandwidthFor(size, 'A mask');
  const width = size.timeBandwidth / bandwidth;
  const edges = edgesFrom(edge);
  const slower = edges.slice(1).find((longer) => keeps(probe(longer, request, size)));
  const narrower = [0.9, 0.8, 0.7, 0.6, 0.5, 0.4, 0.3, 0.2, 0.1].find(
    (share) => share * size.timeBandwidth >= 4 && keeps(probe(edge, request, size, share * PROBE.width)),
  );
  const over = formatDb(-(maskMarginDb ?? 0));
  const remedies = [
    slower && `a rise time of ${formatQuantity(slower * width, 'time')}`,
    narrower && `an occupied bandwidth of ${formatQuantity(narrower * bandwidth, 'frequency')}`,
    `a mask that is ${formatDb(Math.ceil(-(maskMarginDb ?? 0)), 0)} higher`,
  ];
  return new InputError(
    `The pulse cannot keep the mask: it is ${over} over at ${formatQuantity(Math.abs(maskMarginAt), 'frequency')} from the carrier. Use ${remedies.filter(Boolean).join(', or ')}.`,
  );
}
