import { enter, expect, expectAccessible, LONG_WORK, settled, test } from './fixture.ts';

test('a design shows its real levels, and a train for matched filters lowers them', async ({ app }) => {
  const panel = app.getByRole('complementary', { name: 'Selected waveform' });
  const dialog = app.getByRole('dialog');
  const shown = dialog.getByRole('status', { name: 'With this code' });
  const design = async () => {
    await dialog.getByRole('button', { name: 'Design', exact: true }).click();
    await expect(shown).toContainText(/dB\s+in any filter/, LONG_WORK);
    await settled(app);
    await expect(shown).not.toContainText('…');
    const levels = await shown.locator('strong').allInnerTexts();
    return levels.map((level) => parseFloat(level.replace('−', '-')));
  };
  await panel.getByRole('button', { name: 'Design…', exact: true }).click();
  await enter(dialog, 'Pulses', '4');
  await enter(dialog, 'or Doppler per pulse', '0.02');
  const [ideal, ordinary, , any] = await design();
  expect(any).toBeGreaterThan(ideal + 10);
  await expect(dialog.getByRole('button', { name: 'Use it and design filters…' })).toBeVisible();

  await dialog.getByRole('radio', { name: 'Any phases' }).check();
  const [, free] = await design();
  expect(free).toBeLessThan(ordinary - 6);
  await expect(dialog.getByRole('status', { name: 'Chosen design' })).toContainText(`−${(-free).toFixed(1)} dB`);
  await expectAccessible(app);
  await dialog.getByRole('button', { name: 'Use this design' }).click();
  await settled(app);
  await expect(app.getByRole('radio', { name: 'Physical' })).toBeChecked();
  await expect(
    app.getByRole('table', { name: 'Figures' }).getByRole('row', { name: /Free phases from/ }),
  ).toContainText(`−${(-free).toFixed(1)}`);
});
