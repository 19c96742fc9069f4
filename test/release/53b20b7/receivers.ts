// Windows, banks, designed filters, the transmitter's errors and Recommend, with the projects that hold them.
import { fixed, PHYSICAL, RADAR, upload } from '../094b6a6/inputs.ts';
import { anyLike, keyed, noWorse, noWorseDb } from '../pin.ts';
import { each, type Cases, type Product } from '../product.ts';
import { codeIn, DROOP, HARDWARE, projectIn, RANGE, REQUIREMENTS, storedWaveforms, TIMING } from './inputs.ts';

const WINDOWS = ['hamming', 'hann', 'blackman', 'taylor', 'chebyshev', 'kaiser'];
const TRANSMITTERS = { droop: DROOP, 'a band limit': { bandwidth: 3e6 }, jitter: { jitter: 0.01, jitterSeed: 2 } };

const keysOf = (value: object) => keyed(Object.keys(value));
const lengthsOf = (pulses) => pulses.map(({ re, im }) => [re.length, im.length]);
const uneven = (product: Product) => ({ code: codeIn(product, 'uneven.json'), schedule: fixed('ptm', 8) });
const analyze = async (product: Product, request: object) => (await product.node()).analyze(request);

/** Of a designed bank's analysis. */
const bankLevels = ({ ownFilterDb, anyFilterDb, bankSnrLossDb, bankFilters }, maxSnrLoss: number) => ({
  ownFilterDb: anyLike(ownFilterDb),
  anyFilterDb: noWorseDb(anyFilterDb),
  bankSnrLossDb: noWorse(bankSnrLossDb, maxSnrLoss + 1e-6),
  bankFilters,
});

const recommended = ({ candidates: [best], notes }) => ({
  keys: keysOf(best),
  anyFilterDb: noWorseDb(best.anyFilterDb),
  snrLossDb: noWorse(best.snrLossDb, 1.000001),
  notes,
});

function stored(name: 'bank' | 'windowed'): Cases {
  const compared = (product: Product) => {
    const model = { ...PHYSICAL, ...DROOP };
    return { waveforms: [storedWaveforms(product)[name]], radar: RADAR, model, filterDoppler: 0.7 };
  };
  return {
    [`${name}, figures`]: (product) => product.call('figures', { ...compared(product), zone: 6, doppler: RANGE }),
    [`${name}, bankFigures`]: (product) => product.call('bankFigures', { ...compared(product), doppler: RANGE }),
    [`${name}, delayCuts`]: (product) =>
      product.call('delayCuts', { ...compared(product), channel: 'VH', doppler: 0.3 }),
    [`${name}, scenes with clutter`]: (product) => {
      const { scene } = projectIn(product, 'receivers.sidelobe');
      const view = { channel: 'VV', speed: 30, columns: 12, rows: 8 };
      return product.call('scenes', { ...compared(product), scene, view });
    },
  };
}

export const receivers: Cases = {
  'a project with a bank, measured pulses and requirements': (product) => projectIn(product, 'receivers.sidelobe'),
  'that project, saved again': (product) => {
    const { readProject, writeProject } = product.library;
    return readProject(writeProject(projectIn(product, 'receivers.sidelobe')));
  },
  'the project that recommend saved': (product) => product.call('uploadProject', upload(product, 'best.sidelobe')),
  ...stored('bank'),
  ...stored('windowed'),
  errorBudget: (product) => {
    const hardware = { ...HARDWARE, ...DROOP, jitter: 0.002 };
    const { sequences } = codeIn(product, 'golay.json');
    return product.job('errorBudget', {
      sequences,
      schedule: fixed('ptm', 2, false),
      hardware,
      range: [0, 0.1],
      tapBits: 10,
    });
  },

  windows: (product) =>
    Promise.all(
      WINDOWS.map(async (name) => {
        const receiver = { kind: 'matched', window: { name }, dopplerWindow: { name } };
        const { peak, snrLossDb, cuts } = await analyze(product, { ...uneven(product), receiver, dopplers: [0.2] });
        return { peak, snrLossDb, cuts };
      }),
    ),
  ...each(Object.keys(TRANSMITTERS), (product, name) => {
    const hardware = { ...HARDWARE, ...TRANSMITTERS[name] };
    return analyze(product, { ...uneven(product), hardware, range: RANGE, bank: true, dopplers: [0.1] });
  }),
  ...each(
    [
      `analyze uneven.json --pulses 4 --physical ${TIMING} --bank --max-doppler 0.4 --droop 1 --phase-droop 5deg --bandwidth 5MHz --jitter 1deg`,
      `analyze golay.json --pulses 4 --polarimetric --filter taylor --window-sidelobe -30 --nbar 3 --doppler-window kaiser --beta 2 --pri 20us --doppler 1kHz --arrays`,
    ],
    ({ json }, line) => json(line),
  ),

  'analyze with a designed bank': ({ json }) => {
    const result = json(
      `analyze golay.json --pulses 2 --polarimetric --physical ${TIMING} --filter designed --goal isl --bank --taps 12 --max-doppler 0.4 --max-snr-loss 1 --arrays`,
    );
    const filters = result.filters.map(({ doppler, v, h }) => ({ doppler, v: lengthsOf(v), h: lengthsOf(h) }));
    return { keys: keysOf(result), ...bankLevels(result, 1), filters, trains: lengthsOf(result.trains.h) };
  },
  designReceiver: async (product) => {
    const request = { code: codeIn(product, 'uneven.json'), hardware: HARDWARE, range: RANGE, bank: true };
    const goal = { schedule: fixed('ptm', 4, false), goal: 'isl', taps: 16, maxSnrLoss: 2 };
    const { receiver, schedule, ...rest } = await (await product.node()).designReceiver({ ...request, ...goal });
    const levels = bankLevels(await analyze(product, { ...request, schedule, receiver }), 2);
    return { ...rest, ...levels, schedule, receiver: { ...receiver, filters: receiver.filters.map(keysOf) } };
  },
  'designSchedule and designTrain': async (product) => {
    const { designSchedule, designTrain } = await product.node();
    const request = { code: codeIn(product, 'golay.json'), pulses: 4, maxDoppler: 0.2, maxSnrLoss: 1 };
    const design = await designSchedule(request);
    const train = await designTrain({ ...request, kind: 'reversed', hardware: HARDWARE });
    return {
      design: { keys: keysOf(design), leakage: noWorse(design.leakage) },
      train: { keys: keysOf(train), level: noWorseDb(20 * Math.log10(train.level)) },
    };
  },

  'recommend, the command': ({ json }) =>
    recommended(
      json(
        'recommend --carrier 10GHz --prf 50kHz --resolution 75m --max-speed 40 --pulse-width 2us --pulses 2 --alphabet 2 --matched-only --threads 1',
      ),
    ),
  'recommend, the library': async ({ node }) =>
    recommended(
      await (
        await node()
      ).recommend({
        ...REQUIREMENTS,
        pulseWidth: 2e-6,
        pulses: 2,
        radar: { carrier: 10e9, pri: 20e-6, chipRate: 2e6 },
      }),
    ),
};
