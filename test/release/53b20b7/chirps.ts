// Sampled pulses: their samples, and apart from those their figures.
import { PHYSICAL, RADAR } from '../094b6a6/inputs.ts';
import type { Cases, Product } from '../product.ts';
import { verified } from './captures.ts';
import { PULSE_WINDOW, pulseFigures } from './codes.ts';
import { codeIn, RANGE, storedWaveforms } from './inputs.ts';

const REQUESTS = [
  { family: 'lfm', timeBandwidth: 20, oversampling: 3, sweep: 'both', taper: 0.1 },
  { family: 'nlfm', timeBandwidth: 20, oversampling: 2, spectrum: { name: 'hamming' } },
  { family: 'costas', length: 4, oversampling: 2 },
  { family: 'pulse', length: 8 },
];

const built = ({ library }: Product) => REQUESTS.map((request) => library.classicCode(request));
const compared = (product: Product) => ({ waveforms: [storedWaveforms(product).chirp], radar: RADAR, model: PHYSICAL });

export const chirps: Cases = {
  samples: built,
  samplingOf: (product) => {
    const { codeOf, samplingOf } = product.library;
    return samplingOf(codeOf('mine', built(product)[0].sequences.slice(0, 1))) ?? null;
  },
  pulseMaps: (product) => product.call('pulseMaps', { ...compared(product), window: PULSE_WINDOW }),
  modulations: (product) => product.call('modulations', compared(product)),

  'figures, construct': ({ json }) => json('construct nlfm --time-bandwidth 16 --oversampling 2 --window-sidelobe -30'),
  'figures, summarise': (product) => built(product).map((code) => product.library.summarise(code)),
  'figures, pulseOf': (product) =>
    [undefined, { name: 'kaiser', beta: 4 }].map((one) => pulseFigures(product, codeIn(product, 'lfm.json'), one)),
  'figures, compression': (product) => product.call('compression', storedWaveforms(product).chirp),
  'figures, the table': (product) => product.call('figures', { ...compared(product), doppler: RANGE }),
  'figures, the bank': (product) => product.call('bankFigures', { ...compared(product), doppler: RANGE }),
  'figures, verify': async (product) =>
    verified(await (await product.node()).verify({ manifest: product.path('swept-manifest.json') })),
};
