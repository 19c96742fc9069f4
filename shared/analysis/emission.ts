// What a licence asks of a spectrum: its bandwidths, and its margin under an emission mask.
import { clamp, linspace, type Interval } from '../dsp/interval.ts';
import { bandAbove, densityAt, highestIn, powerBand, type Spectrum } from '../dsp/spectrum.ts';
import { formatDb, formatQuantity } from '../format.ts';
import type { Hardware } from '../waveform/model.ts';
import type { WaveformSpec } from '../waveform/waveform.ts';
import { maskCorners, maskLevelDb, SKIRT_DB, type EmissionMask } from './emission-mask.ts';
import { sentSpectrum } from './sent-spectrum.ts';

export { emissionMaskSchema, maskLevelDb, type EmissionMask } from './emission-mask.ts';

/** Frequencies are in hertz from the carrier, and levels in dB over the spectrum's peak. */
export interface Emission {
  /** The band that leaves 0.5% of the power on each side. */
  occupiedBandwidth: number;
  /** Between the outermost points at -40 dB; null if they lie beyond `knownBand`. */
  bandwidth40Db: number | null;
  /** The least distance under the mask, negative where it is broken; null if it limits nothing in `knownBand`. */
  maskMarginDb?: number | null;
  /** Where that is first reached, going out from the carrier. */
  maskMarginAt?: number;
  /** Of a file or a capture: the band that its sample rate holds. The figures count nothing outside it. */
  knownBand?: Interval;
}

/** Levels at evenly spaced frequencies, both ends of `band` included. Each is the highest within half a step. */
export interface SpectrumCurve {
  band: Interval;
  levelsDb: number[];
}

/** The share of the power that the occupied band leaves on each side. */
const OCCUPIED_TAIL = 0.005;
/** A skirt that reaches this near the end of a cut spectrum, as a share of its width, may go on beyond it. */
const NEAR_CUT = 0.04;
/** No density is taken as lower, so that every level and margin is a finite number. */
const LEAST_DENSITY = 1e-30;
/** A skirt may run beside the mask for decades. Margins this close count as the same. */
const SAME_MARGIN_DB = 0.05;
const CURVE_POINTS = 1025;

const densityDb = (density: number): number => 10 * Math.log10(Math.max(LEAST_DENSITY, density));
const widthOf = ([from, to]: Interval): number => to - from;
const extentOf = ({ frequencies }: Spectrum): Interval => [frequencies[0], frequencies[frequencies.length - 1]];

function marginOf(spectrum: Spectrum, mask: EmissionMask): Pick<Emission, 'maskMarginDb' | 'maskMarginAt'> {
  const [from, to] = extentOf(spectrum);
  const { frequencies, tops, isCut } = spectrum;
  const corners = maskCorners(mask);
  const hertzAt = (i: number): number => (i < tops.length ? frequencies[i] : corners[i - tops.length]);
  const margins = new Float64Array(tops.length + corners.length);
  let least = Infinity;
  for (let i = 0; i < margins.length; i++) {
    const hertz = hertzAt(i);
    // A mask that only touches the end of a cut spectrum has limited none of it.
    const limit = isCut && (hertz <= from || hertz >= to) ? 0 : maskLevelDb(mask, hertz);
    margins[i] = limit < 0 ? limit - densityDb(i < tops.length ? tops[i] : densityAt(spectrum, hertz)) : Infinity;
    least = Math.min(least, margins[i]);
  }
  if (least === Infinity) return { maskMarginDb: null };
  let nearest = Infinity;
  for (let i = 0; i < margins.length; i++) {
    if (margins[i] <= least + SAME_MARGIN_DB && Math.abs(hertzAt(i)) <= Math.abs(nearest)) nearest = hertzAt(i);
  }
  return { maskMarginDb: least, maskMarginAt: nearest };
}

