import type { Locator, Page } from '@playwright/test';
import { float32s, int16s } from '../support/export.ts';
import { enter, expect, expectAccessible, LONG_WORK, test } from './fixture.ts';

/** Counts every press of the pointer, and gives what reads the count. A choice from a list is one more. */
async function countClicks(app: Page) {
  await app.evaluate(() => {
    const count = () => (document.body.dataset.clicks = String(Number(document.body.dataset.clicks ?? 0) + 1));
    addEventListener('pointerdown', count, true);
    addEventListener('change', ({ target }) => target instanceof HTMLSelectElement && count(), true);
  });
  return () => app.evaluate(() => Number(document.body.dataset.clicks));
}

async function state(app: Page, requirements: Record<string, string>) {
  await app.getByRole('button', { name: 'Recommend…' }).click();
  const dialog = app.getByRole('dialog', { name: 'Recommend a waveform' });
  for (const [label, text] of Object.entries(requirements)) await enter(dialog, label, text);
  return dialog;
}

const press = (scope: Page | Locator, name: string) => scope.getByRole('button', { name, exact: true }).click();
const field = (scope: Page | Locator, name: string) => scope.getByRole('textbox', { name, exact: true });
const exportDialog = (app: Page) => app.getByRole('dialog', { name: /^Export/ });

/** The button waits for the levels in the preview, which is long work for a designed bank. */
const exportFiles = (app: Page) =>
  exportDialog(app).getByRole('button', { name: 'Export', exact: true }).click(LONG_WORK);

/** The first samples of each PRI hold a pulse, and its second half is silent. */
function expectPulses(iq: ArrayLike<number>, pulses: number, samplesPerPri: number) {
  expect(iq.length).toBe(2 * pulses * samplesPerPri);
  const energy = (from: number, count: number) =>
    Array.from({ length: 2 * count }, (_, i) => iq[2 * from + i] ** 2).reduce((sum, x) => sum + x);
  for (let n = 0; n < pulses; n++) {
    expect(energy(n * samplesPerPri, 16)).toBeGreaterThan(0);
    expect(energy((n + 0.5) * samplesPerPri, samplesPerPri / 2)).toBe(0);
  }
}

test('an X-band radar is warned of aliasing, and reaches a USRP’s files in five clicks', async ({ app, savedFile }) => {
  const clicks = await countClicks(app);
  const dialog = await state(app, {
    Carrier: '9.4 GHz',
    'PRI or range': '250 us',
    'Bandwidth or resolution': '20 MHz',
    'Pulse width': '10 us',
  });
  await expect(dialog.getByRole('radio', { name: 'V and H' })).toBeChecked();
  // Said while the speed is still being typed. The unambiguous speed is c / (4 f PRI) = 31.89 m/s.
  await field(dialog, 'Top speed').fill('40');
  await expect(dialog.getByRole('status').first()).toContainText(
    '40 m/s aliases in Doppler, and appears at -23.79 m/s',
  );
  await field(dialog, 'Top speed').fill('30 m/s');
  await expect(dialog.getByRole('status').first()).toContainText('30 m/s is 94% of the unambiguous speed');
  await app.keyboard.press('Enter');
  await press(dialog, 'Compare the best four');
  await expect(dialog).toBeHidden(LONG_WORK);
  await press(app, 'Export…');
  await exportDialog(app).getByLabel('Device').selectOption('usrp');
  await exportFiles(app);
  expect(await clicks()).toBe(5);
  for (const name of [/-v\.ci16$/, /-h\.ci16$/]) expectPulses(int16s(await savedFile(name)), 16, 250 * 80);
});

test('a weather radar is warned of aliasing, and reaches its file in five clicks', async ({ app, savedFile }) => {
  const clicks = await countClicks(app);
  const dialog = await state(app, {
    Carrier: '2.8 GHz',
    'Pulses or dwell': '64 ms',
    'PRI or range': '1 kHz',
    'Top speed': '25 m/s',
    'Bandwidth or resolution': '1 MHz',
    'Pulse width': '8 us',
  });
  await expect(dialog.getByRole('status').first()).toContainText('25 m/s is 93% of the unambiguous speed');
  await dialog.getByRole('radio', { name: 'One' }).click();
  await dialog.getByRole('radio', { name: 'Matched only' }).click();
  await field(dialog, 'Carrier').press('Enter');
  await press(dialog, 'Export the best…');
  await expect(dialog).toBeHidden(LONG_WORK);
  await exportFiles(app);
  expect(await clicks()).toBe(5);
  expectPulses(float32s(await savedFile(/\.sigmf-data$/)), 64, 1000 * 4);
});

