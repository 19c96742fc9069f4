import { Correlator } from '../dsp/correlation.ts';
import { toDb } from '../dsp/decibels.ts';
import { magnitudes, papr, type Sequence } from '../dsp/sequence.ts';
import { formatDb, formatNumber, ROUNDING_DB } from '../format.ts';
import { alphabetName, alphabetOf, type Alphabet } from './alphabet.ts';
import { rectangularBandwidth, sampledBandwidth } from './bandwidth.ts';
import { delayResponse, NO_SIDELOBES, responseFigures, type ResponseFigures } from './main-lobe.ts';
import type { Sampling } from './sampling.ts';

/** A level at or below this fraction of the peak (-140 dB) counts as zero; single-precision chips reach it. */
export const ZERO_LEVEL = 1e-7;

/** Its sidelobes are those of the summed autocorrelation. A sampled pulse's values count as chips. */
export interface CodeSummary extends ResponseFigures {
  length: number;
  count: number;
  alphabet: Alphabet;
  papr: number;
  /** The summed autocorrelation at lag 0. */
  peak: number;
  sampling?: Sampling;
  /** Lags |k| < mainLobe are no sidelobes: 1, or a sampled pulse's first minimum. */
  mainLobe: number;
  /** The band that holds 99% of the power, over the chip rate. Chips are rectangular unless they are samples. */
  occupiedBandwidth: number;
  complementary: boolean;
  /** The largest Z with a zero summed autocorrelation at mainLobe <= |k| < Z. */
  zone: number;
  /** For a pair, the largest Z with a zero cross-correlation at |k| < Z; otherwise 0. */
  crossZone: number;
}

export function describeCode(sequences: Sequence[], sampling?: Sampling): CodeSummary {
  const length = sequences[0].re.length;
  const origin = length - 1;
  const correlator = new Correlator(sequences);
  const cut = correlator.summed();
  const summed = magnitudes(cut);
  const peak = summed[origin];
  const zoneOf = (levels: Float64Array, first: number): number => {
    let k = first;
    while (k < length && Math.max(levels[origin + k], levels[origin - k]) <= ZERO_LEVEL * peak) k++;
    return k;
  };
  const response = delayResponse(cut, sequences, sampling);
  const mainLobe = Math.ceil(response.mainLobe / response.samplesPerChip);
  const zone = zoneOf(summed, mainLobe);
  const alphabet = alphabetOf(sequences);
  const figures = responseFigures(response);
  // A sum of cube roots of unity is 0 or at least 1, but doubles cannot hold the roots.
  const isRounding = alphabet.kind === 'phases' && alphabet.phases === 3 && toDb(figures.sidelobe / peak) < ROUNDING_DB;
  return {
    length,
    count: sequences.length,
    alphabet,
    papr: Math.max(...sequences.map(papr)),
    peak,
    ...figures,
    ...(isRounding && NO_SIDELOBES),
    ...(sampling && { sampling }),
    mainLobe,
    occupiedBandwidth: sampling ? sampledBandwidth(cut) : rectangularBandwidth(cut),
    // A plain pulse is all main lobe, and cancels nothing.
    complementary: zone === length && (mainLobe === 1 || sequences.length > 1),
    zone,
    crossZone: sequences.length === 2 ? zoneOf(magnitudes(correlator.cross(0, 1)), 0) : 0,
  };
}

/** A summary as label and value rows, for tables. */
export function summaryRows(summary: CodeSummary): [string, string][] {
  const { length, count, zone, crossZone, pslDb, islDb, meritFactor, sampling, mainLobe } = summary;
  const unit = sampling ? 'sample' : 'chip';
  const level = (db: number | null): string => (db === null ? 'exactly 0' : formatDb(db));
  const [half, power] = [summary.resolution, summary.resolution3Db].map((width) => formatNumber(width, 3));
  const band = `${formatNumber(summary.occupiedBandwidth, 3)} × the ${unit} rate`;
  const rows: [string, string][] = [
    ['Sequences', `${count} of ${length} ${unit}s`],
    ['Alphabet', alphabetName(summary.alphabet)],
    ['PAPR', summary.papr.toFixed(3)],
    ['Complementary', summary.complementary ? 'yes' : 'no'],
    ['PSL', level(pslDb)],
    ['ISL', level(islDb)],
    ['Merit factor', meritFactor === null ? 'infinite' : formatNumber(meritFactor, 4)],
    ['Resolution', `${half} ${unit}${half === '1' ? '' : 's'} at half height, ${power} at −3 dB`],
    ['Occupied bandwidth', `${band} (99% of the power${sampling ? '' : ', rectangular chips'})`],
  ];
  if (sampling) {
    const [each, product] = [sampling.oversampling, length / sampling.oversampling].map((n) => formatNumber(n, 4));
    rows.push(['Sampling', `${each} samples in 1 / bandwidth; time-bandwidth product ${product}`]);
    rows.push(['Main lobe', `|k| < ${mainLobe}, to its first minimum`]);
  }
  rows.push(['Zero-sidelobe zone', zone > mainLobe || length === 1 ? `|k| < ${zone}` : 'none']);
  if (count === 2) rows.push(['Zero-cross-correlation zone', crossZone > 0 ? `|k| < ${crossZone}` : 'none']);
  return rows;
}
