// What is said of a finished FM design: its code, its size in SI units, and its notes.
import { makeCode, type Code } from '../../codes/code.ts';
import { FM_METHOD, sampleFm, type FmShape } from '../../codes/fm-pulse.ts';
import { formatDb, formatNumber } from '../../format.ts';
import { waveSpeedOf } from '../../waveform/radar.ts';
import { usualEdge } from './edges.ts';
import { OUT_OF_BAND } from './problem.ts';
import type { FmFigures, FmRequest, FmResult } from './request.ts';
import type { FmSize } from './size.ts';

/** Beyond this many cycles over the pulse, dividing the speeds among filters gains much. */
const FAST_CYCLES = 0.5;

export function fmCode({ edge, phase }: FmShape, request: FmRequest, size: FmSize): Code {
  const { samples, oversampling, timeBandwidth, dopplerCycles, bandwidth } = size;
  const { maxSnrLoss, mainLobe, filterLength, goal, matched, speedBands } = request;
  const parameters = {
    ...{ timeBandwidth, dopplerCycles, maxSnrLoss, mainLobe, oversampling, filterLength, goal, matched, speedBands },
    ...(bandwidth && { occupiedBandwidth: bandwidth }),
    ...{ edge, phase: Array.from(phase) },
  };
  const name = `FM pulse, BT ${formatNumber(timeBandwidth, 5)}`;
  return {
    ...makeCode(name, [sampleFm({ edge, phase }, samples)], { method: FM_METHOD, parameters }),
    sampling: { oversampling },
  };
}

export function sizeInUnits(
  request: FmRequest,
  size: FmSize,
  { width3Db }: FmFigures,
  edge?: number,
): Partial<FmResult> {
  const { bandwidth, oversampling, timeBandwidth } = size;
  if (!bandwidth) return {};
  const pulseWidth = timeBandwidth / bandwidth;
  return {
    chipRate: bandwidth * oversampling,
    pulseWidth,
    occupiedBandwidth: bandwidth,
    ...(edge && { riseTime: edge * pulseWidth }),
    resolution: (width3Db * waveSpeedOf(request)) / (2 * bandwidth),
  };
}

export function fmNotes(
  request: FmRequest,
  size: FmSize,
  figures: FmFigures & { maskMarginDb?: number; edge?: number },
  stopped: boolean,
): string[] {
  const { speedBands, matched, maxSnrLoss } = request;
  const { width3Db, snrLossDb, outOfBand, maskMarginDb = 0, edge = 0 } = figures;
  const notes = [
    stopped && 'The design was stopped, so lower levels exist.',
    !request.pulse && outOfBand > OUT_OF_BAND && 'The pulse does not keep 99% of its power in the band yet.',
    maskMarginDb < 0 && `The pulse is ${formatDb(-maskMarginDb)} over the mask.`,
    request.riseTime === undefined &&
      edge > usualEdge(size) &&
      `To keep the spectrum, each edge takes ${formatNumber(100 * edge, 2)}% of the pulse.`,
    width3Db > size.width3Db &&
      `The main lobe is ${formatNumber(width3Db, 3)} / B wide at 3 dB, and ${formatNumber(size.width3Db, 3)} was the aim. A longer pulse or a larger SNR budget narrows it.`,
    matched &&
      snrLossDb > maxSnrLoss + 1e-6 &&
      `The matched filter does not know the transmitter, and loses ${formatDb(snrLossDb, 2)}. A mismatched one keeps the budget.`,
    !matched &&
      size.dopplerCycles / speedBands > FAST_CYCLES &&
      `A target turns up to ${formatNumber(size.dopplerCycles / speedBands, 3)} cycles over the pulse in one filter, and its main lobe moves with it. More speed bands give lower levels.`,
  ];
  return notes.filter((note) => typeof note === 'string');
}
