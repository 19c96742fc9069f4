// Exports with taps, an offset, resampling, band-limited chips and devices. The taps are stored ones, so they are pinned.
import { basename } from 'node:path';
import { exportedBy } from '../094b6a6/commands.ts';
import { fixed, RADAR } from '../094b6a6/inputs.ts';
import { each, type Cases, type Product } from '../product.ts';
import { contentsOf } from '../samples.ts';
import { codeIn, DROOP, HARDWARE, RANGE, storedWaveforms, TIMING } from './inputs.ts';

/** Every file but the manifest, which the cases of the command line pin whole. */
async function written(product: Product, name: string, settings: object) {
  const { exportWaveform } = await product.node();
  const request = { code: codeIn(product, 'golay.json'), schedule: fixed('ptm', 4, false), radar: RADAR, name: 't' };
  const { files, samples, levels } = await exportWaveform({ ...request, ...settings, out: product.path(name) });
  const names = files.map((file) => basename(file)).filter((file) => !file.endsWith('manifest.json'));
  const contents = names.map((file) => [file, contentsOf(file, product.read(`${name}/${file}`))]);
  return { samples, levels, files: Object.fromEntries(contents) };
}

export const exported: Cases = {
  ...each(['taps as csv', 'taps as coe', 'taps as mif', 'taps as mem'], (product, name) => {
    const tapFormat = name.slice(-3);
    const { schedule, receiver } = storedWaveforms(product).bank;
    const settings = { schedule, receiver, tapFormat, tapBits: 12, hardware: { ...HARDWARE, ...DROOP } };
    return written(product, `taps-${tapFormat}`, { ...settings, format: 'ci16', doppler: RANGE });
  }),
  ...each(['digits', 'on-off'], (product, format) => written(product, format, { format, content: 'table' })),
  'a real signal at an offset': (product) =>
    written(product, 'real', { format: 'wav', offset: 1.5e6, real: true, chips: 'band-limited', doppler: RANGE }),

  ...each(
    [
      `export golay.json --pulses 4 ${TIMING} --sample-rate 7.3MHz --resample --offset 1MHz --format ci16 --max-doppler 0.2 --zone 5 --out e`,
      `export uneven.json --pulses 4 ${TIMING} --device hackrf --carrier 2.4GHz --chips band-limited --filter hann --references --tap-format mem --tap-bits 10 --max-doppler 0.2 --out f`,
    ],
    exportedBy,
  ),
};
