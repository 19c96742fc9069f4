// Questions for the contract's operations, as the browser host serves them.
import { randomUUID } from 'node:crypto';
import { listed } from './commands.ts';
import { designedSpec, optimised } from '../designs.ts';
import { CUSTOM, fixed, IDEAL, PHYSICAL, RADAR, SCENE, sequencesIn, SIMULTANEOUS, upload } from './inputs.ts';
import { anyLike, keyed, noWorse } from '../pin.ts';
import type { Cases, Product } from '../product.ts';
import { byName, contentsOf } from '../samples.ts';

const FORMATS = `sigmf csv npy mat wav cf32 ci16 hackrf bladerf pluto rs-wv keysight-mxg keysight-vxg keysight-m8190a
  tek-wfmx coe mif mem`.split(/\s+/);

const WAVEFORMS = [
  ['golay.json', fixed('ptm', 8)],
  ['uneven.json', CUSTOM],
  ['uneven.json', SIMULTANEOUS],
  ['triad.json', fixed('binomial', 7, false)],
] as const;

const COMPARISONS = {
  maps: { channels: ['VV', 'VH', 'HV', 'HH'], window: { delay: [-11, 9], doppler: [-0.4, 0.7], columns: 16, rows: 9 } },
  figures: { zone: 4, doppler: [-0.1, 0.3] },
  delayCuts: { channel: 'VV', doppler: 0.15 },
  worstCuts: { channel: 'HV', zone: 5, doppler: [-0.2, 0.5] },
  taylorCuts: { channel: 'VV', order: 3 },
  signals: { doppler: [-0.5, 0.5] },
  scenes: { scene: SCENE, view: { channel: 'VV', speed: 30, columns: 12, rows: 8 } },
};

function comparisonCases([name, input]: [string, object]) {
  return [IDEAL, PHYSICAL].map((model) => [
    `${name}, ${model.kind}`,
    (product: Product) => {
      const waveforms = WAVEFORMS.map(([file, schedule]) => ({ sequences: sequencesIn(product, file), schedule }));
      return product.call(name, { ...input, waveforms, radar: RADAR, model });
    },
  ]);
}

function exportRequest(product: Product, settings: object) {
  const code = {
    name: 'uneven',
    sequences: sequencesIn(product, 'uneven.json'),
    recipe: { method: 'import', parameters: {} },
  };
  return { code, schedule: CUSTOM, radar: RADAR, name: 't', backOffDb: 1, doppler: [0, 0.2], ...settings };
}

/** Every file of an export. Of the manifest, only what depends on the format: commands.ts pins whole ones. */
async function exported(product: Product, settings: object) {
  const place = await product.newFolder();
  const { status, preview } = await product.job('export', { ...exportRequest(product, settings), place });
  const files = {};
  for (const { name } of preview.files) files[name] = contentsOf(name, await product.download(place, name));
  const {
    version,
    scaling,
    levels,
    export: { samples, repeats, markers },
  } = files['t-manifest.json'];
  return { status, ...files, 't-manifest.json': { version, scaling, levels, samples, repeats, markers } };
}

/** An export by this version, read by this version. The stored files in inputs.ts are a release's own. */
async function reimported(product: Product, format: string) {
  const place = await product.newFolder();
  const request = exportRequest(product, { format, schedule: fixed('conventional', 2, false) });
  const { preview } = await product.job('export', { ...request, place });
  const names = preview.files.map(({ name }) => name).filter((name) => name.startsWith('t-v.'));
  const files = await Promise.all(
    names.map(async (name) => ({ name, bytes: new Uint8Array(await product.download(place, name)) })),
  );
  return (await product.call('importCode', { files, options: { extract: 'pulses' } })).code.sequences;
}

const searched = ({ record, ...rest }) => ({ ...rest, record: listed(record) });
const shards = (product: Product) => ['shard-1.json', 'shard-2.json'].map((name) => upload(product, name));
const uneven = (product: Product) => sequencesIn(product, 'uneven.json');
const pasted = (text: string) => [{ name: 'pasted.txt', bytes: new TextEncoder().encode(text) }];

async function designed(product: Product, request) {
  const { spec, leakage, snrLossDb, curve, references } = await product.job('designSchedule', request);
  return {
    spec: designedSpec(spec),
    leakage: noWorse(leakage, 1e-12),
    snrLossDb: noWorse(snrLossDb, (request.maxSnrLoss ?? 0) + 1e-6),
    curve: keyed(Object.keys(curve[0])),
    references: Object.fromEntries(references.map(({ name, ...trade }) => [name, trade])),
  };
}

