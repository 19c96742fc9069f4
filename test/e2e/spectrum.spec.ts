import { enter, expect, expectAccessible, LONG_WORK, settled, test } from './fixture.ts';

test('an FM pulse is designed to the mask that the codes break, and keeps its margin in the table', async ({ app }) => {
  await app.getByRole('button', { name: 'Design an FM pulse' }).click();
  const dialog = app.getByRole('dialog', { name: 'Design an FM pulse' });
  await dialog.getByRole('button', { name: 'Mask…' }).click();
  const mask = app.getByRole('dialog', { name: 'Emission mask' });
  await mask.getByRole('radio', { name: 'Width and roll-off' }).check();
  await enter(mask, 'Whole width at −40 dB', '30 MHz');
  await expect(mask.getByRole('table', { name: 'Margins' }).getByRole('row').first()).toContainText('over the mask');
  await mask.getByRole('button', { name: 'Done' }).click();

  await enter(dialog, 'Pulse width', '3 us');
  await enter(dialog, 'Top speed', '10 m/s');
  await dialog.getByRole('button', { name: 'Design', exact: true }).click();
  const figure = (label: string) => dialog.locator('dt', { hasText: label }).locator('+ dd');
  await expect(figure('Mask margin')).toHaveText(/^\d+\.\d dB$/, LONG_WORK);
  await expect(figure('Filter')).toContainText('taps at 40 MHz');
  const number = (text: string) => parseFloat(text.replace('−', '-'));
  const [margin, level] = [await figure('Mask margin').innerText(), number(await figure('PSL').innerText())];
  await expectAccessible(app);
  await dialog.getByRole('button', { name: 'Done' }).click();

  await settled(app);
  const cells = app
    .getByRole('table', { name: 'Figures' })
    .getByRole('row', { name: /FM pulse/ })
    .last()
    .getByRole('cell');
  await expect(cells.getByTitle(/^Mask margin/)).toHaveText(margin);
  expect(Math.abs(number(await cells.first().innerText()) - level)).toBeLessThan(1);
  await expect(app.getByRole('textbox', { name: 'Own rate' })).toHaveValue('40 MHz');
});