export function emissionFigures(spectrum: Spectrum, mask?: EmissionMask): Emission {
  const [extent, skirt] = [extentOf(spectrum), bandAbove(spectrum, 10 ** (SKIRT_DB / 10))];
  const room = Math.min(skirt[0] - extent[0], extent[1] - skirt[1]);
  return {
    occupiedBandwidth: widthOf(powerBand(spectrum, OCCUPIED_TAIL)),
    bandwidth40Db: spectrum.isCut && room < NEAR_CUT * widthOf(extent) ? null : widthOf(skirt),
    ...(mask && marginOf(spectrum, mask)),
    ...(spectrum.isCut && { knownBand: extent }),
  };
}

/** The figures of a waveform as this transmitter sends it. A code of rectangular chips costs one short FFT a sequence. */
export function emissionOf(
  waveform: Omit<WaveformSpec, 'receiver'>,
  hardware: Hardware,
  mask?: EmissionMask,
): Emission {
  return emissionFigures(sentSpectrum(waveform, hardware), mask);
}

/** A band about the carrier that shows these spectra's skirts or, with a mask, the mask and at least the narrowest of them. */
export function shownBand(spectra: Spectrum[], mask?: EmissionMask): Interval {
  const farthest = (band: Interval): number => Math.max(...band.map(Math.abs));
  const halves = spectra.map((spectrum) =>
    Math.max(
      1.25 * farthest(bandAbove(spectrum, 10 ** (SKIRT_DB / 10))),
      5 * farthest(powerBand(spectrum, OCCUPIED_TAIL)),
    ),
  );
  const widest = Math.max(...halves);
  const ofMask = mask && (mask.kind === 'points' ? 1.1 * Math.max(...maskCorners(mask).map(Math.abs)) : 2 * mask.width);
  const half = ofMask === undefined ? widest : clamp(ofMask, Math.min(...halves), 4 * widest);
  return [-half, half];
}

/** A cut spectrum's curve covers only the part of `wanted` that is known. */
export function spectrumCurve(spectrum: Spectrum, wanted: Interval): SpectrumCurve {
  const [low, high] = extentOf(spectrum);
  const known: Interval = [Math.max(low, wanted[0]), Math.min(high, wanted[1])];
  const band = spectrum.isCut && known[0] < known[1] ? known : wanted;
  const half = widthOf(band) / (CURVE_POINTS - 1) / 2;
  const levelAt = (hertz: number): number => densityDb(highestIn(spectrum, [hertz - half, hertz + half]));
  return { band, levelsDb: Array.from(linspace(band, CURVE_POINTS), levelAt) };
}

const hertzText = (hertz: number): string => formatQuantity(hertz, 'frequency').replace('-', '−');

export function skirtText({ bandwidth40Db, knownBand = [0, 0] }: Emission): string {
  return bandwidth40Db === null ? `over ${hertzText(widthOf(knownBand))}` : hertzText(bandwidth40Db);
}

export function marginText({ maskMarginDb, maskMarginAt = 0 }: Emission): string {
  if (maskMarginDb === undefined) return '–';
  if (maskMarginDb === null) return 'the mask lies outside the sampled band';
  return `${formatDb(maskMarginDb)} at ${hertzText(maskMarginAt)}${maskMarginDb < 0 ? ': over the mask' : ''}`;
}

/** Rows of a label, and a cell for each emission. */
export function emissionRows(...emissions: (Emission | undefined)[]): string[][] {
  const row = (label: string, text: (emission: Emission) => string): string[] => [
    label,
    ...emissions.map((emission) => (emission ? text(emission) : 'not computed')),
  ];
  const sampledText = ({ knownBand }: Emission): string => knownBand?.map(hertzText).join(' to ') ?? 'every frequency';
  return [
    row('Occupied bandwidth, 99%', ({ occupiedBandwidth }) => hertzText(occupiedBandwidth)),
    row('Bandwidth at −40 dB', skirtText),
    ...(emissions.some((one) => one?.maskMarginDb !== undefined) ? [row('Mask margin', marginText)] : []),
    ...(emissions.some((one) => one?.knownBand) ? [row('Counted over', sampledText)] : []),
  ];
}
