import { enter, expect, expectAccessible, LONG_WORK, test } from './fixture.ts';

test('a car radar’s scene, its example, rain, and the error budget of the designed bank', async ({ app }) => {
  for (const [label, text] of [
    ['Chip rate', '1.76 GHz'],
    ['PRI', '2 us'],
    ['Carrier', '77 GHz'],
  ])
    await enter(app, label, text);
  await app.getByRole('tab', { name: 'Scene' }).click();
  const rows = app.getByRole('table', { name: 'Recovered scattering matrix' }).getByRole('row');
  await expect(rows.filter({ hasText: 'Drone, true' })).toContainText('61.11 m');

  await app.getByRole('button', { name: 'Example', exact: true }).click();
  await expect(rows.filter({ hasText: 'designed bank' })).toContainText('clear', LONG_WORK);
  await expect(rows.filter({ hasText: 'masked' })).toHaveCount(2);
  await expect(app.getByRole('textbox', { name: 'Carrier', exact: true })).toHaveValue('77 GHz');

  await app.getByRole('button', { name: 'Targets…' }).click();
  await app.getByRole('button', { name: 'Add clutter or rain' }).click();
  const rain = app.getByRole('group', { name: 'Clutter 1' });
  await enter(rain, 'Spread, rms', '-1');
  await expect(rain.getByRole('alert')).toContainText('A spread of speeds must be between 0');
  await enter(rain, 'Spread, rms', '8 m/s');
  await expect(rows.filter({ hasText: 'masked' })).toHaveCount(3);
  await expectAccessible(app);
  await app.getByRole('button', { name: 'Done' }).click();

  await app.getByRole('tab', { name: 'Error budget' }).click();
  const panel = app.getByRole('tabpanel');
  for (const label of ['Droop known to ±', 'Its phase to ±']) await enter(panel, label, '0');
  await enter(panel, 'Jitter, rms', '1');
  await expect(panel.getByRole('status')).toContainText(/Jitter sets the limit, at −5\d/, LONG_WORK);
  await expect(
    panel.getByRole('img', { name: /^No errors: −10\d\.\d dB; Doppler: −10\d\.\d dB; Droop: none/ }),
  ).toBeVisible();
  await expectAccessible(app);
});
