import type { Page } from '@playwright/test';
import { enter, expect, expectAccessible, select, settled, test } from './fixture.ts';

async function openClassic(app: Page) {
  await app.getByRole('complementary', { name: 'Codes' }).getByRole('button', { name: 'Construct' }).click();
  const dialog = app.getByRole('dialog');
  await dialog.getByRole('radio', { name: 'Classic codes and chirps' }).check();
  return dialog;
}

test('an LFM with a Taylor window goes beside a Golay train, and its ridge has the sweep’s slope', async ({
  app,
  savedFile,
}) => {
  const dialog = await openClassic(app);
  await enter(dialog, 'Time-bandwidth product', '50');
  await expect(dialog.getByRole('region', { name: 'Preview' })).toContainText('1 of 400 samples');
  await expectAccessible(app);
  await dialog.getByRole('button', { name: 'Compare' }).click();
  await select(app, 'Each pulse', 'taylor');

  await app.getByRole('tab', { name: 'Signal' }).click();
  const figure = (name: RegExp) =>
    app.getByRole('table', { name: 'Radar figures' }).getByRole('row', { name }).getByRole('cell').last();
  await expect(figure(/SNR loss/)).toHaveText('1.15 dB');
  await expect(figure(/widening/)).toHaveText(/× 1\.4/);
  await expect(figure(/^Bandwidth/)).toHaveText('10 MHz');
  // The panel beside it gives the windowed chirp's own resolution, and not c / 2B, which is 15 m.
  await expect(figure(/Range resolution/)).toHaveText(/^2[56]\.\d+ m$/);
  const resolution = parseFloat(await figure(/Range resolution/).innerText()).toFixed(1);
  await expect(app.getByText(`${resolution} m`, { exact: true })).toBeVisible();

  await app.getByRole('tab', { name: 'Single pulse' }).click();
  await select(app, 'Axes', 'time');
  await settled(app);
  const maps = app.getByRole('region', { name: 'Single-pulse maps' });
  await expect(maps.getByRole('figure', { name: /Golay/ }).first()).toBeVisible();
  const chirp = maps.getByRole('figure', { name: /LFM/ });
  await chirp.getByRole('button', { name: /^Save/ }).click();
  await app.getByRole('menuitem', { name: 'Save data as CSV' }).click();
  const [head, ...lines] = (await savedFile(/LFM.*\.csv$/)).toString().trim().split('\r\n');
  expect(head).toMatch(/Doppler \(MHz\).*Delay \(µs\)/);
  const delays = head.split(',').slice(1).map(Number);
  const ridge = lines
    .map((line) => line.split(',').map(Number))
    .filter(([doppler]) => Math.abs(doppler) < 5)
    .map(([doppler, ...levels]) => [doppler, delays[levels.indexOf(Math.max(...levels))]]);
  const moment = (i: number) => ridge.reduce((sum, point) => sum + point[0] * point[i], 0);
  // 10 MHz in 5 us: a closing target's echo peaks early.
  expect(moment(0) / moment(1)).toBeCloseTo(-2, 1);

  const levelAt = async (delay: string) => {
    await enter(app, 'Cursor delay', delay);
    await settled(app);
    return parseFloat((await chirp.getByLabel('Level at the cursor').innerText()).replace('−', '-'));
  };
  await app.mouse.move(0, 0);
  await enter(app, 'Cursor Doppler', '2 MHz');
  expect(await levelAt('-1 us')).toBeGreaterThan(-2);
  expect(await levelAt('1 us')).toBeLessThan(-25);
  await expectAccessible(app);

  for (const name of ['Contours', 'Linear', '3-D', 'Periodic', 'Modulation']) {
    await app.getByRole('radio', { name, exact: true }).check();
    await settled(app);
  }
  await expect(app.getByRole('figure', { name: /LFM.*spectrogram/ }).getByRole('application')).toBeVisible();
});

test('a length that a family lacks offers the nearest, and no two codes share a name', async ({ app }) => {
  const dialog = await openClassic(app);
  await dialog.getByRole('combobox', { name: 'Family' }).selectOption('barker');
  await enter(dialog, 'Length', '12');
  await expect(dialog.getByRole('alert')).toContainText('11 and 13');
  await dialog.getByRole('button', { name: 'Use length 11' }).click();
  await dialog.getByRole('button', { name: 'Add to project' }).click();
  const card = (name: string) => app.getByRole('listitem', { name, exact: true });
  await expect(card('Barker 11')).toContainText('−20.8 dB');

  const choose = async (code: string, item: RegExp) => {
    await card(code).getByRole('button', { name: /^More/ }).click();
    await app.getByRole('menuitem', { name: item }).click();
  };
  await choose('Barker 11', /Duplicate/);
  await choose('Barker 11 (2)', /rename/);
  await enter(dialog, 'Name', 'Barker 11');
  await expect(dialog.getByRole('alert')).toContainText('Another code is called Barker 11');
  await enter(dialog, 'Name', 'Spare');
  await expect(dialog.getByRole('alert')).toHaveCount(0);
  await app.keyboard.press('Escape');
  await expect(card('Spare')).toBeVisible();
});
