import type { Locator, Page } from '@playwright/test';
import { makeCode } from '../../shared/codes/code.ts';
import { sequenceOf } from '../../shared/dsp/sequence.ts';
import { emptyProject } from '../../shared/io/project/project.ts';
import { writeProject } from '../../shared/io/project/write.ts';
import { enter, expect, settled, test, underElectron } from './fixture.ts';

const rows = (app: Page) => app.getByRole('table', { name: 'Figures' }).getByRole('rowheader');

async function choose(app: Page, menu: string, item: string) {
  await app.getByRole('button', { name: menu, exact: true }).click();
  await app.getByRole('menuitem', { name: item }).click();
}

test('waveforms are renamed, duplicated and hidden, and the examples make room before the user’s', async ({ app }) => {
  const compare = app.getByRole('button', { name: /^Compare Golay/ });
  await compare.click();
  await choose(app, 'Actions for this one', 'Rename');
  await app.getByRole('dialog').getByRole('textbox').fill('Mine');
  await app.keyboard.press('Enter');
  await compare.click();
  await expect(app.getByText('took the place of')).toBeVisible();
  await expect(rows(app).filter({ hasText: 'Mine' })).toHaveText(/Mine\s*\d+ pulses/);

  await choose(app, 'Actions for Mine', 'Duplicate');
  await choose(app, 'Actions for Mine (2)', 'Rename');
  await app.getByRole('dialog').getByRole('textbox').fill('Mine');
  await app.keyboard.press('Enter');
  await expect(app.getByRole('dialog').getByRole('alert')).toContainText('Another waveform is called Mine');
  await app.keyboard.press('Escape');

  await choose(app, 'Actions for Mine', 'Hide');
  await expect(app.getByRole('region', { name: 'Ambiguity maps' }).getByRole('figure')).toHaveCount(3);
  await app.getByRole('button', { name: 'Show Mine' }).click();
  await expect(rows(app)).toHaveCount(4);

  await app.getByRole('button', { name: /^More for Golay/ }).click();
  await app.getByRole('menuitem', { name: 'Hide from the list' }).click();
  await expect(compare).toHaveCount(0);
  await app.getByRole('checkbox', { name: 'Show 1 hidden' }).check();
  await expect(compare).toBeVisible();

  await app.getByRole('checkbox', { name: 'Envelopes' }).focus();
  await app.keyboard.press('Space');
  await expect(app.getByRole('figure', { name: /delay cut.*envelopes/ })).toBeVisible();
  await app.keyboard.press('Tab');
  await expect(app.getByRole('button', { name: 'Show all' })).toBeDisabled();
  await expect(app.getByRole('tooltip')).toContainText('Everything is in view');
});

test('a still Barker 13 has one ISL in both models, above its peak sidelobe', async ({ app }) => {
  test.skip(underElectron, 'It opens the project through an upload.');
  const chips = sequenceOf([1, 1, 1, 1, 1, -1, -1, 1, 1, -1, 1, -1, 1]);
  const empty = emptyProject();
  const file = writeProject({
    ...empty,
    codes: [{ ...makeCode('Barker', [chips], { method: 'test', parameters: {} }), id: 'b' }],
    waveforms: [
      { id: 'w', codeId: 'b', colour: 0, schedule: { kind: 'conventional', pulses: 1, polarimetric: false } },
    ],
    view: { ...empty.view, doppler: [0, 1e-6] },
  });
  const chooser = app.waitForEvent('filechooser');
  await app.keyboard.press('Control+o');
  await (await chooser).setFiles({ name: 'b.sidelobe', mimeType: 'application/json', buffer: Buffer.from(file) });
  const cells = app
    .getByRole('table', { name: 'Figures' })
    .getByRole('row', { name: /Barker/ })
    .getByRole('cell');
  await expect(cells.first()).toBeVisible();
  for (const name of ['Ideal', 'Physical']) {
    await app.getByRole('radio', { name }).check();
    await settled(app);
    // 1 / 13, and sqrt(12) / 13.
    await expect(cells.nth(0)).toHaveText('−22.3');
    await expect(cells.nth(1)).toHaveText('−11.5');
  }
});

test('at 1024 x 640 nothing is off the screen, names are whole, and messages cover nothing needed', async ({ app }) => {
  await app.setViewportSize({ width: 1024, height: 640 });
  for (const tab of (await app.getByRole('tab').all()).reverse()) {
    await tab.click();
    await settled(app);
    const overflow = await app
      .getByRole('tabpanel')
      .evaluate((panel) => [panel, document.documentElement].map((one) => one.scrollWidth - one.clientWidth));
    expect(overflow).toEqual([0, 0]);
  }
  const apart = async (one: Locator, other: Locator) => {
    const [a, b] = [(await one.boundingBox())!, (await other.boundingBox())!];
    return a.x + a.width <= b.x || b.x + b.width <= a.x || a.y + a.height <= b.y || b.y + b.height <= a.y;
  };
  for (let i = 0; i < 2; i++) await app.getByRole('button', { name: /^Compare Golay/ }).click();
  expect(await apart(app.getByText('took the place of'), app.getByRole('contentinfo', { name: 'Jobs' }))).toBe(true);
  await settled(app);
  const firstLines = app.getByRole('region', { name: 'Ambiguity maps' }).locator('.stacked > :first-child');
  expect(await firstLines.evaluateAll((all) => all.map((one) => one.scrollWidth - one.clientWidth))).toEqual([
    0, 0, 0, 0,
  ]);

  await enter(app, 'to', 'fast');
  await enter(app, 'Zone', 'wide');
  await expect.poll(() => apart(app.getByRole('alert').nth(0), app.getByRole('alert').nth(1))).toBe(true);
});
