import type { Page } from '@playwright/test';
import { expect, expectAccessible, LONG_WORK, settled, test } from './fixture.ts';

async function choose(page: Page, title: string) {
  const dialog = page.getByRole('dialog', { name: 'Examples' });
  if (!(await dialog.isVisible())) await page.getByRole('button', { name: 'Examples', exact: true }).click();
  await dialog.getByRole('button', { name: title }).click();
  return dialog;
}

test('one click recomputes a paper, and Undo takes its waveforms back out', async ({ app, savedFile }) => {
  const dialog = await choose(app, 'PTM against Doppler');
  await expect(dialog.getByRole('row', { name: /^0\.025 .* 78\.0 dB at least 24 dB agrees/ })).toBeVisible(LONG_WORK);
  await expect(dialog.getByRole('row', { name: /17\.2 km\/h about 35 km\/h differs/ })).toBeVisible();
  await expect(dialog.getByRole('figure')).toHaveCount(8);
  await expectAccessible(app);
  await dialog.getByRole('button', { name: /^Save as CSV: The VV PSL/ }).click();
  expect(String(await savedFile(/\.csv$/))).toContain('0.05,-40.8 dB,-100.6 dB,59.8 dB,at least 28 dB');

  const map = (name: string) => app.getByRole('main').getByRole('figure', { name: `PTM · ${name}, VV` });
  await dialog.getByRole('button', { name: 'Open in the comparison' }).click();
  await expect(map('Pezeshki 8')).toBeVisible();
  await expect(app.getByRole('listitem', { name: 'QOZCP 64' })).toBeVisible();
  await app.keyboard.press('ControlOrMeta+z');
  await expect(map('QOZCP 64')).toBeVisible();
  await expect(app.getByRole('listitem', { name: 'Pezeshki 8' })).toHaveCount(0);
});

test('a long search is stopped, keeps its finished rows and leaves no job behind', async ({ app }) => {
  const dialog = await choose(app, 'Every sequence triad');
  const five = dialog.getByRole('row', { name: /^5 72 72 agrees/ });
  const whole = dialog.getByRole('button', { name: 'Search through length 24' });
  await whole.click();
  await expect(whole).toBeHidden();
  await five.waitFor();
  await dialog.getByRole('button', { name: 'Stop' }).click();
  await expect(dialog.getByRole('status').last()).toContainText('Stopped');
  await expect(dialog.getByRole('row', { name: '24 24,336 1,025 54,756 5', exact: true })).toBeVisible();
  await expect(dialog.getByRole('img', { name: 'differs' })).toHaveCount(0);

  await five.getByRole('button', { name: 'Compare' }).click();
  await settled(app);
  await expect(app.getByRole('listitem', { name: 'Triad 5' })).toContainText('3 × 5 chips');
  await expect(app.getByRole('contentinfo', { name: 'Jobs' }).getByRole('listitem')).toHaveCount(0);
});

test('the masked target is found by the designed bank, and opens in the scene', async ({ app }) => {
  const dialog = await choose(app, 'A drone beside a lorry');
  await expect(dialog.getByRole('row', { name: /designed bank −(59|60)\.\d dB/ })).toBeVisible(LONG_WORK);
  await expect(dialog.getByRole('row', { name: /^PTM · Golay 64 −[345]\d\.\d dB/ })).toBeVisible();
  await dialog.getByRole('button', { name: 'Open in the scene' }).click();
  await expect(app.getByRole('figure', { name: /designed bank.* range-Doppler map/ })).toBeVisible();
});
