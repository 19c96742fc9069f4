import { enter, expect, test } from './fixture.ts';

test('an amplifier is set by its drive or from a table, and the figures say so', async ({ app }) => {
  await app.getByRole('button', { name: 'Hardware…' }).first().click();
  const dialog = app.getByRole('dialog', { name: 'The physical model' });
  const predistort = dialog.getByRole('checkbox', { name: 'Predistort the exported file' });
  await expect(predistort).toBeDisabled();
  await enter(dialog, 'Drive into saturation', '3');
  await enter(dialog, 'AM/PM', '10deg');
  await predistort.check();
  await expect(
    app.getByText(/predistortion for an amplifier \(3 dB of drive, smoothness 3, 10°/).first(),
  ).toBeAttached();

  const choose = (text: string) =>
    dialog
      .locator('input[type=file]')
      .setInputFiles({ name: 'pa.csv', mimeType: 'text/csv', buffer: Buffer.from(text) });
  await choose('-10,30\n0,29.5');
  await expect(dialog.getByRole('alert')).toContainText('Cannot read pa.csv');
  await choose('in,out,phase\n-20,10,0\n-10,19.8,1\n0,26,6\n5,25.5,9');
  await expect(dialog.getByLabel('Drive, as the table’s input')).toHaveValue(/^0/);
  await expect(dialog.getByLabel('Smoothness')).toBeDisabled();
});
