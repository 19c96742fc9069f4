import { availableParallelism } from 'node:os';
import { join, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { app } from 'electron';
import { isProjectFile } from '../../shared/io/project/format.ts';
import { Service } from '../service/service.ts';
import { answerPage } from './ipc.ts';
import { confinePages, PAGE_URL, servePage } from './page.ts';
import { Settings } from './settings.ts';
import { WindowController } from './window-controller.ts';
import { createWindow } from './window.ts';

/**
 * Chromium has room for about 124 WebAssembly memories in a process. Each job thread may hold one for each of the six
 * kernels, and the four other threads HDF5's too.
 */
const MOST_THREADS = 16;

/** A Linux desktop entry's %U may give a file as a URL. One that is no local file is left to fail when it is opened. */
function pathOf(arg: string): string {
  try {
    return /^file:\//i.test(arg) ? fileURLToPath(arg) : arg;
  } catch {
    return arg;
  }
}

/** The project named on a command line, which is how Windows and Linux pass on a double-click. */
function projectIn(argv: string[], folder: string): string | undefined {
  const file = argv
    .slice(1)
    .map(pathOf)
    .findLast((arg) => !arg.startsWith('-') && isProjectFile(arg));
  return file && resolve(folder, file);
}

/** Threads cannot start from inside the archive, so the worker and its kernels lie beside it. */
const unpacked = (dist: string): string => dist.replace(/app\.asar(?=[\\/]dist$)/, 'app.asar.unpacked');

/** `dist` is the folder of the built files. */
export async function startHost(dist: string, argv: string[]): Promise<void> {
  if (!app.requestSingleInstanceLock()) return app.quit();
  confinePages();

  // These can fire before there is a window.
  let wanted = projectIn(argv, process.cwd());
  let bringUp = (path?: string): void => void (wanted = path ?? wanted);
  app.on('second-instance', (_, args, folder) => bringUp(projectIn(args, folder)));
  app.on('open-file', (event, path) => {
    event.preventDefault();
    bringUp(path);
  });
  await app.whenReady();

  const service = new Service({ dist: unpacked(dist), threads: Math.min(availableParallelism(), MOST_THREADS) });
  const settings = new Settings(service.dataFolder);
  servePage(join(dist, 'renderer'));
  const window = createWindow(dist, settings);
  const controller = new WindowController(window, service, settings);
  answerPage(controller, service);
  if (wanted) controller.open(wanted);
  bringUp = (path) => {
    if (window.isDestroyed()) return;
    if (window.isMinimized()) window.restore();
    window.focus();
    if (path) controller.open(path);
  };

  app.on('window-all-closed', () => app.quit());
  app.on('will-quit', (event) => {
    event.preventDefault();
    const closed = controller.discardSpentDraft().finally(() => service.close());
    void Promise.allSettled([closed, settings.written]).then(() => app.exit());
  });
  // Closing the window while it loads is no fault.
  await window.loadURL(PAGE_URL).catch((error: unknown) => window.isDestroyed() || Promise.reject(error));
}
