// Classic codes, codes over an alphabet, and one pulse's figures. Sampled pulses are in chirps.ts.
import { fixed, IDEAL, RADAR } from '../094b6a6/inputs.ts';
import { optimised } from '../designs.ts';
import { keyed } from '../pin.ts';
import { each, flagsOf, type Cases, type Product } from '../product.ts';
import { codeIn } from './inputs.ts';

const FAMILIES = {
  barker: { length: 13 },
  'nested-barker': { length: 15, inner: 3 },
  frank: { length: 9 },
  p1: { length: 9 },
  p2: { length: 16 },
  px: { length: 9 },
  p3: { length: 7 },
  p4: { length: 7 },
  golomb: { length: 7 },
  'zadoff-chu': { length: 7, root: 3 },
  'm-sequence': { length: 15, index: 1, shift: 2 },
  legendre: { length: 11, shift: 3 },
  gold: { length: 7, size: 3 },
  kasami: { length: 15, size: 2 },
};

export const PULSE_WINDOW = { delay: [-6, 5], doppler: [-0.1, 0.2], columns: 12, rows: 5, decibels: false };

/** All that the library says of one pulse. */
export function pulseFigures({ library }: Product, code, window?: object) {
  const pulse = library.pulseOf(code, { window });
  const names = 'pslDb islDb meritFactor resolution resolution3Db snrLossDb widening'.split(' ');
  return {
    ...Object.fromEntries(names.map((name) => [name, pulse[name]])),
    ambiguity: pulse.ambiguity([-2, 0, 1.5], [0, 0.03]),
    periodic: pulse.ambiguity([0, 3], [0.01], 2),
    tolerance: pulse.tolerance([0.01, 0.04]),
  };
}

const uneven = (product: Product) => ({
  sequences: codeIn(product, 'uneven.json').sequences,
  schedule: fixed('ptm', 4),
});
const compared = (product: Product) => ({ waveforms: [uneven(product)], radar: RADAR, model: IDEAL });

export const codes: Cases = {
  ...flagsOf(['construct', 'recommend', 'ambiguity', 'verify']),
  'sidelobe/node': async ({ node }) => keyed(Object.keys(await node())),

  classicCode: ({ library }) =>
    Object.entries(FAMILIES).map(([family, rest]) => library.classicCode({ family, ...rest })),
  constructFamily: ({ call }) => call('constructFamily', { family: 'p4', length: 12 }),
  'construct frank --length 10 --nearest': ({ json }) => json('construct frank --length 10 --nearest'),

  pulseOf: (product) => pulseFigures(product, codeIn(product, 'uneven.json')),
  pulseMaps: (product) => product.call('pulseMaps', { ...compared(product), pulse: 1, window: PULSE_WINDOW }),
  modulations: (product) => product.call('modulations', compared(product)),
  compression: (product) => product.call('compression', uneven(product)),
  chipSpectrum: (product) => product.call('chipSpectrum', { sequences: uneven(product).sequences }),
  surface: (product) =>
    Promise.all(
      ['pulse', 'periodic', 'train'].map((kind) => product.call('surface', { ...uneven(product), kind, rows: 4 })),
    ),
  'ambiguity, as CSV': ({ json, read }) => ({
    printed: json('ambiguity uneven.json --delay 3 --doppler 0:0.1 --rows 3 --out surface.csv'),
    numbers: read('surface.csv')
      .toString()
      .split(/[,\s]+/)
      .filter(Boolean)
      .map(Number),
  }),

  ...each(
    [
      'optimize css --count 1 --length 13 --alphabet 2 --goal psl --target 1 --threads 1',
      'optimize css --length 16 --zone 3 --notch 0.2:0.25:20 --starts 1 --threads 1',
    ],
    ({ json }, line) => {
      const result = json(line);
      return { ...optimised(result, result.sequences), bestKnown: result.bestKnown, maskMet: result.maskMet };
    },
  ),
  'optimize, search and importCode': async (product) => {
    const { optimize, search, importCode } = await product.node();
    const result = await optimize({ problem: 'css', length: 12, count: 3, starts: 1, seed: 2 });
    const { complete, count, classes, codes, totals } = await search({ problem: 'pairs', length: 10 });
    return {
      optimize: optimised(result, result.sequences),
      search: { complete, count, classes, codes, totals },
      importCode: await importCode(product.path('triad.json')),
    };
  },
};
