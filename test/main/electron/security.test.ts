import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, expect, test } from 'vitest';
import { CALL_CHANNEL } from '../../../main/electron/channels.ts';
import { DIST } from '../../support/cli.ts';
import { startDesktop } from '../../support/desktop.ts';
import { fire } from '../../support/fake-electron.ts';

const { electron, window, bridge, ipcRenderer, call, quit, menuItem } = await startDesktop();
const { webContents } = window;
afterAll(quit);

test('the page is isolated and sandboxed, on a scheme of its own that does not bypass the policy', () => {
  expect(window.options.webPreferences).toEqual({
    preload: join(DIST, 'preload.cjs'),
    contextIsolation: true,
    sandbox: true,
    nodeIntegration: false,
    spellcheck: false,
    backgroundThrottling: false,
  });
  expect(webContents.mainFrame.url).toBe('sidelobe://app/');
  expect(electron.protocol.schemes).toEqual([{ scheme: 'sidelobe', privileges: { standard: true, secure: true } }]);
});

test('navigation, new windows, webviews and permissions are denied', () => {
  expect(fire(webContents, 'will-navigate')).toBe(false);
  expect(fire(webContents, 'will-attach-webview')).toBe(false);
  expect(webContents.onOpen({})).toEqual({ action: 'deny' });
  expect(electron.permissions.check(webContents, 'geolocation')).toBe(false);
  const answers = [];
  electron.permissions.request(webContents, 'media', (granted) => answers.push(granted));
  expect(answers).toEqual([false]);
});

test('the packaged menu has no developer tools', () => {
  expect(menuItem('&View').submenu.map(({ role }) => role)).not.toContain('toggleDevTools');
});

test('the page and all that it names are served with their types and the policy', async () => {
  const page = await electron.protocol.fetch('sidelobe://app/');
  const html = await page.text();
  expect(html).toBe(readFileSync(join(DIST, 'renderer/index.html'), 'utf8'));
  expect(page.headers.get('Content-Security-Policy')).toMatch(/^default-src 'none'; script-src 'self';/);
  const types = [];
  for (const [, path] of html.matchAll(/(?:src|href)="\.\/(.*?)"/g)) {
    types.push((await electron.protocol.fetch(`sidelobe://app/${path}`)).headers.get('Content-Type').split(';')[0]);
  }
  expect(types).toEqual(expect.arrayContaining(['text/javascript', 'text/css']));
  expect(types).not.toContain('text/plain');
});

test.each(['app/../cli.cjs', 'app/assets/../../cli.cjs', 'app/assets/..%2F..%2Fcli.cjs', 'other/', 'app/assets/no.js'])(
  'sidelobe://%s is not served',
  async (path) => expect((await electron.protocol.fetch(`sidelobe://${path}`)).status).toBe(404),
);

test('only the window’s own page is answered', async () => {
  const ask = (senderFrame) => electron.ipcMain.handlers[CALL_CHANNEL]({ senderFrame }, 'chooseFolder', []);
  const refused = { ok: false, message: 'Sidelobe answers only to its own page.' };
  expect(await ask(webContents.mainFrame)).toEqual({ ok: true, value: null });
  expect(await ask({ url: 'sidelobe://app/' })).toMatchObject(refused);
  expect(await ask(null)).toMatchObject(refused);
  webContents.mainFrame.url = 'about:blank';
  expect(await ask(webContents.mainFrame)).toMatchObject(refused);
  webContents.mainFrame.url = 'sidelobe://app/';
});

test('calls are known by name and validated, and name no path', async () => {
  expect(await ipcRenderer.invoke(CALL_CHANNEL, 'constructor', [])).toMatchObject({
    message: expect.stringMatching(/no call named/),
  });
  await expect(bridge.saveFile('a.txt', 'not bytes')).rejects.toThrow(/Uint8Array/);
  await expect(call('openProject', { place: join(DIST, 'cli.cjs') })).rejects.toThrow(/was not chosen/);
  await expect(bridge.deliver(DIST, ['cli.cjs'])).rejects.toThrow(/was not chosen/);
});

test('the preload hands the page functions, and never ipcRenderer or its events', () => {
  expect(Object.values(bridge).every((value) => typeof value === 'function')).toBe(true);
  expect(Object.values(bridge)).not.toContain(ipcRenderer.invoke);
  const heard = [];
  bridge.onRequest((...args) => heard.push(args));
  menuItem('Save').click();
  expect(heard).toEqual([[{ command: 'save' }]]);
});
