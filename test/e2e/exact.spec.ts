import { join } from 'node:path';
import type { Locator, Page } from '@playwright/test';
import { enter, expect, expectAccessible, LONG_WORK, settled, test } from './fixture.ts';

async function open(app: Page, name: 'Construct' | 'Search') {
  await app.getByRole('complementary', { name: 'Codes' }).getByRole('button', { name, exact: true }).click();
  return app.getByRole('dialog');
}

const button = (scope: Locator, name: string) => scope.getByRole('button', { name, exact: true });

test('a length shows what exists, what cannot and what is open, and a set goes to the comparison', async ({ app }) => {
  const dialog = await open(app, 'Construct');
  const [pair, quad] = ['pair', 'quad'].map((name) => dialog.getByRole('region', { name }));
  await enter(dialog, 'Length', '106');
  await expect(pair).toContainText('Open');
  await button(pair, 'Use length 104').click();
  await expect(pair).toContainText('Exists');

  await enter(dialog, 'Length', '29');
  await expect(pair).toContainText('Proved not to exist');
  await expectAccessible(app);
  await dialog.getByRole('radio', { name: '4-phase' }).check();
  await expect(quad.getByRole('listitem')).toContainText(['26 + 3', 'length 26', 'length 3']);
  await button(quad, 'Compare').click();
  await settled(app);
  await expect(app.getByRole('main')).toContainText('4-phase Quad 29');

  await open(app, 'Construct');
  await button(dialog, 'Ga/Gb 32').click();
  await expect(app.getByRole('main')).toContainText('802.11ad Ga32');

  await open(app, 'Construct');
  await pair.getByRole('button', { name: 'Optimise a pair' }).click();
  await expect(dialog.getByRole('textbox', { name: 'Length', exact: true })).toHaveValue('29');
});

test('184,320 pairs scroll and sort, and a row is one click from the comparison', async ({ app }) => {
  const dialog = await open(app, 'Construct');
  await dialog.getByRole('button', { name: 'List all' }).click();
  await button(dialog, 'Start').click();
  await expect(dialog.getByRole('status', { name: 'Status' })).toHaveText('Complete', LONG_WORK);
  await expect(dialog.getByRole('table')).toHaveAttribute('aria-rowcount', '184321');
  const rows = dialog.locator('tbody').getByRole('row');
  expect(await rows.count()).toBeLessThan(60);
  await expectAccessible(app);

  const cross = async (row: Locator) => parseFloat(await row.getByRole('cell').nth(4).innerText());
  await button(dialog, 'Cross-correlation').click();
  const least = await cross(rows.first());
  await dialog.getByRole('region', { name: 'Results' }).press('End');
  await expect(rows.last()).toHaveAttribute('aria-rowindex', '184321');
  await expect(rows.last()).toBeInViewport();
  const most = await cross(rows.last());
  expect(most).toBeGreaterThan(least);

  await dialog.getByLabel('One row per class').check();
  await expect(dialog.getByRole('table')).toHaveAttribute('aria-rowcount', '3841');
  await expect(rows.first()).toHaveAttribute('aria-rowindex', '2');
  expect(await cross(rows.first())).toBe(least);

  await button(dialog, 'Cross-correlation').click();
  expect(await cross(rows.first())).toBe(most);
  const [x, y] = (await rows.first().getByRole('cell').nth(2).innerText()).split('\n');
  const at = (k: number) => [...y].reduce((sum, chip, n) => sum + (x[n + k] ? (x[n + k] === chip ? 1 : -1) : 0), 0);
  expect(Math.max(...Array.from({ length: 127 }, (_, i) => Math.abs(at(i - 63))))).toBe(most);

  const number = await rows.first().getByRole('cell').first().innerText();
  await button(rows.first(), 'Compare').click();
  await expect(app.getByRole('main')).toContainText(`Golay 64 #${number}`);
});

test('a search is estimated, streams, stops, and resumes after a reload', async ({ app, savedFile }) => {
  const dialog = await open(app, 'Search');
  const status = dialog.getByRole('status', { name: 'Status' });
  const estimate = dialog.getByRole('status', { name: 'Estimate' });
  const choose = async (length: string) => {
    await dialog.getByLabel('Codes').selectOption({ label: '3-phase triads' });
    await enter(dialog, 'Length', length);
  };
  await choose('22');
  await expect(dialog).toContainText('Theorem 4');
  await choose('24');
  await expect(estimate).toContainText('timed sample');
  await button(dialog, 'Start').click();
  await expect(status).toContainText('left', LONG_WORK);
  await expect(button(dialog, 'Compare').first()).toBeVisible(LONG_WORK);
  await button(dialog, 'Stop').click();
  await expect(status).toContainText('not complete');
  const stoppedAt = /[\d.]+%/.exec(await status.innerText())![0];
  const rowCount = await dialog.getByRole('table').getAttribute('aria-rowcount');
  await button(dialog, 'Save list').click();
  const saved = JSON.parse((await savedFile(/triads-24/)).toString());
  expect(saved).toMatchObject({ format: 'sidelobe-search', complete: false, count: Number(rowCount) - 1 });

  await app.reload();
  await button(app.getByRole('contentinfo'), 'Results').click();
  await expect(dialog.getByRole('table')).toHaveAttribute('aria-rowcount', rowCount!);
  await choose('24');
  await expect(estimate).toContainText(`${stoppedAt} already done`);
});

test('shards open as one list, a missing one is named, and a length with no pair leads to the optimiser', async ({
  app,
}) => {
  const dialog = await open(app, 'Search');
  const shards = [1, 2, 3].map((index) =>
    join(import.meta.dirname, `../main/search/fixtures/triads-13-shard-${index}-v1.json`),
  );
  const chooser = dialog.locator('input[type="file"]');
  await chooser.setInputFiles(shards.slice(1));
  await expect(dialog.getByRole('alert')).toHaveText('Shard 1 of 3 is missing.');
  await chooser.setInputFiles(shards[1]);
  await expect(dialog.getByRole('status', { name: 'Status' })).toContainText('Shard 2/3 only');
  await chooser.setInputFiles(shards);
  await expect(dialog.getByRole('table')).toHaveAttribute('aria-rowcount', '2689');

  await enter(dialog, 'Length', '34');
  await button(dialog, 'Start').click();
  await expect(dialog).toContainText('There are none.');
  await dialog.getByRole('button', { name: 'Optimise a pair' }).click();
  await expect(dialog.getByRole('button', { name: 'Open list' })).toBeHidden();
  await expect(dialog.getByRole('textbox', { name: 'Length', exact: true })).toHaveValue('34');
});
