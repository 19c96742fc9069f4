import { randomUUID } from 'node:crypto';
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { writeProject } from '../../../shared/io/project/write.ts';
import { scratch } from '../../support/cli.ts';
import { runMain, startDesktop } from '../../support/desktop.ts';
import { fire } from '../../support/fake-electron.ts';
import { ENDLESS_JOB } from '../../support/jobs.ts';
import { golayProject } from '../../support/projects.ts';

const eventually = (check) => vi.waitFor(check, { timeout: 60_000, interval: 10 });

/** The host, and a page that reports its status and notes what it is asked to do. */
async function start(options = {}) {
  const desktop = await startDesktop(options);
  onTestFinished(desktop.quit);
  const [requests, draftId] = [[], randomUUID()];
  desktop.bridge.onRequest((request) => requests.push(request));
  const show = (status = {}) =>
    desktop.bridge.showStatus({ name: 'Trial', unsaved: false, draftId, disabled: [], ...status });
  return { ...desktop, requests, draftId, show, dialogs: desktop.electron.dialog.shown };
}

function projectFile(name: string, folder = scratch()) {
  writeFileSync(join(folder, name), writeProject(golayProject()));
  return join(folder, name);
}

describe('one instance, and a double-clicked project', () => {
  test('a second instance quits without a window', async () => {
    const { electron } = runMain({ first: false });
    expect([await electron.app.exited, electron.windows]).toEqual([0, []]);
  });

  test.each([
    ['on the command line', (path) => ({ args: ['.', '--flag', path] })],
    ['as a URL by a desktop entry', (path) => ({ args: ['.', pathToFileURL(path).href] })],
    ['by macOS before there is a window', (path) => ({ early: ({ app }) => fire(app, 'open-file', path) })],
  ])('one named %s opens once the page is ready', async (_, options) => {
    const { requests, show, call } = await start(options(projectFile('Mine.SIDELOBE')));
    expect(requests).toEqual([]);
    await show();
    await show();
    expect(requests).toHaveLength(1);
    expect(await call('openProject', { place: requests[0].open })).toEqual({ name: 'Mine', project: golayProject() });
  });

  test('one given to a second instance opens in the first, which comes to the front', async () => {
    const { electron, window, requests, show, call } = await start();
    const folder = scratch();
    projectFile('b.sidelobe', folder);
    await show();
    window.minimised = true;
    fire(electron.app, 'second-instance', ['sidelobe', 'b.sidelobe'], folder);
    expect([window.minimised, window.focused]).toEqual([false, true]);
    expect((await call('openProject', { place: requests[0].open })).name).toBe('b');
  });

  test('a URL given to a second instance is decoded, and one that is no file does no harm', async () => {
    const { electron, requests, show, call } = await start();
    const url = pathToFileURL(projectFile('Küste #2 100%.sidelobe')).href;
    await show();
    fire(electron.app, 'second-instance', ['sidelobe', 'file:///%zz', url.replace('://', '://localhost')], scratch());
    expect((await call('openProject', { place: requests[0].open })).name).toBe('Küste #2 100%');
  });
});

describe('the menu', () => {
  test('has shortcuts, follows what is possible, and asks the page', async () => {
    const { menuItem, show, requests } = await start();
    await show({ disabled: ['export'] });
    expect(menuItem('Export the waveform…').enabled).toBe(false);
    expect(menuItem('Save as…')).toMatchObject({ enabled: true, accelerator: 'CmdOrCtrl+Shift+S' });
    menuItem('Save as…').click();
    expect(requests).toEqual([{ command: 'saveAs' }]);
  });

  test('leaves Undo on for text fields, which a Mac undoes through the menu', async () => {
    const { electron, menuItem, show } = await start({ platform: 'darwin' });
    await show({ disabled: ['undo', 'redo'] });
    expect(electron.menu[0]).toEqual({ role: 'appMenu' });
    expect([menuItem('Undo').enabled, menuItem('Redo').enabled]).toEqual([true, true]);
  });

  test('lists the last ten projects, newest first, across runs, until cleared', async () => {
    const first = await start();
    const paths = Array.from({ length: 12 }, (_, n) => projectFile(`${n}.sidelobe`));
    for (const path of [...paths, paths[5]]) {
      first.answer(path);
      await first.show({ place: await first.bridge.chooseProject() });
    }
    expect([first.window.file, first.electron.app.recent.at(-1)]).toEqual([paths[5], paths[5]]);
    await first.quit();

    const { menuItem, show, requests, call } = await start({ dataFolder: first.dataFolder });
    await show();
    const labels = menuItem('Open recent').submenu.flatMap(({ label }) => label ?? []);
    expect(labels).toEqual([...[5, 11, 10, 9, 8, 7, 6, 4, 3, 2].map((n) => paths[n]), 'Clear this list']);
    menuItem(paths[9]).click();
    expect((await call('openProject', { place: requests[0].open })).name).toBe('9');
    menuItem('Clear this list').click();
    expect(menuItem('Open recent').enabled).toBe(false);
  });
});