test('a car radar reaches its file in five clicks, and keeps its speed as the radar changes', async ({
  app,
  savedFile,
}) => {
  const clicks = await countClicks(app);
  const dialog = await state(app, {
    Carrier: '77 GHz',
    'PRI or range': '2 us',
    'Top speed': '250 km/h',
    'Bandwidth or resolution': '1.76 Gchip/s',
  });
  await expect(field(dialog, 'Pulse width')).toHaveValue('64 chips');
  await enter(dialog, 'Pulse width', '16 chips');
  await expect(dialog.getByRole('status')).toHaveCount(0);
  await press(dialog, 'Find waveforms');
  // Pressed at once, it waits for the designed bank.
  await press(dialog, 'Compare the best four');
  await expect(dialog).toBeHidden(LONG_WORK);
  await press(app, 'Export…');
  await expect(exportDialog(app)).toHaveAccessibleName(/designed bank/);
  await expect(field(exportDialog(app), 'Sample rate')).toHaveValue('7.04 GHz');
  await exportFiles(app);
  expect(await clicks()).toBe(5);
  expectPulses(float32s(await savedFile(/-v\.sigmf-data$/)), 16, 2 * 7040);

  // The list is kept, and any of it can be compared.
  await expect(exportDialog(app)).toHaveCount(0);
  await press(app, 'Recommend…');
  await expect(dialog.getByRole('checkbox').first()).toBeChecked();
  const [best, ...others] = await dialog.getByRole('table', { name: 'Candidates' }).getByRole('checkbox').all();
  for (const box of [best, ...others]) await box.uncheck();
  await expect(dialog.getByRole('button', { name: 'Compare those ticked' })).toBeDisabled();
  await best.check();
  await expectAccessible(app);
  await press(dialog, 'Compare those ticked');
  await expect(app.getByRole('table', { name: 'Figures' }).getByRole('rowheader')).toHaveText([/designed bank/]);

  await expect(app.getByRole('table', { name: 'Figures' })).toContainText('every lag');
  await enter(app, 'PRI', '250 kHz');
  await expect(field(app, 'PRI')).toHaveValue('4 µs');
  await expect(field(app, 'to')).toHaveValue('69.44 m/s');
  await enter(app, 'Zone', '5 ns');
  await expect(field(app, 'Zone')).toHaveValue('9');
  await enter(app, 'to', '360 km/h');
  await app.getByRole('button', { name: 'Recommend…' }).click();
  await expect(field(dialog, 'Top speed')).toHaveValue('100 m/s');
});

test('ultrasound at rest is recommended for and drawn, and a moving target gets its note', async ({ app }) => {
  const dialog = await state(app, {
    'Wave speed': '1540 m/s',
    Carrier: '0.308 mm',
    'PRI or range': '200 us',
    'Top speed': '0',
    'Bandwidth or resolution': '2.5 MHz',
    'Pulse width': '4 us',
    'Pulses or dwell': '1',
  });
  await expect(dialog.getByLabel('Medium').locator('option:checked')).toHaveText('Tissue');
  await expect(dialog).toContainText('154 mm, ±0.385 m/s');
  await dialog.getByRole('radio', { name: 'One' }).click();
  await field(dialog, 'Carrier').press('Enter');
  await expect(dialog.getByRole('table')).toBeVisible();
  await press(dialog, 'Compare the best four');
  await expect(dialog).toBeHidden();
  await expect(field(app, 'Carrier')).toHaveValue('5 MHz');
  await expect(app.getByRole('table', { name: 'Figures' })).toHaveAttribute('aria-busy', 'false');
  await expect(app.getByRole('alert')).toHaveCount(0);
  await app.getByRole('textbox', { name: 'to', exact: true }).fill('20 cm/s');
  await app.keyboard.press('Enter');
  await expect(app.getByText('its Doppler varies by ±25% across the band')).toBeVisible();
});
