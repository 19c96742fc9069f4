// Verify, on the exports that the releases wrote, and measured pulses.
import { fixed, upload } from '../094b6a6/inputs.ts';
import { anyLike, keyed, roughly } from '../pin.ts';
import { each, type Cases, type Product } from '../product.ts';
import { codeIn, HARDWARE, measureRequest, RANGE, storedWaveforms, TIMING } from './inputs.ts';

/** Levels rest on estimates of delay, frequency and gain, which may improve. */
const WITHIN_DB = 0.05;
/** Below this, a level is the rounding of single-precision samples. */
const FLOOR_DB = -120;

export function verified(result) {
  const { ok, faults, channels, levels, receiver } = result;
  return {
    keys: keyed(Object.keys(result)),
    ok,
    faults: faults.length,
    channels: channels.map((channel) => keyed(Object.keys(channel))),
    receiver: anyLike(receiver),
    levels: levels.map(({ designedDb, achievedDb, ...where }) => ({
      ...where,
      ...roughly({ designedDb: Math.max(designedDb, FLOOR_DB), achievedDb: Math.max(achievedDb, FLOOR_DB) }, WITHIN_DB),
    })),
  };
}

const measuredLevels = ({ ownFilterDb, anyFilterDb }) => roughly({ ownFilterDb, anyFilterDb }, WITHIN_DB);
const verify = async (product: Product, name: string, rest = {}) =>
  (await product.node()).verify({ manifest: product.path(`${name}-manifest.json`), ...rest });

export const captures: Cases = {
  'verify, an export of the first release': async (product) => verified(await verify(product, 'first')),
  'verify, resampled at an offset': async (product) => verified(await verify(product, 'moved')),
  'verify, a loop-back capture': async (product) =>
    verified(await verify(product, 'first', { capture: product.path('loop.cf32'), sampleRate: 8e6 })),
  ...each(['verify bank-manifest.json'], ({ json }, line) => verified(json(line))),
  'verify, a capture of another train': ({ run }) => run('verify first-manifest.json swept-v.cf32').status,
  'verify, the route': async (product) => {
    const [manifest, ...exported] = ['first-manifest.json', 'first-v.ci16'].map((name) => upload(product, name));
    return verified(await product.job('verify', { manifest, exported }));
  },

  measurePulses: async (product) => {
    const { analyze, measurePulses } = await product.node();
    const { code, schedule } = measureRequest(product);
    const { measured, notes } = await measurePulses(measureRequest(product));
    const levels = await analyze({ code, schedule, measured, hardware: HARDWARE, range: RANGE, bank: true });
    const kinds = measured.v.map(({ samples, ...kind }) => ({ ...kind, samples: keyed(Object.keys(samples)) }));
    return { keys: keyed(Object.keys(measured)), kinds, notes, levels: measuredLevels(levels) };
  },
  'measurePulses, the route': async (product) => {
    const [{ sequences }, captures] = [codeIn(product, 'golay.json'), [[upload(product, 'loop.cf32')]]];
    const request = { sequences, schedule: fixed('ptm', 4, false), chipRate: 2e6, pri: 20e-6, sampleRate: 8e6 };
    return keyed(Object.keys(await product.job('measurePulses', { ...request, captures })));
  },
  'analyze --measured': ({ json }) =>
    measuredLevels(
      json(
        `analyze golay.json --pulses 4 --physical ${TIMING} --bank --max-doppler 0.4 --measured loop.cf32 --measured-rate 8MHz`,
      ),
    ),
  'stored measured pulses': (product) =>
    product.call('analyze', { ...storedWaveforms(product).measured, hardware: HARDWARE, range: RANGE, bank: true }),
};
