import { makeExactCode } from '../codes/code.ts';
import { parseDigits } from '../codes/digits.ts';
import { toDb } from '../dsp/decibels.ts';
import type { Interval } from '../dsp/interval.ts';
import { largest } from '../dsp/sequence.ts';
import { formatDb, formatNumber } from '../format.ts';
import { thetaToSpeed } from '../waveform/radar.ts';
import { beside, level } from './cells.ts';
import type { FindingBlock, Curves, Example, Paper, FindingTable } from './example.ts';
import { delayPlot, levelSeries, mapsOf } from './figures.ts';
import type { ExampleWaveform, Lab } from './lab.ts';

/** Equation (64). */
const PAIR = ['++-++++-', '--+-+++-'];
const THETAS = [0.025, 0.05, 0.075];
const ORDERS = [1, 2, 3];
const DOPPLER: Interval = [-0.1, 0.1];
const FLOOR = -140;
const LABELS = ['Conventional', 'PTM'];

/** Section V treats the two channels alike. `gains` are the least it claims, in dB, at each of THETAS. */
const CHANNELS = {
  VV: { figures: [2, 3, 4], coefficient: 'C', figure: 'sidelobe', gains: [24, 28, 29] },
  VH: { figures: [5, 6, 7], coefficient: 'B', figure: 'cross', gains: [24, 12, 5] },
} as const;
type Channel = keyof typeof CHANNELS;

function waveformsOf(polarimetric: boolean): ExampleWaveform[] {
  const recipe = { method: 'example', parameters: { source: 'Pezeshki et al., equation (64)' } };
  const code = makeExactCode('Pezeshki 8', PAIR.map(parseDigits), 2, recipe);
  return (['conventional', 'ptm'] as const).map((kind) => ({ code, schedule: { kind, pulses: 16, polarimetric } }));
}

async function gainTable(lab: Lab, waveforms: ExampleWaveform[], channel: Channel): Promise<FindingTable> {
  const { figure, gains, figures } = CHANNELS[channel];
  const [conventional, ptm] = await Promise.all(waveforms.map((waveform) => lab.levelsAt(waveform, THETAS)));
  const rows = THETAS.map((theta, t) => {
    const [before, after] = [conventional, ptm].map(({ cuts, peak }) => cuts[t][figure] / peak);
    const gain = toDb(before / after);
    const claim = beside(formatDb(gain), `at least ${gains[t]} dB`, gain >= gains[t]);
    return { cells: [formatNumber(theta), level(before), level(after), claim] };
  });
  const title = `The ${channel} ${channel === 'VV' ? 'PSL' : 'cross-polar level'} in Fig. ${figures[2]}`;
  return { kind: 'table', title, columns: ['θ (rad/pulse)', ...LABELS, 'Gain'], rows };
}

async function cutPlots(lab: Lab, waveforms: ExampleWaveform[], channel: Channel): Promise<Curves> {
  const plots = THETAS.map(async (doppler) => {
    const cuts = await lab.delayCuts(waveforms, channel, doppler);
    return delayPlot(`${channel} at θ = ${doppler}`, levelSeries(cuts, LABELS), FLOOR);
  });
  return { kind: 'curves', title: `Fig. ${CHANNELS[channel].figures[2]}: delay cuts`, plots: await Promise.all(plots) };
}

async function taylorBlocks(lab: Lab, waveforms: ExampleWaveform[], channel: Channel): Promise<FindingBlock[]> {
  const { coefficient, figures } = CHANNELS[channel];
  const orders = await Promise.all(
    ORDERS.map(async (order) => ({
      name: `|${coefficient}${'₀₁₂₃'[order]}|`,
      cuts: await lab.taylorCuts(waveforms, channel, order),
    })),
  );
  const rows = orders.map(({ name, cuts }) => {
    const [conventional, ptm] = cuts.map(({ at, values }) =>
      largest(values.filter((_, k) => channel === 'VH' || at[k] !== 0)),
    );
    return { cells: [name, level(conventional), beside(level(ptm), 'vanishes', ptm === 0)] };
  });
  const where = channel === 'VV' ? 'away from zero delay' : 'at any delay';
  return [
    {
      kind: 'curves',
      title: `Fig. ${figures[0]}: Taylor coefficients`,
      plots: orders.map(({ name, cuts }) => delayPlot(name, levelSeries(cuts, LABELS), -80)),
      note: 'Relative to Cₘ at zero delay. A curve on the floor has vanished.',
    },
    { kind: 'table', title: `The largest coefficient ${where}`, columns: ['Coefficient', ...LABELS], rows },
  ];
}

function speedTable(): FindingTable {
  const rows = [
    [0.05, 35],
    [0.075, 50],
  ].map(([theta, printed]) => {
    const speed = 3.6 * thetaToSpeed(theta, { carrier: 2.5e9, pri: 100e-6, waveSpeed: undefined });
    const agrees = Math.abs(speed / printed - 1) < 0.05;
    return { cells: [formatNumber(theta), beside(`${formatNumber(speed, 3)} km/h`, `about ${printed} km/h`, agrees)] };
  });
  return {
    kind: 'table',
    title: 'Remark 5: the speed covered at 2.5 GHz and a PRI of 100 µs',
    columns: ['θ (rad/pulse)', 'Speed'],
    rows,
    note: 'The paper’s speeds follow from one-way Doppler. An echo travels both ways, f = 2 v f₀ / c, which halves them.',
  };
}

function runOn(channel: Channel): Example['run'] {
  return async function* (lab) {
    const waveforms = waveformsOf(channel === 'VH');
    const title = `Fig. ${CHANNELS[channel].figures[1]}: ambiguity`;
    const blocks = await Promise.all([
      gainTable(lab, waveforms, channel),
      mapsOf(lab, title, waveforms, { channel, doppler: DOPPLER, floor: FLOOR }),
      cutPlots(lab, waveforms, channel),
      taylorBlocks(lab, waveforms, channel),
    ]);
    yield {
      blocks: [...blocks.flat(), ...(channel === 'VV' ? [speedTable()] : [])],
      staging: { waveforms, view: { channel, doppler: DOPPLER, floorDb: FLOOR } },
    };
  };
}

export const pezeshki: Paper = {
  authors: 'Pezeshki, Calderbank, Moran and Howard',
  title: 'Doppler Resilient Waveforms with Perfect Autocorrelation',
  examples: [
    {
      title: 'PTM against Doppler',
      covers: 'Figs. 2 to 4',
      about: 'The paper’s Golay pair of 8 chips over 16 pulses, sent in turn and in PTM order.',
      run: runOn('VV'),
    },
    {
      title: 'PTM on two polarisations',
      covers: 'Figs. 5 to 7',
      about:
        'The paper’s Golay pair in Alamouti blocks on V and H. PTM order keeps the cross-polar level low under Doppler.',
      run: runOn('VH'),
    },
  ],
};