export const routes: Cases = {
  ...Object.fromEntries(Object.entries(COMPARISONS).flatMap(comparisonCases)),
  describe: (product) => product.call('describe', { sequences: uneven(product) }),
  analyze: (product) => {
    const hardware = { oversampling: 2, phaseBits: null, amplitudeBits: 6, chipRate: 2e6, pri: 20e-6 };
    const request = { schedule: CUSTOM, zone: 3, dopplers: [0, 0.2], range: [-0.1, 0.3], hardware };
    return product.call('analyze', { sequences: uneven(product), ...request });
  },
  crossTable: (product) =>
    product.call('crossTable', {
      sequences: uneven(product),
      from: 1,
      zone: 5,
      bits: { phaseBits: 5, amplitudeBits: null },
    }),
  correlationGrid: (product) => product.call('correlationGrid', { rows: uneven(product), columns: uneven(product) }),
  summedLevels: (product) => product.call('summedLevels', { sequences: uneven(product) }),

  construct: ({ call }) => call('construct', { kind: 'set', length: 11 }),
  existence: ({ call }) =>
    Promise.all(
      [
        [6, 2],
        [10, 3],
        [7, 4],
        [106, 2],
      ].map(([length, phases]) => call('existence', { length, phases })),
    ),
  explainedTriads: ({ job }) => job('explainedTriads', { shape: [9] }),

  optimizeAdvice: ({ call }) => call('optimizeAdvice', { problem: 'qozcp', length: 64, zone: 10 }),
  optimize: async ({ job }) => {
    const result = await job('optimize', { problem: 'corr', length: 16, count: 2, starts: 1 });
    return optimised(result, result.code.sequences);
  },
  'designSchedule, order only': (product) => designed(product, { count: 2, pulses: 12, maxDoppler: 0.2 }),
  'designSchedule, weights': (product) =>
    designed(product, { count: 2, polarimetric: true, pulses: 12, maxDoppler: 0.2, centre: 0.1, maxSnrLoss: 1 }),

  'search, pairs': async ({ job }) => searched(await job('search', { problem: { kind: 'pairs', length: 26 } })),
  'search, triads': async ({ job }) => searched(await job('search', { problem: { kind: 'triads', shape: [3, 3] } })),
  'search, one shard': async ({ job }) =>
    searched(await job('search', { problem: { kind: 'pairs', length: 40 }, shard: { index: 2, count: 3 } })),
  estimateSearch: async ({ job }) => {
    const { units, resumed, threads } = await job('estimateSearch', {
      problem: { kind: 'pairs', length: 20 },
      sampleSeconds: 0.05,
    });
    return { units, resumed, threads: anyLike(threads) };
  },
  mergeSearch: async (product) => searched(await product.job('mergeSearch', { files: shards(product) })),
  'openSearch, and the job routes': async (product) => {
    const { call } = product;
    const id = await product.start('openSearch', { files: [upload(product, 'checkpoint.json')] });
    const result = searched(await call('jobResult', { id }));
    const items = await call('jobItems', { id, from: 23 });
    const { jobs } = await call('watchJobs', { revision: -1 });
    const { operation, background, status, itemCount } = jobs.find((job) => job.id === id);
    const ends = [await call('stopJob', { id }), await call('forgetJob', { id })];
    return { result, items, state: { operation, background, status, itemCount }, ends };
  },

  ...Object.fromEntries(FORMATS.map((format) => [`export, ${format}`, (product) => exported(product, { format })])),
  'export, a table with references': (product) =>
    exported(product, { format: 'keysight-mxg', content: 'table', references: true }),
  'export, band-limited': (product) =>
    exported(product, { format: 'rs-wv', chips: 'band-limited', level: 'train', markers: false }),
  exportPreview: async (product) => {
    const { files, bytes, ...rest } = await product.call(
      'exportPreview',
      exportRequest(product, { format: 'hackrf', zone: 3 }),
    );
    return { ...rest, files: byName(files), bytes: anyLike(bytes) };
  },

  ...Object.fromEntries(
    ['sigmf', 'csv', 'npy', 'mat', 'rs-wv'].map((format) => [
      `importCode, ${format}`,
      (product) => reimported(product, format),
    ]),
  ),
  'importCode, text': ({ call }) => call('importCode', { files: pasted('x = [1 1 -1];\ny = [1 1i 1];\n') }),
  'importCode, in doubt': ({ call }) => call('importCode', { files: pasted('1 1\n1 1\n-1 1\n') }),

  'projects and drafts': async (product) => {
    const { call } = product;
    const opened = await call('uploadProject', upload(product, 'study.sidelobe'));
    const { project } = opened;
    const bytes = await call('downloadProject', { name: 'copy', project });
    const draftId = randomUUID();
    await call('saveDraft', { draftId, project, standing: { name: 'draft', unsaved: true } });
    const { draft, faults } = await call('resumeDraft', { draftId, open: [] });
    return {
      opened,
      downloaded: product.library.readProject(bytes).waveforms,
      copies: keyed(await call('listProjectCopies', {})),
      copy: (await call('openProjectCopy', { name: 'copy' })).project.view,
      draft: { standing: draft.standing, radar: draft.project.radar, faults },
      discarded: await call('discardDraft', { draftId }),
    };
  },

  refusals: ({ invoke }) =>
    Promise.all([
      invoke('construct', { kind: 'pair', length: 0 }),
      invoke('noSuchCall', {}),
      invoke('openProject', { place: randomUUID() }),
    ]),
};
