import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { InputError } from '../../../../shared/errors.ts';
import { exportedSamples, requestFromManifest } from '../../../../shared/io/export/rebuild.ts';
import { randomSequences } from '../../../support/direct.ts';
import { chipsIn, exported, float32s, ptm, radarOf, type Changes } from '../../../support/export.ts';

test.each<Changes>([
  {},
  { sequences: randomSequences(2, 200, 1), radar: radarOf(2, 411), schedule: ptm(4), backOffDb: 2 },
  { chips: 'band-limited', rollOff: 0.7 },
  { content: 'table' },
  { resample: true, radar: radarOf(2.7, 80.3), offset: -1.234e6, chips: 'band-limited' },
  { resample: true, radar: radarOf(2.7, 80.3), offset: 2e6, real: true },
])('the manifest alone gives back the samples of export %#', async (changes) => {
  const { manifest, bytes, names } = await exported(changes);
  const { channels, length, read } = exportedSamples(requestFromManifest(manifest));
  expect(channels).toBe(names.filter((name) => name.endsWith('.cf32')).length);
  for (let c = 0; c < channels; c++) {
    const file = float32s(bytes(names[c]));
    expect(chipsIn(read(c, 0, length)).flat()).toEqual(file);
    expect(chipsIn(read(c, -7, length + 5)).flat()).toEqual([...file.slice(-14), ...file, ...file.slice(0, 10)]);
  }
});

test('a manifest that cannot give the samples is refused with the reason', async () => {
  const { manifest } = await exported({});
  const withChips = (chips: object) => ({
    ...manifest,
    design: { ...manifest.design, code: { ...manifest.design.code, chips } },
  });
  for (const [json, message] of [
    [null, /not the manifest/],
    [{ ...manifest, version: 3 }, /newer Sidelobe/],
    [JSON.parse(readFileSync(join(import.meta.dirname, 'manifest-v1.json'), 'utf8')), /Export again/],
    [withChips({ sequences: ['*'] }), /not base64/],
    [withChips({ sequences: ['AAAA'] }), /not a finite number/],
    [withChips({ alphabet: [[1, 0]], sequences: ['AAEA'] }), /chip 2 is not a finite number/],
  ]) {
    expect(() => requestFromManifest(json)).toThrow(message);
    expect(() => requestFromManifest(json)).toThrow(InputError);
  }
});
