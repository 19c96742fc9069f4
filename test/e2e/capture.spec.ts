import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { sequenceOf } from '../../shared/dsp/sequence.ts';
import { constructCode } from '../../shared/index.ts';
import { cf32Bytes, clipped, drooped, streamOf, through } from '../support/capture.ts';
import { exported, float32s, plain, ptm } from '../support/export.ts';
import { expect, expectAccessible, LONG_WORK, select, settled, test } from './fixture.ts';

const upload = (name: string, bytes: Uint8Array) => ({ name, mimeType: '', buffer: Buffer.from(bytes) });

test('a capture is verified, and its pulses are then sent as measured', async ({ app }) => {
  const radar = { chipRate: 10e6, sampleRate: 40e6, pri: 100e-6 };
  const { sequences } = constructCode({ length: 64 });
  const { folder, bytes } = await exported({ sequences, schedule: ptm(16), radar, doppler: [-0.1, 0.1] });
  const [v, h] = ['v', 'h'].map((on, seed) => {
    const values = float32s(bytes(`t-${on}.cf32`));
    const x = sequenceOf(...[0, 1].map((odd) => values.filter((_, n) => n % 2 === odd)));
    return through(x, { delay: 400, gain: 0.5, frequency: 1500 / 40e6, noiseDb: -40, seed });
  });

  await app.getByRole('button', { name: 'File', exact: true }).click();
  await app.getByRole('menuitem', { name: 'Verify a transmission…' }).click();
  const dialog = app.getByRole('dialog');
  const chooser = dialog.locator('input[type=file]');
  await chooser.setInputFiles([upload('rx-v.cf32', cf32Bytes(v)), upload('rx-h.cf32', cf32Bytes(clipped(h, 0.45)))]);
  await expect(dialog.getByRole('status')).toContainText('add the export’s manifest');
  await chooser.setInputFiles(upload('t-manifest.json', readFileSync(join(folder, 't-manifest.json'))));
  await expect(dialog.getByText('rx-h.cf32 is clipped')).toBeVisible(LONG_WORK);
  await expect(dialog.getByRole('row', { name: /^Delay/ })).toHaveText(/(10 µs \(400.00 samples\)\s*){2}/);
  await expectAccessible(app);
  await dialog.getByRole('button', { name: 'Remove rx-h.cf32' }).click();
  await expect(dialog.getByRole('status')).toHaveText(/^Achieved −\d+.\d dB, against −\d+.\d dB designed/);
  await dialog.getByRole('button', { name: 'Done' }).click();

  await select(app, 'Code', 'Golay 64');
  const panel = app.getByRole('region', { name: 'Measured pulses' });
  await panel.locator('input[type=file]').setInputFiles(upload('rx-v.cf32', cf32Bytes(v)));
  await expect(panel.getByRole('alert')).toContainText('on H, and the capture holds only');
  await panel
    .locator('input[type=file]')
    .setInputFiles([v, h].map((x, c) => upload(`rx-${'vh'[c]}.cf32`, cf32Bytes(x))));
  await expect(panel).toContainText('32 pulses measured from rx-v.cf32, rx-h.cf32');
  await expect(panel).toContainText(/noise limits the real level to about −6\d dB/);
  await settled(app);
  await panel.getByRole('button', { name: 'Remove' }).click();
  await expect(panel).not.toContainText('pulses measured');
});

test('a shortfall is the headline, and one click designs filters for the captured pulses', async ({ app }) => {
  const radar = { chipRate: 10e6, sampleRate: 20e6, pri: 50e-6 };
  const { sequences } = constructCode({ length: 32 });
  const { bytes } = await exported({ sequences, schedule: plain(4), radar, doppler: [-0.002, 0.002] });
  const pulses = [...sequences, ...sequences].map((x) => drooped(x, 0.5, 5));
  const capture = through(streamOf(pulses, 2, 1000, 30), { noiseDb: -60 });

  await app.getByRole('button', { name: 'Verify…' }).click();
  const dialog = app.getByRole('dialog');
  await dialog
    .locator('input[type=file]')
    .setInputFiles([upload('t-manifest.json', bytes('t-manifest.json')), upload('rx.cf32', cf32Bytes(capture))]);
  await expect(dialog.getByRole('status')).toHaveText(/dB short/, LONG_WORK);
  await expect(dialog.getByRole('status')).toHaveClass(/error/);
  await expect(dialog.getByText(/Causes: phase droop of 5°; amplitude droop of 0.5 dB/)).toBeVisible();
  await expect(dialog.getByRole('img')).toHaveCount(3);
  await dialog.getByRole('button', { name: 'Redesign the filters' }).click();
  await expect(app.getByText(/now has filters for its measured pulses/)).toBeVisible(LONG_WORK);
  await expect(app.getByRole('region', { name: 'Measured pulses' })).toContainText('4 pulses measured from rx.cf32');
  await settled(app);
});
