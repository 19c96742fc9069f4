// The FM pulse's rise time, which decides how fast its spectrum falls outside the band.
import { maskLevelDb, type EmissionMask } from '../../analysis/emission-mask.ts';
import { emissionOf, type Emission } from '../../analysis/emission.ts';
import { sampleFm, type FmShape } from '../../codes/fm-pulse.ts';
import { linspace } from '../../dsp/interval.ts';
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
/** A plain sweep tells what a design can reach: its width over B, its taper, and the margin that it should have. */
const PROBE = { width: 0.9, taper: 1.2, roomDb: 3 };
/** Unasked, an edge takes no more of the pulse than this, since it costs energy at the same peak power. */
const LONGEST_EDGE = 0.25;
/** Where a mask is this low, it is no part of the band; and a mask that is this much wider than B leaves room. */
const CLOSED_DB = -30;
const MASK_OVER_BAND = 1.3;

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

export const usualEdge = ({ timeBandwidth }: FmSize): number =>
  Math.max(USUAL_EDGE, 1 / timeBandwidth, 8 / timeBandwidth ** 2);

/** The shares of the pulse that an edge may take, in the order in which to try them. */
export function edgesFor(request: FmRequest, size: FmSize): number[] {
  const { riseTime, mask } = request;
  if (mask) requireBandInside(mask, bandwidthFor(size, 'A mask'));
  if (riseTime !== undefined) {
    const width = size.timeBandwidth / bandwidthFor(size, 'The rise time');
    if (riseTime <= (width / 2) * (1 + 1e-9)) return [Math.min(0.5, riseTime / width)];
    throw new InputError(`The rise time is at most half the pulse: ${formatQuantity(width / 2, 'time')}.`);
  }
  const edges = edgesFrom(usualEdge(size)).filter((edge, i) => i === 0 || edge <= LONGEST_EDGE);
  const everyOther = (_: number, i: number): boolean => i % 2 === 0;
  if (!mask) return edges.filter(everyOther);
  // The shortest edge that leaves a design room under the mask or, failing that, comes within a decibel of the best.
  const margins: number[] = [];
  while (margins.length < edges.length && Math.max(...margins) < PROBE.roomDb) {
    margins.push(probe(edges[margins.length], request, size).maskMarginDb ?? Infinity);
  }
  const enough = Math.max(...margins) < PROBE.roomDb ? Math.max(...margins) - 1 : PROBE.roomDb;
  return edges.slice(margins.findIndex((margin) => margin >= enough)).filter(everyOther);
}

/** Throws InputError if the mask closes inside the band, so that no pulse could fill it. */
function requireBandInside(mask: EmissionMask, bandwidth: number): void {
  const open = linspace([-bandwidth / 2, bandwidth / 2], 1001).filter((hertz) => maskLevelDb(mask, hertz) > CLOSED_DB);
  const width = open.length > 0 ? open[open.length - 1] - open[0] : 0;
  if (width >= 0.95 * bandwidth) return;
  const [asked, narrower] = [bandwidth, width / MASK_OVER_BAND].map((hertz) => formatQuantity(hertz, 'frequency', 2));
  const remedy = width > 0 ? `an occupied bandwidth of about ${narrower}, or ` : '';
  throw new InputError(
    `The mask is narrower than the band of ${asked}. Use ${remedy}a mask at least ${formatQuantity(MASK_OVER_BAND * bandwidth, 'frequency', 2)} wide.`,
  );
}

/** Says what would keep the band, which a design with this edge did not. */
export function bandRefusal(outOfBand: number, edge: number, { mask }: FmRequest, size: FmSize): InputError {
  const { timeBandwidth, bandwidth } = size;
  const longer = Math.min(0.5, Math.max(usualEdge(size), 2 * edge));
  const rise = bandwidth && edge < 0.5 && formatQuantity((longer * timeBandwidth) / bandwidth, 'time');
  const kept = `${mask ? 'both the mask and ' : ''}99% of its power in the band`;
  return new InputError(
    `This pulse cannot keep ${kept}: ${(100 * outOfBand).toFixed(1)}% stays outside. Use ${rise ? `a rise time of at least ${rise}, ` : ''}a longer pulse, a wider band, or less drive.`,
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
