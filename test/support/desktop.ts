// Runs the built Electron host and its preload under plain Node, on a fake Electron and the real service.
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { compileFunction } from 'node:vm';
import { fromReply } from '../../shared/contract/reply.ts';
import { DIST, scratch } from './cli.ts';
import { fakeElectron } from './fake-electron.ts';

const built = (dist: string, file: string) => readFileSync(join(dist, file), 'utf8');

function evaluate(source: string, scope: object) {
  compileFunction(source, Object.keys(scope))(...Object.values(scope));
}

/** Starts the main process, and does not wait for its window. */
export function runMain({ dataFolder = scratch(), args = [], platform = 'linux', dist = DIST, read = built, first }) {
  const electron = fakeElectron({ first });
  const require = createRequire(import.meta.url);
  evaluate(read(dist, 'electron.cjs'), {
    require: (name: string) => (name === 'electron' ? electron : require(name)),
    __dirname: dist,
    process: Object.create(process, {
      argv: { value: ['sidelobe', ...args] },
      platform: { value: platform },
      env: { value: { ...process.env, SIDELOBE_DATA: dataFolder } },
    }),
  });
  return { electron, dataFolder };
}

/** `bridge` is what the preload gives the page. `read` gives a built file's text. */
export async function startDesktop({ dist = DIST, read = built, early = undefined, ...options } = {}) {
  const { electron, dataFolder } = runMain({ ...options, dist, read });
  early?.(electron);
  await once(electron.app, 'loaded');
  const [window] = electron.windows;
  const { webContents } = window;

  const ipcRenderer = {
    async invoke(channel: string, ...args: unknown[]) {
      const event = { senderFrame: webContents.mainFrame };
      return structuredClone(await electron.ipcMain.handlers[channel](event, ...structuredClone(args)));
    },
    on: (channel: string, listener) =>
      webContents.on('sent', (sent, message) => sent === channel && listener({ sender: ipcRenderer }, message)),
  };
  const world = {};
  const contextBridge = { exposeInMainWorld: (name: string, api) => (world[name] = api) };
  // A sandboxed preload can require nothing else.
  evaluate(read(dist, 'preload.cjs'), { require: (name) => ({ electron: { contextBridge, ipcRenderer } })[name] });
  const bridge = world.sidelobe;

  const find = (items, label: string) =>
    items.flatMap((item) => (item.label === label ? item : (find(item.submenu ?? [], label) ?? [])))[0];
  return {
    electron,
    window,
    dataFolder,
    ipcRenderer,
    bridge,
    call: async (name: string, input: unknown) => fromReply(await bridge.invoke(name, input)),
    menuItem: (label: string) => find(electron.menu, label),
    /** Queues the user's answers to the next native dialogs. */
    answer: (...answers: (string | undefined)[]) => electron.dialog.answers.push(...answers),
    async quit() {
      if (!window.destroyed) window.destroy();
      await electron.app.exited;
    },
  };
}
