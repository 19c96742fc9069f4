import type { Page } from '@playwright/test';
import { golayPair } from '../../shared/codes/pairs/golay.ts';
import { emptyProject } from '../../shared/io/project/project.ts';
import { writeProject } from '../../shared/io/project/write.ts';
import { expect, expectAccessible, settled, test } from './fixture.ts';

const dialogOf = (page: Page) => page.getByRole('dialog', { name: 'Import' });

async function drop(page: Page, files: Record<string, number[]>) {
  const dataTransfer = await page.evaluateHandle((files) => {
    const transfer = new DataTransfer();
    for (const [name, bytes] of Object.entries(files)) transfer.items.add(new File([new Uint8Array(bytes)], name));
    return transfer;
  }, files);
  await page.dispatchEvent('body', 'drop', { dataTransfer });
}

test('a file with two readings is previewed both ways, and the chosen one is added', async ({ app, savedFile }) => {
  await app.getByRole('button', { name: 'Import', exact: true }).click();
  const dialog = dialogOf(app);
  const chooser = app.waitForEvent('filechooser');
  await dialog.getByRole('button', { name: 'Choose files…' }).click();
  const name = '<b>two columns';
  await (
    await chooser
  ).setFiles({ name: `${name}.csv`, mimeType: 'text/csv', buffer: Buffer.from('1;1\n1;1\n-1;1\n') });

  await expect(dialog.getByText('This can be read in more than one way')).toBeVisible();
  await expect(
    dialog.getByRole('radio', { name: /2 sequences of 3 chips, binary, PSL −9.5 dB x 1 1 −1 y 1 1 1/ }),
  ).not.toBeChecked();
  await expect(dialog.getByRole('button', { name: 'Add to project' })).toBeDisabled();
  await dialog.getByRole('radio', { name: /1 sequence of 3 chips.* 1\+j 1\+j −1\+j/ }).check();
  await expectAccessible(app);
  await dialog.getByRole('button', { name: 'Add to project' }).click();

  await app.getByRole('button', { name: `More for ${name}` }).click();
  await app.getByText('Details, rename and save…').filter({ visible: true }).click();
  await app.getByRole('button', { name: 'Save as JSON' }).click();
  expect(JSON.parse(String(await savedFile(/\.json$/)))).toMatchObject({
    name,
    recipe: { method: 'import', parameters: { layout: 'iq-columns' } },
    sequences: [{ re: [1, 1, -1], im: [1, 1, 1] }],
  });
});

test('text pasted on the window is read, its fault named, and the mended code compared', async ({ app }) => {
  await app.evaluate(() => {
    const clipboardData = new DataTransfer();
    clipboardData.setData('text/plain', 'x = [1 1 1 -1];\ny = [1 1 -l 1];');
    document.body.dispatchEvent(new ClipboardEvent('paste', { clipboardData, bubbles: true, cancelable: true }));
  });
  const dialog = dialogOf(app);
  await expect(dialog.getByRole('alert')).toContainText('Line 2: "-l" is not a number.');
  await dialog.getByLabel('Type or paste a code').fill('+++-\n++-+');
  await expect(dialog.getByText('2 sequences of 4 chips, binary, complementary')).toBeVisible();
  await dialog.getByLabel('Name').fill('Golay 4');
  await dialog.getByRole('button', { name: 'Add and compare' }).click();
  await settled(app);
  await expect(app.getByRole('listitem', { name: 'Golay 4' })).toContainText('exactly 0');
  await expect(
    app
      .getByRole('main')
      .getByText(/· Golay 4/)
      .first(),
  ).toBeVisible();
});

test('a project dropped on the dialog offers its codes, and dropped on the window opens', async ({ app }) => {
  const codes = [2, 10].map((length) => ({ ...golayPair(length), id: String(length) }));
  const files = { 'week.sidelobe': [...writeProject({ ...emptyProject(), codes })] };
  await app.getByRole('button', { name: 'Import', exact: true }).click();
  await expect(dialogOf(app).getByLabel('Type or paste a code')).toBeVisible();
  await drop(app, files);
  await dialogOf(app)
    .getByRole('radio', { name: /^Golay 10/ })
    .check();
  await dialogOf(app).getByRole('button', { name: 'Add to project' }).click();
  await expect(app.getByRole('listitem', { name: 'Golay 10' })).toContainText('2 × 10 chips');

  await app.keyboard.press('ControlOrMeta+z');
  await drop(app, files);
  await expect(app.getByRole('listitem', { name: 'Golay 2' })).toBeVisible();
  await expect(app.getByRole('listitem', { name: 'Golay 64' })).toHaveCount(0);
});

test('a SigMF recording dropped a file at a time gives its samples or its pulse', async ({ app }) => {
  const meta = {
    global: { 'core:datatype': 'ci8', 'core:version': '1.2.6' },
    captures: [],
    annotations: [{ 'core:sample_start': 0, 'core:sample_count': 6 }],
  };
  await drop(app, { 'barker.sigmf-meta': [...Buffer.from(JSON.stringify(meta))] });
  const dialog = dialogOf(app);
  await expect(dialog.getByRole('alert')).toContainText('It needs barker.sigmf-data too');
  await drop(app, { 'barker.sigmf-data': [64, 64, 64, 64, 192, 192, 0, 0].flatMap((i) => [i, 0]) });
  await expect(dialog.getByRole('radio', { name: /every sample 1 sequence of 8 chips/ })).toBeChecked();
  await dialog.getByRole('radio', { name: /2 samples a chip .* 0.5 0.5 −0.5/ }).check();
  await dialog.getByRole('button', { name: 'Add to project' }).click();
  await expect(app.getByRole('listitem', { name: 'barker' })).toContainText('1 × 3 chips, binary');
});

test('a table of codes is a list with each length and PSL, and a row is added under its name', async ({ app }) => {
  const table = 'name,N,hex\nBarker 5,5,1D\nBarker 7,7,72\nBarker 11,11,712\nBarker 13,13,1F35\nMPS 28,28,8F1112D\n';
  await drop(app, { 'codes.csv': [...Buffer.from(table)] });
  const dialog = dialogOf(app);
  await expect(dialog.getByRole('radio')).toHaveCount(5);
  await dialog.getByRole('radio', { name: /Barker 13.* 13 chips, binary, PSL −22.3 dB/ }).check();
  await dialog.getByRole('button', { name: 'Add to project' }).click();
  await expect(app.getByRole('listitem', { name: 'Barker 13' })).toContainText('1 × 13 chips');
});
