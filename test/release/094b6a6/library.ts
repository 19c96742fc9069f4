// Questions for `import ... from 'sidelobe'`.
import { designedSpec } from '../designs.ts';
import { CUSTOM, fixed, sequencesIn, SIMULTANEOUS } from './inputs.ts';
import { keyed, noWorse } from '../pin.ts';
import type { Cases, Product } from '../product.ts';

const codeIn = (product: Product, file: string) => product.library.codeOf(file, sequencesIn(product, file));

function everythingOf(product: Product, file: string, schedule) {
  const waveform = product.library.waveformOf(codeIn(product, file), schedule);
  const channels = schedule.polarimetric ? ['VV', 'VH', 'HV', 'HH'] : ['VV'];
  const { peak, weights, snrLossDb } = waveform;
  const chips = (port: string) =>
    waveform.pulses().flatMap((pulse) => (pulse[port] ? [...pulse[port].re, ...pulse[port].im] : []));
  return {
    peak,
    weights,
    snrLossDb,
    pulses: [chips('v'), chips('h')],
    cuts: channels.map((channel) => waveform.cut(channel, 0.07)),
    worst: [waveform.worst(0), waveform.worst(-0.2, 3), waveform.worst([-0.1, 0.3])],
  };
}

export const library: Cases = {
  exports: ({ library }) => keyed(Object.keys(library)),
  codeOf: ({ library }) => library.codeOf('mine', [{ re: [1, 1, -1] }, { re: [1, 0, 1], im: [0, 1, 0] }]),
  constructCode: ({ library }) =>
    [
      { length: 26 },
      { length: 40 },
      { length: 22, phases: 4 },
      { length: 18, size: 3, phases: 3 },
      { length: 13, size: 4 },
    ].map((request) => library.constructCode(request)),
  summarise: (product) =>
    ['golay.json', 'triad.json', 'uneven.json'].map((file) => product.library.summarise(codeIn(product, file))),
  correlation: (product) => {
    const [a, b] = sequencesIn(product, 'uneven.json');
    return [product.library.correlation(a), product.library.correlation(a, b)];
  },
  'waveformOf, PTM': (product) => everythingOf(product, 'golay.json', fixed('ptm', 16)),
  'waveformOf, conventional': (product) => everythingOf(product, 'triad.json', fixed('conventional', 9, false)),
  'waveformOf, custom': (product) => everythingOf(product, 'uneven.json', CUSTOM),
  'waveformOf, simultaneous': (product) => everythingOf(product, 'uneven.json', SIMULTANEOUS),
  designedSchedule: (product) => {
    const code = codeIn(product, 'golay.json');
    const spec = product.library.designedSchedule(code, { pulses: 12, maxDoppler: 0.25, centre: 0.1, maxSnrLoss: 1 });
    const { worst, peak, snrLossDb } = product.library.waveformOf(code, spec);
    return {
      spec: designedSpec(spec),
      level: noWorse(worst([-0.15, 0.35]).sidelobe / peak),
      snrLossDb: noWorse(snrLossDb, 1.000001),
    };
  },
  emptyProject: ({ library }) => library.emptyProject(),
  readProject: ({ library, read }) => library.readProject(read('study.sidelobe')),
  writeProject: ({ library: { readProject, writeProject }, read }) =>
    readProject(writeProject(readProject(read('study.sidelobe')))),
  InputError: ({ library }) => {
    const refused = (ask: () => unknown) => {
      try {
        return void ask();
      } catch (error) {
        return error instanceof library.InputError;
      }
    };
    return [() => library.constructCode({ length: 6 }), () => library.readProject(new Uint8Array(3))].map(refused);
  },
};
