// `app` is the real window on the real service and pool. SIDELOBE_HOST=electron runs the same tests under Electron.
import { readdirSync, readFileSync, renameSync } from 'node:fs';
import { join } from 'node:path';
import { AxeBuilder } from '@axe-core/playwright';
import { _electron, test as base, expect, type Locator, type Page } from '@playwright/test';
import { DIST, scratch } from '../support/cli.ts';
import { startServer } from '../support/serve.ts';

export { expect };
export const underElectron = process.env.SIDELOBE_HOST === 'electron';

interface Launched {
  page: Page;
  /** Where what the user saves or downloads arrives. */
  saved: string;
}

/** For a wait on a design, a search or other long work. */
export const LONG_WORK = { timeout: 300_000 };

/** What is being worked out or faded, at any of the next three frames: a new layout starts its requests a frame late. */
async function unsettledParts() {
  for (let frame = 0; frame < 3; frame++) {
    await new Promise(requestAnimationFrame);
    const fading = document.getAnimations().filter((one) => one instanceof CSSTransition);
    const busy = Array.from(document.querySelectorAll('[aria-busy="true"]'), (one) => one.outerHTML.slice(0, 100));
    if (fading.length + busy.length > 0) return [...busy, ...fading.map((one) => one.transitionProperty)];
  }
  return [];
}

/** Waits until every plot and table shows the answer to the present settings, in its final colours. */
export async function settled(page: Page) {
  await expect(page.getByRole('tablist', { name: 'Views' })).toBeVisible();
  await expect.poll(() => page.evaluate(unsettledParts), { ...LONG_WORK, intervals: [50, 100, 200] }).toEqual([]);
}

/** Holds back the start of every job, until the function that it gives is called. For the browser host only. */
export async function holdJobs(page: Page) {
  let release!: () => void;
  const held = new Promise<void>((resolve) => (release = resolve));
  await page.route('**/api/startJob', (route) => held.then(() => route.continue()));
  return release;
}

/** Playwright's fill and selectOption reach behind a dialog that is still working, where no user can. */
async function reachable(control: Locator) {
  const isCovered = (element: Element) => !!document.querySelector('dialog:modal') && !element.closest('dialog:modal');
  await expect.poll(() => control.evaluate(isCovered), { message: 'a dialog covers the control' }).toBe(false);
}

/** Types in a field and enters it. */
export async function enter(scope: Page | Locator, label: string, text: string) {
  const field = scope.getByRole('textbox', { name: label, exact: true });
  await reachable(field);
  await field.fill(text);
  await field.blur();
}

/** Picks an option, by its value or its text, from a list. */
export async function select(scope: Page | Locator, label: string, option: string) {
  const list = scope.getByRole('combobox', { name: label, exact: true });
  await reachable(list);
  await list.selectOption(option);
}

/** Waits for the page to settle first, since figures are dimmed while they are out of date. */
export async function expectAccessible(page: Page) {
  await settled(page);
  const { violations } = await new AxeBuilder({ page }).setLegacyMode().analyze();
  const serious = violations.filter(({ impact }) => impact === 'serious' || impact === 'critical');
  expect(serious.map(({ id, nodes }) => `${id}: ${nodes.map(({ html }) => html).join(' | ')}`)).toEqual([]);
}

const browserTest = base.extend<{ launched: Launched }>({
  launched: async ({ page }, use) => {
    const server = await startServer();
    const saved = scratch();
    const { origin } = new URL(server.url);
    const foreign: string[] = [];
    page.on(
      'request',
      (request) =>
        new URL(request.url()).origin !== origin && /^(http|ws)/.test(request.url()) && foreign.push(request.url()),
    );
    // A download appears in `saved` only once it is whole, as a file that the desktop writes does.
    page.on('download', (download) => {
      const partial = join(scratch(), 'download');
      const arrive = () => renameSync(partial, join(saved, download.suggestedFilename()));
      void download.saveAs(partial).then(arrive, () => undefined);
    });
    // Playwright begins to intercept only some time after the first listener, which a key press can overtake.
    page.on('filechooser', () => undefined);
    await page.goto(server.url);
    await use({ page, saved });
    await page.close();
    await server.stop();
    expect(foreign, 'requests beyond the page’s own host').toEqual([]);
  },
});

const electronTest = base.extend<{ launched: Launched }>({
  launched: async ({ viewport }, use) => {
    const saved = scratch();
    const env = { ...process.env, SIDELOBE_DATA: scratch() };
    const electron = await _electron.launch({
      args: [join(DIST, '..'), `--user-data-dir=${scratch()}`],
      env,
      chromiumSandbox: true,
    });
    // Native dialogs cannot be driven, so they answer with the scratch folder.
    await electron.evaluate(({ dialog, shell }, folder) => {
      const name = (args) => args.at(-1).defaultPath.split(/[\\/]/).at(-1);
      dialog.showOpenDialog = async () => ({ canceled: false, filePaths: [folder] });
      dialog.showSaveDialog = async (...args) => ({ canceled: false, filePath: `${folder}/${name(args)}` });
      shell.showItemInFolder = () => undefined;
    }, saved);
    const page = await electron.firstWindow();
    await page.setViewportSize(viewport!);
    await use({ page, saved });
    await electron.evaluate(({ app }) => app.exit()).catch(() => undefined);
  },
});

export const test = (underElectron ? electronTest : browserTest).extend<{
  app: Page;
  /** Waits for a saved or downloaded file whose name matches, and gives its bytes. */
  savedFile: (name: RegExp) => Promise<Buffer>;
}>({
  app: async ({ launched: { page } }, use) => {
    const faults: string[] = [];
    page.on('pageerror', (error) => faults.push(error.message));
    page.on('console', (message) => /Content Security Policy/.test(message.text()) && faults.push(message.text()));
    await settled(page);
    await use(page);
    expect(faults, 'errors in the page').toEqual([]);
  },
  savedFile: async ({ launched: { saved } }, use) => {
    await use(async (name) => {
      const find = () => readdirSync(saved).find((file) => !file.startsWith('.') && name.test(file));
      await expect.poll(find, { ...LONG_WORK, message: `a file ${name}` }).toBeDefined();
      return readFileSync(join(saved, find()!));
    });
  },
});
