import type { Page } from '@playwright/test';
import { enter, expect, expectAccessible, LONG_WORK, settled, test } from './fixture.ts';

async function openForm(app: Page) {
  await app.getByRole('button', { name: 'Optimise', exact: true }).click();
  const form = app.getByRole('dialog', { name: 'Optimise' });
  return { form, outlook: form.getByRole('status'), submit: form.getByRole('button', { name: 'Optimise' }) };
}

const jobOf = (app: Page, name: string) =>
  app.getByRole('contentinfo', { name: 'Jobs' }).getByRole('listitem', { name });
const codeOf = (app: Page, name: string) =>
  app.getByRole('complementary', { name: 'Codes' }).getByRole('listitem', { name });

test('the form warns before a request that cannot reach zero, and its code is one click from the comparison', async ({
  app,
}) => {
  const { form, outlook, submit } = await openForm(app);
  await enter(form, 'Zone', '65');
  await expect(outlook).toContainText('at most 64');
  await expect(submit).toBeDisabled();
  await enter(form, 'Zone', '30');
  await expect(outlook).toContainText(/not expected to reach zero.*zone of at most 20/);
  await form.getByRole('radio', { name: 'May vary' }).check();
  await enter(form, 'PAPR limit', '0.5');
  await expect(form.getByRole('alert')).toContainText('at least 1');
  await enter(form, 'PAPR limit', '5');
  await expect(outlook).toContainText('within reach');
  await form.getByText('Method and stopping').click();
  await expectAccessible(app);
  await submit.click();

  const name = 'QOZCP 64, zone 30, PAPR 5';
  await expect(jobOf(app, name)).toContainText('reached the lower bound', LONG_WORK);
  await jobOf(app, name).getByRole('button', { name: 'Compare' }).click();
  await settled(app);
  await expect(app.getByRole('main').getByRole('row', { name })).toBeVisible();
});

test('Stop keeps the best set so far, whose correlations are plotted M by M', async ({ app }) => {
  const { form, outlook, submit } = await openForm(app);
  await form.getByLabel('What must be low').selectOption({ index: 2 });
  await enter(form, 'Length', '256');
  await enter(form, 'Sequences', '3');
  await form.getByRole('radio', { name: 'All' }).check();
  await expect(outlook).toContainText('at least 393,216');
  await form.getByText('Method and stopping').click();
  await form.getByLabel('Method', { exact: true }).selectOption({ label: 'MM, as published' });
  await enter(form, 'Starts', '10000');
  await submit.click();

  const name = 'Low-correlation set 3 × 256';
  await expect(app.getByRole('figure', { name: /Convergence to the bound/ })).toBeVisible();
  await jobOf(app, name).getByRole('button', { name: 'Stop' }).click();
  await expect(jobOf(app, name)).toContainText('Stopped');
  await codeOf(app, name).getByRole('button', { name: /^More/ }).click();
  await app.getByRole('menuitem', { name: /^Details/ }).click();
  const plots = app.getByRole('region', { name: 'Correlations' }).getByRole('figure');
  await expect(plots).toHaveCount(9);
  await expect(plots.nth(5)).toHaveAccessibleName('y with z');
  await expectAccessible(app);
  await app.getByRole('radio', { name: 'Summed' }).check();
  await expect(plots).toHaveCount(1);
  await expect(plots).toHaveAccessibleName('Summed autocorrelation');
});

test('a length with no Golay pair leads from Construct to a complementary pair', async ({ app }) => {
  await app.getByRole('button', { name: 'Construct', exact: true }).click();
  const construct = app.getByRole('dialog', { name: 'Construct' });
  await enter(construct, 'Length', '29');
  await construct.getByRole('button', { name: /Optimise/ }).click();
  const form = app.getByRole('dialog', { name: 'Optimise' });
  await expect(form.getByRole('textbox', { name: 'Length' })).toHaveValue('29');
  await form.getByRole('textbox', { name: 'Length' }).press('Enter');
  await expect(jobOf(app, 'Optimised pair 29')).toContainText('reached the lower bound', LONG_WORK);
  await expect(codeOf(app, 'Optimised pair 29')).toContainText(/PSL (< )?−2[4-9]\d/);
});

