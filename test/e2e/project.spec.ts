// Projects in the browser host. desktop.spec.ts covers the same commands on the desktop.
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { test as bare, type Page } from '@playwright/test';
import { readProject } from '../../shared/io/project/read.ts';
import { writeProject, writeProjectWith } from '../../shared/io/project/write.ts';
import { golayProject } from '../support/projects.ts';
import { startServer } from '../support/serve.ts';
import { enter, expect, expectAccessible, test, underElectron } from './fixture.ts';

bare.skip(underElectron, 'These are the browser host’s menus and dialogs.');

const carrier = (page: Page) => page.getByRole('textbox', { name: 'Carrier' });

async function choose(page: Page, menu: string, item: string) {
  await page.getByRole('button', { name: menu, exact: true }).click();
  await page.getByRole('menuitem', { name: item }).click();
}

async function upload(page: Page, name: string, bytes: Uint8Array) {
  const chooser = page.waitForEvent('filechooser');
  await choose(page, 'File', 'Open…');
  await (await chooser).setFiles({ name, mimeType: 'application/octet-stream', buffer: Buffer.from(bytes) });
}

test('edit, undo, save, start anew, and open the recent project', async ({ app, savedFile }) => {
  await expect(app).toHaveTitle('Untitled – Sidelobe');
  await enter(app, 'Carrier', '9 GHz');
  await expect(app).toHaveTitle('• Untitled – Sidelobe');
  await app.keyboard.press('ControlOrMeta+z');
  await expect(carrier(app)).toHaveValue('10 GHz');
  await expect(app).toHaveTitle('Untitled – Sidelobe');
  await choose(app, 'Edit', 'Redo');
  await expect(carrier(app)).toHaveValue('9 GHz');

  // What is still being typed is saved too.
  await app.getByRole('textbox', { name: 'PRI' }).fill('50 us');
  await app.keyboard.press('ControlOrMeta+s');
  await app.getByRole('dialog').getByLabel('Name').fill('X band');
  await app.keyboard.press('Enter');
  const saved = readProject(await savedFile(/^X band\.sidelobe$/));
  expect(saved).toMatchObject({ radar: { carrier: 9e9, pri: 50e-6 }, codes: [{ name: 'Golay 64' }, {}] });
  await expect(app).toHaveTitle('X band – Sidelobe');

  await enter(app, 'Carrier', '3 GHz');
  const question = app.getByRole('dialog', { name: 'Unsaved changes' });
  await choose(app, 'File', 'New project');
  await expectAccessible(app);
  await question.getByRole('button', { name: 'Cancel' }).click();
  await expect(question).toBeHidden();
  await expect(carrier(app)).toHaveValue('3 GHz');
  await app.keyboard.press('Alt+n');
  await question.getByRole('button', { name: 'Don’t save' }).click();
  await expect(app.getByRole('listitem', { name: 'Golay 64' })).toHaveCount(0);

  await choose(app, 'File', 'X band');
  await expect(carrier(app)).toHaveValue('9 GHz');
  await expect(app.getByRole('listitem', { name: 'Golay 64' })).toBeVisible();
});

test('a damaged or newer file is refused, and the open project stays', async ({ app }) => {
  const bytes = writeProject(golayProject(8, 2e9));
  await upload(app, '<b>good.sidelobe', bytes);
  await expect(app.getByRole('banner')).toContainText('<b>good');
  await upload(app, 'cut.sidelobe', bytes.slice(0, 700));
  await expect(app.getByRole('alert')).toContainText('Cannot open cut.sidelobe. The file is damaged. It is cut short');
  await upload(app, 'next.sidelobe', writeProjectWith(golayProject(), { version: 99 }));
  await expect(app.getByRole('alert').last()).toContainText('A newer Sidelobe wrote it');
  await expect(carrier(app)).toHaveValue('2 GHz');
  await expect(app).toHaveTitle('<b>good – Sidelobe');

  // A dropped project is opened, not imported.
  await app.evaluate((text) => {
    const dataTransfer = new DataTransfer();
    dataTransfer.items.add(new File([text], 'Dropped.sidelobe'));
    document.body.dispatchEvent(new DragEvent('drop', { dataTransfer, bubbles: true, cancelable: true }));
  }, Buffer.from(bytes).toString());
  await expect(app).toHaveTitle('Dropped – Sidelobe');
});

bare('unsaved work outlives a reload and a killed service', async ({ page }) => {
  const first = await startServer();
  let second;
  const autosaved = () =>
    readdirSync(first.dataFolder, { recursive: true, encoding: 'utf8' })
      .filter((file) => /^autosave.*\.sidelobe$/.test(file))
      .map((file) => readProject(readFileSync(join(first.dataFolder, file))).radar.carrier);
  const asked: string[] = [];
  page.on('dialog', (dialog) => (asked.push(dialog.type()), dialog.accept()));
  try {
    await page.goto(first.url);
    await carrier(page).click();
    await enter(page, 'Carrier', '77 GHz');
    await expect.poll(autosaved).toEqual([77e9]);
    await page.reload();
    await expect(carrier(page)).toHaveValue('77 GHz');
    await expect(page).toHaveTitle('• Untitled – Sidelobe');
    expect(asked).toEqual(['beforeunload']);

    // The page can still save by itself.
    await first.stop('SIGKILL');
    await enter(page, 'Carrier', '79 GHz');
    await expect(page.getByText('Autosave failed, so save your work yourself.')).toBeVisible();
    await page.keyboard.press('ControlOrMeta+s');
    const download = page.waitForEvent('download');
    await page.getByRole('dialog').getByRole('button', { name: 'Save' }).click();
    expect(readProject(readFileSync(await (await download).path())).radar.carrier).toBe(79e9);

    second = await startServer({ dataFolder: first.dataFolder });
    await page.goto(second.url);
    await expect(page.getByText('Recovered unsaved work on Untitled')).toBeVisible();
    await expect(carrier(page)).toHaveValue('77 GHz');

    // A second tab does not take the first one's work.
    const other = await page.context().newPage();
    await other.goto(second.url);
    await expect(carrier(other)).toHaveValue('10 GHz');
  } finally {
    await Promise.all([first.stop(), second?.stop()]);
  }
});
