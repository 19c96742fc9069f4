import { enter, expect, expectAccessible, settled, test } from './fixture.ts';

test('a staggered PRI, its blind range, and the second trip under a phase code', async ({ app }) => {
  await enter(app, 'PRI', '40 us, 60 us');
  await expect(app.getByText('6 km, ±375 m/s')).toBeVisible();
  await app.getByRole('tab', { name: 'Near and far' }).click();
  const panel = app.getByRole('tabpanel');
  await enter(panel, 'Recovery', '1 us');
  const row = panel.getByRole('table', { name: 'Near and far echoes' }).getByRole('row').nth(1);
  await expect(row).toContainText('1.11 km');
  await expect(row).toContainText('if even');
  await settled(app);
  const level = row.getByRole('cell').nth(2);
  const before = await level.innerText();
  expect(before).toMatch(/^−\d+\.\d dB$/);
  await row.getByRole('combobox').selectOption({ label: 'random' });
  await expect(level).not.toHaveText(before);
  await settled(app);
  await expectAccessible(app);
  await enter(app, 'PRI', '4 us, 96 us');
  await expect(row).toContainText('its shortest interval is 4 µs');
  await enter(app, 'PRI', '50 us');
  await expect(row).toContainText('1.11 km');
  await expect(row).not.toContainText('if even');
});
