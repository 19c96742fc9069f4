import { createHash } from 'node:crypto';
import type { Page } from '@playwright/test';
import { float32s, int16s } from '../support/export.ts';
import { enter, expect, expectAccessible, select, settled, test } from './fixture.ts';

async function openExport(page: Page) {
  await page.getByRole('button', { name: 'Export…' }).click();
  await settled(page);
  return page.getByRole('dialog', { name: /^Export/ });
}

test('the preview follows the format, and the files that arrive are the ones it promised', async ({
  app,
  savedFile,
}) => {
  const dialog = await openExport(app);
  await expect(dialog.getByText('64,000 samples')).toBeVisible();
  await expectAccessible(app);
  const sidelobe = dialog.getByRole('row', { name: /Sidelobe at 0 rad/ }).getByRole('cell');
  const quantised = async () => Number((await sidelobe.last().innerText()).replace('−', '-').replace(' dB', ''));
  expect(await quantised()).toBeLessThan(-140);
  await dialog.getByLabel('Format').selectOption('hackrf');
  await expect.poll(quantised).toBeGreaterThan(-80);
  await expect(sidelobe.first()).toHaveText('< −280 dB');

  await dialog.getByLabel('Format').selectOption('sigmf');
  await enter(dialog, 'File name', '../=<b>run 1');
  await expect(dialog.getByRole('row', { name: /^b-run-1-v\.sigmf-data/ })).toContainText('512 kB');
  await dialog.getByRole('button', { name: 'Export', exact: true }).click();
  await expect(app.getByText('Exported 6 files')).toBeVisible();
  await expect(dialog).toBeHidden();

  const data = await savedFile(/^b-run-1-v\.sigmf-data$/);
  const meta = JSON.parse((await savedFile(/^b-run-1-v\.sigmf-meta$/)).toString());
  expect(meta.global['core:sha512']).toBe(createHash('sha512').update(data).digest('hex'));
  expect(meta.annotations).toHaveLength(16);
  const iq = float32s(data);
  const envelope = Array.from({ length: 64_000 }, (_, n) => Number(Math.hypot(iq[2 * n], iq[2 * n + 1]).toFixed(6)));
  expect(envelope).toEqual(envelope.map((_, n) => Number(n % 4000 < 256)));
});

test('a rate that does not fit is explained, and mended in the dialog', async ({ app, savedFile }) => {
  const dialog = await openExport(app);
  const button = dialog.getByRole('button', { name: 'Export', exact: true });
  await enter(dialog, 'Sample rate', '25 MHz');
  await expect(dialog.getByRole('alert')).toContainText('Use a sample rate of 20 MHz or 30 MHz');
  await expect(button).toBeDisabled();
  await enter(dialog, 'Sample rate', '20 MHz');
  await dialog.getByLabel('Format').selectOption('ci16');
  await dialog.getByLabel('Content').selectOption('table');
  await dialog.getByLabel('Back-off').fill('6');
  await dialog.getByLabel('Back-off').press('Enter');
  await expect(dialog.getByLabel('Back-off')).toHaveValue('6 dB');
  await settled(app);
  await button.click();

  const iq = int16s(await savedFile(/-table\.ci16$/));
  expect(iq).toHaveLength(6 * 64 * 2 * 2);
  expect(Math.abs(Math.hypot(iq[0], iq[1]) - 16422.4)).toBeLessThan(1);
  expect((await savedFile(/-order\.csv$/)).toString()).toMatch(/^pulse,start_sample.*\n0,0,0,1,1,0\n1,2000,2,3,1,0\n/);
});

test('a large export shows progress and can be stopped', async ({ app }) => {
  const dialog = await openExport(app);
  await dialog.getByLabel('Format').selectOption('mif');
  await enter(dialog, 'PRI', '100 ms');
  await expect(dialog.getByText('64,000,000 samples')).toBeVisible();
  // Pressed from within the page as soon as it shows beside the progress bar, because a fast disk soon finishes.
  await dialog.evaluate((element) => {
    new MutationObserver(() => {
      const buttons = element.querySelectorAll<HTMLElement>('progress ~ button');
      [...buttons].find((button) => button.textContent.trim() === 'Stop')?.click();
    }).observe(element, { childList: true, subtree: true });
  });
  await dialog.getByRole('button', { name: 'Export', exact: true }).click();
  await expect(app.getByText('The export was stopped. Nothing was written.')).toBeVisible();
  await expect(dialog.getByRole('button', { name: 'Export', exact: true })).toBeEnabled();
});

test('files that are in the way are replaced only when the user says so', async ({ app }) => {
  // The browser host gives each export a new folder. Here it gives the first again, as a desktop user might.
  let place: string | undefined;
  await app.route('**/folders', async (route) =>
    route.fulfill({ body: (place ??= await (await route.fetch()).text()) }),
  );
  const dialog = await openExport(app);
  const button = dialog.getByRole('button', { name: 'Export', exact: true });
  await dialog.getByLabel('Format').selectOption('cf32');
  await button.click();
  await expect(dialog).toBeHidden();

  await openExport(app);
  await button.click();
  await expect(dialog.getByRole('alert')).toContainText('already holds QOZCP-64-PTM-v.cf32 and 2 more');
  await dialog.getByRole('button', { name: 'Keep them' }).click();
  await button.click();
  await dialog.getByRole('button', { name: 'Replace' }).click();
  await expect(dialog).toBeHidden();
});

test('a device gets a rate that fits it, and says what it cannot do; taps go with the train', async ({
  app,
  savedFile,
}) => {
  const dialog = await openExport(app);
  await dialog.getByLabel('Device').selectOption('hackrf');
  await expect(dialog.getByLabel('Format')).toHaveValue('hackrf');
  await expect(dialog.getByLabel('Sample rate')).toHaveValue('20 MHz');
  await expect(dialog.getByText(/has one transmitter/)).toBeVisible();
  await expect(dialog.getByText(/Between samples the signal peaks at \+/)).toBeVisible();
  await dialog.getByRole('button', { name: /^Back off/ }).click();
  await expect(dialog.getByText(/Between samples the signal peaks at [−0]/)).toBeVisible();
  await dialog.getByLabel('Receiver’s taps').selectOption('mem');
  await enter(dialog, 'Tap bits', '12');
  await expect(dialog.getByText(/64 taps of 12 bits a pulse/)).toBeVisible();
  await expect(dialog.getByRole('row', { name: /Any filter/ }).getByRole('cell')).toHaveText([
    /−\d+\.\d dB/,
    /−\d+\.\d dB/,
  ]);
  await expectAccessible(app);
  await dialog.getByRole('button', { name: 'Export', exact: true }).click();
  expect((await savedFile(/-taps-v\.mem$/)).toString()).toMatch(/^([0-9A-F]{6}\n){1024}$/);
});

test('the Export dialog starts from the waveform’s chip shape', async ({ app }) => {
  await select(app, 'Chip shape', 'band-limited');
  await enter(app, 'Roll-off', '0.5');
  await settled(app);
  await app.getByRole('button', { name: 'Export…' }).click();
  const dialog = app.getByRole('dialog');
  await expect(dialog.getByRole('combobox', { name: 'Chips', exact: true })).toHaveValue('band-limited');
  await expect(dialog.getByRole('textbox', { name: 'Roll-off' })).toHaveValue('0.5');
});
