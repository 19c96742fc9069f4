// The size of an FM design, from whichever of its measures a request gives.
import { chipCount, type Code } from '../../codes/code.ts';
import { InputError } from '../../errors.ts';
import { formatCount, formatNumber, formatQuantity } from '../../format.ts';
import { LIMITS } from '../../limits.ts';
import { dopplerFrequency, waveSpeedOf } from '../../waveform/radar.ts';
import { FM_LIMITS, type FmRequest } from './request.ts';

/** 3 dB widths, in 1 / B: the most by default, what a resolution alone is given, and the least that B allows. */
const WIDTH = { most: 1.5, usual: 1.3, least: 1 };
/** A filter needs a little more than the pulse's band. */
const LEAST_FIXED_OVERSAMPLING = 1.5;

export interface FmSize {
  /** Of the result: its values, and how many lie in 1 / B. */
  samples: number;
  oversampling: number;
  timeBandwidth: number;
  /** B in hertz, if the request has a size in SI units. */
  bandwidth?: number;
  dopplerCycles: number;
  /** The most that the 3 dB width should be, in 1 / B. */
  width3Db: number;
}

type Grid = Omit<FmSize, 'dopplerCycles' | 'width3Db'>;

const hertz = (value: number): string => formatQuantity(value, 'frequency');

function fixedGrid(pulse: Code, request: FmRequest): Grid {
  const { pulseWidth, occupiedBandwidth, measured, matched, timeBandwidth, resolution, riseTime } = request;
  if (matched) throw new InputError('A fixed pulse and its matched filter leave nothing to design.');
  if ((timeBandwidth ?? resolution ?? riseTime) !== undefined) {
    throw new InputError('A fixed pulse has its own time-bandwidth product, resolution and rise time. Leave them out.');
  }
  const oversampling = pulse.sampling?.oversampling ?? 1;
  if (pulse.sequences.length > 1 || oversampling < LEAST_FIXED_OVERSAMPLING) {
    throw new InputError(
      `The fixed pulse must be one sampled pulse, with at least ${LEAST_FIXED_OVERSAMPLING} samples in 1 / bandwidth. For a code of chips, design its receiver: analyze --filter designed.`,
    );
  }
  const samples = chipCount(pulse);
  const chipRate = request.chipRate ?? measured?.chipRate ?? (pulseWidth && samples / pulseWidth);
  const bandwidth = chipRate ? chipRate / oversampling : occupiedBandwidth;
  return { samples, oversampling, timeBandwidth: samples / oversampling, bandwidth };
}

function freeGrid(request: FmRequest): Grid {
  const { timeBandwidth: given, pulseWidth, occupiedBandwidth, resolution, oversampling } = request;
  if (request.measured || request.chipRate) throw new InputError('A capture or a chip rate goes with a fixed pulse.');
  const band = occupiedBandwidth ?? (resolution && (WIDTH.usual * waveSpeedOf(request)) / (2 * resolution));
  const product = band && pulseWidth ? band * pulseWidth : given;
  if (product === undefined) {
    throw new InputError(
      'Give the time-bandwidth product, or the pulse width with the occupied bandwidth or resolution.',
    );
  }
  if (given !== undefined && Math.abs(product / given - 1) > 1e-6) {
    throw new InputError(
      `This pulse width and band have a product of ${formatNumber(product, 5)}. Give only two of the three.`,
    );
  }
  const [least, most] = FM_LIMITS.timeBandwidth;
  if (band && pulseWidth && (product < least * (1 - 1e-9) || product > most)) {
    const [bound, word] = product < least ? [least, 'least'] : [most, 'most'];
    throw new InputError(
      `The time-bandwidth product is ${formatNumber(product, 3)}, and must be at ${word} ${formatCount(bound)}. Use a band of at ${word} ${hertz(bound / pulseWidth)}, or a pulse of at ${word} ${formatQuantity(bound / band, 'time')}.`,
    );
  }
  const samples = Math.round(product * oversampling);
  if (samples > LIMITS.length) {
    throw new InputError(
      `The pulse would have ${formatCount(samples)} samples, and the most is ${formatCount(LIMITS.length)}. Use an oversampling of ${Math.floor(LIMITS.length / product)}: it still exports at any rate.`,
    );
  }
  return {
    samples,
    oversampling,
    timeBandwidth: samples / oversampling,
    bandwidth: band ?? (pulseWidth && product / pulseWidth),
  };
}

/** B, for a setting that is in SI units. */
export function bandwidthFor({ bandwidth }: Pick<FmSize, 'bandwidth'>, what: string): number {
  if (bandwidth === undefined) throw new InputError(`${what} needs the pulse width or the occupied bandwidth too.`);
  return bandwidth;
}

function cyclesOf(request: FmRequest, grid: Grid): number {
  const { dopplerCycles, maxSpeed, carrier, waveSpeed, speedBands } = request;
  if (dopplerCycles !== undefined && maxSpeed !== undefined)
    throw new InputError('Give the top speed or the Doppler cycles, not both.');
  if (maxSpeed && !carrier) throw new InputError('The top speed needs the carrier too.');
  const cycles =
    maxSpeed && carrier
      ? (dopplerFrequency(maxSpeed, { carrier, waveSpeed }) * grid.timeBandwidth) / bandwidthFor(grid, 'The top speed')
      : (dopplerCycles ?? 0);
  const most = Math.min(FM_LIMITS.cyclesPerFilter, grid.timeBandwidth / 2);
  if (cycles / speedBands <= most) return cycles;
  const needed = Math.ceil(cycles / most);
  const remedy = needed <= FM_LIMITS.speedBands[1] ? `Use at least ${needed} speed bands` : 'Lower the top speed';
  throw new InputError(
    `The fastest target turns ${formatNumber(cycles, 3)} cycles over the pulse, and one filter serves ${formatNumber(most, 3)}. ${remedy}, or shorten the pulse.`,
  );
}

function widthOf(request: FmRequest, grid: Grid): number {
  const { mainLobe, resolution, pulse } = request;
  if (mainLobe >= grid.timeBandwidth) {
    throw new InputError(
      `A main lobe of ±${mainLobe} / B is as wide as the pulse. Keep it under ${formatNumber(grid.timeBandwidth, 4)}.`,
    );
  }
  const most = Math.max(WIDTH.most, mainLobe / 2);
  if (resolution === undefined || pulse) return most;
  const metres = waveSpeedOf(request) / (2 * bandwidthFor(grid, 'The resolution'));
  if (resolution >= WIDTH.least * metres) return Math.min(most, resolution / metres);
  throw new InputError(
    `This band resolves ${formatQuantity(WIDTH.least * metres, 'distance')} at best. Ask for that, or for a band of ${hertz((WIDTH.usual * waveSpeedOf(request)) / (2 * resolution))}.`,
  );
}

/** Throws InputError, with what would work, for a size that is incomplete or impossible. */
export function fmSize(request: FmRequest): FmSize {
  const grid = request.pulse ? fixedGrid(request.pulse, request) : freeGrid(request);
  return { ...grid, dopplerCycles: cyclesOf(request, grid), width3Db: widthOf(request, grid) };
}