describe('dialogs', () => {
  test('a name gets its extension, and the file that has it is replaced only on request', async () => {
    const { bridge, answer, dialogs, call } = await start();
    const folder = scratch();
    writeFileSync(join(folder, 'a.sidelobe'), 'old');
    answer(join(folder, 'a'), 'Cancel');
    expect(await bridge.chooseProjectTarget('../x:y')).toBeNull();
    expect(dialogs).toMatchObject([
      { defaultPath: join('/home', '.._x_y.sidelobe') },
      { message: 'Replace a.sidelobe?' },
    ]);
    answer(join(folder, 'a'), 'Replace');
    const place = await bridge.chooseProjectTarget('a');
    expect(await call('saveProject', { place, project: golayProject() })).toBe('a');
    expect(readFileSync(join(folder, 'a.sidelobe'))).toEqual(Buffer.from(writeProject(golayProject())));
  });

  test('files are saved where the user says, and the next dialog opens there', async () => {
    const { electron, bridge, answer, dialogs } = await start();
    const folder = scratch();
    expect(await bridge.saveFile('plot.png', Uint8Array.of(1))).toBe(false);
    answer(join(folder, 'plot.png'), folder);
    expect(await bridge.saveFile('plot.png', Uint8Array.of(1, 2))).toBe(true);
    expect([...readFileSync(join(folder, 'plot.png'))]).toEqual([1, 2]);
    await bridge.deliver(await bridge.chooseFolder(), ['../train-v.cf32']);
    expect([dialogs.at(-1).defaultPath, electron.shell.shown]).toEqual([folder, join(folder, 'train-v.cf32')]);
  });
});

describe('closing', () => {
  async function withUnsavedWork() {
    const desktop = await start();
    const standing = { name: 'Trial', unsaved: true };
    await desktop.call('saveDraft', { draftId: desktop.draftId, project: golayProject(), standing });
    await desktop.show(standing);
    return { ...desktop, autosaves: () => readdirSync(join(desktop.dataFolder, 'autosave')) };
  }

  test('unsaved work is asked about: Cancel stays, Save asks the page, Don’t save drops the autosave', async () => {
    const { electron, window, answer, dialogs, requests, autosaves } = await withUnsavedWork();
    expect(window.edited).toBe(true);
    for (const choice of ['Cancel', 'Save']) {
      answer(choice);
      window.close();
      await new Promise(setImmediate);
    }
    expect(dialogs.map(({ message }) => message)).toEqual(Array(2).fill('Save the changes to Trial?'));
    expect([window.destroyed, requests, autosaves().length]).toEqual([false, [{ command: 'saveAndClose' }], 1]);
    answer("Don't save");
    window.close();
    expect([await electron.app.exited, autosaves()]).toEqual([0, []]);
  });

  test('a crashed page is reloaded, or else its autosave is kept for the next start', async () => {
    const { electron, window, answer, autosaves } = await withUnsavedWork();
    answer('Reload');
    fire(window.webContents, 'render-process-gone');
    await eventually(() => expect(window.reloaded).toBe(true));
    answer('Quit');
    fire(window.webContents, 'render-process-gone');
    await electron.app.exited;
    expect(autosaves()).toHaveLength(1);
  });

  test('a running job shows in the taskbar, and is asked about', async () => {
    const { electron, window, answer, call, show, dialogs } = await start();
    await show();
    const id = await call('startJob', ENDLESS_JOB);
    await eventually(() => expect(window.bars.some((bar) => bar >= 0 && bar <= 1)).toBe(true));
    answer('Cancel');
    window.close();
    await call('stopJob', { id });
    await call('jobResult', { id });
    expect([window.destroyed, dialogs[0].message, window.bars.at(-1)]).toEqual([
      false,
      'A job is still running. Stop it and quit?',
      -1,
    ]);
    await call('startJob', ENDLESS_JOB);
    answer('Stop and quit');
    window.close();
    expect(await electron.app.exited).toBe(0);
  });
});

describe('remembered settings', () => {
  const kept = readFileSync(join(import.meta.dirname, 'fixtures/desktop-v1.json'), 'utf8');
  function startWith(text: string) {
    const dataFolder = scratch();
    writeFileSync(join(dataFolder, 'desktop.json'), text);
    return start({ dataFolder });
  }

  test('a version 1 file is read', async () => {
    const { window, menuItem } = await startWith(kept);
    expect(window).toMatchObject({ options: { x: 40, y: 30, width: 1300, height: 820 }, maximised: true });
    expect(menuItem('Open recent').submenu[0].label).toBe('/radar/R&&D.sidelobe');
  });

  test('the window comes back where it was, moved onto a screen that is still there', async () => {
    const first = await start();
    first.window.bounds = { x: 2500, y: -40, width: 1200, height: 1400 };
    first.window.close();
    await first.electron.app.exited;
    const { window } = await start({ dataFolder: first.dataFolder });
    expect(window.options).toMatchObject({ x: 720, y: 0, width: 1200, height: 1050 });
  });

  test.each([
    ['damaged', kept.slice(0, 40), false],
    ['newer', kept.replace('"version":1', '"version":2'), true],
  ])('a %s file gives the defaults', async (_, text, leftAlone) => {
    const { electron, window, dataFolder } = await startWith(text);
    expect(window).toMatchObject({ options: { width: 1440, height: 900 }, maximised: false });
    window.bounds = { x: 0, y: 0, width: 1200, height: 700 };
    window.close();
    await electron.app.exited;
    expect(readFileSync(join(dataFolder, 'desktop.json'), 'utf8') === text).toBe(leftAlone);
  });
});