test('a binary code is searched to its best known peak, and a filter is offered for what is left', async ({ app }) => {
  const { form, outlook, submit } = await openForm(app);
  await form.getByLabel('What must be low').selectOption({ label: 'One code’s sidelobes' });
  await enter(form, 'Length', '40');
  await enter(form, 'Modulator’s phases', '2');
  await form.getByRole('radio', { name: 'Peak (PSL)' }).check();
  await expect(outlook).toContainText('Best known: 3, the least possible');
  await outlook.getByRole('button', { name: 'Aim for it' }).click();
  await submit.click();

  const job = jobOf(app, 'Optimised sequence 40, binary, low peak');
  await expect(job).toContainText('objective 3, reached the target', LONG_WORK);
  await job.getByRole('button', { name: 'Design a filter…' }).click();
  // The code was optimised for every lag, and a longer filter's outer lags count too.
  await expect(app.getByRole('dialog', { name: /filter/i }).getByRole('textbox', { name: 'Zone' })).toHaveValue('');
});

test('a notch is typed, warned of, dragged and met, and then moved on the code’s own spectrum', async ({ app }) => {
  const { form, outlook, submit } = await openForm(app);
  await form.getByLabel('What must be low').selectOption({ index: 1 });
  await enter(form, 'Length', '128');
  await form.getByRole('button', { name: 'Add a notch' }).click();
  await expect(outlook).toContainText(/cannot both be met.*ISL of at least −16.9 dB.*zone of at most 20/);
  await form.getByRole('radio', { name: 'Zone' }).check();
  await enter(form, 'Zone', '12');
  await form.getByRole('radio', { name: 'Cycles per chip' }).check();
  await enter(form, 'To', '0.23');

  async function drag(name: string, right: number, down = 0) {
    await settled(app);
    const { x, y, width, height } = (await app.getByRole('slider', { name }).boundingBox())!;
    await app.mouse.move(x + width / 2, y + height / 2);
    await app.mouse.down();
    await app.mouse.move(x + width / 2 + right, y + height / 2 + down, { steps: 3 });
    await app.mouse.up();
  }
  const typed = async (name: string) => parseFloat(await form.getByRole('textbox', { name, exact: true }).inputValue());
  await drag('Notch 1, band', -200);
  await drag('Notch 1, depth', 0, -20);
  await app.getByRole('slider', { name: 'Notch 1, upper edge' }).press('ArrowLeft');
  const [low, high, depth] = [await typed('From'), await typed('To'), await typed('Depth')];
  expect(low).toBeLessThan(-0.1);
  expect(high - low).toBeCloseTo(0.029, 9);
  expect(depth).toBeLessThan(38);
  await expect(outlook).toContainText('within reach');
  await expectAccessible(app);
  await submit.click();

  const name = 'Optimised pair 128, zone 12, notched';
  await expect(jobOf(app, name)).toContainText('reached the lower bound', LONG_WORK);
  await codeOf(app, name).getByRole('button', { name: /^More/ }).click();
  await app.getByRole('menuitem', { name: /^Details/ }).click();
  await app.getByRole('slider', { name: 'Notch 1, depth' }).press('ArrowDown');
  await app.getByRole('button', { name: 'Optimise for this mask…' }).click();
  await expect(form.getByRole('figure', { name: `Mask, and the spectrum of ${name}` })).toBeVisible();
  expect([await typed('From'), await typed('Depth'), await typed('Zone')]).toEqual([low, depth + 1, 12]);
  await form.getByRole('button', { name: 'Add a notch' }).click();
  await form.getByRole('radio', { name: 'Hertz' }).check();
  await expect(form.getByRole('textbox', { name: 'From', exact: true }).nth(1)).toHaveValue('-2.7 MHz');
});
