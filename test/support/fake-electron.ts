// As much of Electron as the host uses. It keeps what it is told, for tests to read.
import { EventEmitter } from 'node:events';
import { setImmediate } from 'node:timers/promises';

/** Emits an event that can be prevented, and says whether it went through. */
export function fire(emitter: EventEmitter, name: string, ...args: unknown[]) {
  let allowed = true;
  emitter.emit(name, { preventDefault: () => (allowed = false) }, ...args);
  return allowed;
}

const keep = (target, key: string) => (value) => void (target[key] = value);

function fakeApp(first: boolean) {
  const app = new EventEmitter();
  const exited = new Promise((resolve) => app.once('exited', resolve));
  return Object.assign(app, {
    exited,
    ready: false,
    isPackaged: true,
    recent: [],
    requestSingleInstanceLock: () => first,
    whenReady: () => setImmediate().then(() => (app.ready = true)),
    getPath: (name: string) => `/${name}`,
    addRecentDocument: (path: string) => app.recent.push(path),
    clearRecentDocuments: () => (app.recent = []),
    quit: () => fire(app, 'will-quit') && app.exit(),
    exit: (code = 0) => app.emit('exited', code),
  });
}

function fakeWindow(app, options) {
  const webContents = Object.assign(new EventEmitter(), {
    mainFrame: { url: '' },
    send: (channel: string, message) => webContents.emit('sent', channel, structuredClone(message)),
    setWindowOpenHandler: (handler) => (webContents.onOpen = handler),
  });
  app.emit('web-contents-created', {}, webContents);
  const window = new EventEmitter();
  const state = { options, bounds: options, destroyed: false, maximised: false, minimised: false, bars: [] };
  return Object.assign(window, state, {
    webContents,
    async loadURL(url: string) {
      webContents.mainFrame.url = url;
      app.emit('loaded');
    },
    reload: () => (window.reloaded = true),
    focus: () => (window.focused = true),
    maximize: () => (window.maximised = true),
    restore: () => (window.minimised = false),
    isMaximized: () => window.maximised,
    isMinimized: () => window.minimised,
    isDestroyed: () => window.destroyed,
    getNormalBounds: () => window.bounds,
    setProgressBar: (fraction: number) => window.bars.push(fraction),
    setDocumentEdited: keep(window, 'edited'),
    setRepresentedFilename: keep(window, 'file'),
    close: () => fire(window, 'close') && window.destroy(),
    destroy() {
      window.destroyed = true;
      window.emit('closed');
      app.emit('window-all-closed');
    },
  });
}

/** Each dialog takes the next of `answers`: a path, a button's label, or undefined to cancel. */
function fakeDialog() {
  const [answers, shown] = [[], []];
  const next = (options) => (shown.push(options), answers.shift());
  return {
    answers,
    shown,
    async showOpenDialog(_, options) {
      const path = next(options);
      return { canceled: !path, filePaths: path ? [path] : [] };
    },
    async showSaveDialog(_, options) {
      const filePath = next(options) ?? '';
      return { canceled: !filePath, filePath };
    },
    async showMessageBox(_, options) {
      const label = next(options);
      return { response: label ? options.buttons.indexOf(label) : options.cancelId };
    },
    showErrorBox: (title: string, content: string) => console.error(title, content),
  };
}

export function fakeElectron({ first = true } = {}) {
  const app = fakeApp(first);
  const display = { workArea: { x: 0, y: 0, width: 1920, height: 1050 } };
  const [permissions, windows] = [{}, []];
  const electron = {
    app,
    windows,
    permissions,
    dialog: fakeDialog(),
    BrowserWindow: function (options) {
      if (!app.ready) throw new Error('Cannot create a window before the app is ready.');
      windows.push(fakeWindow(app, options));
      return windows.at(-1);
    },
    Menu: { buildFromTemplate: (template) => template, setApplicationMenu: (menu) => (electron.menu = menu) },
    ipcMain: { handlers: {}, handle: (channel: string, handler) => (electron.ipcMain.handlers[channel] = handler) },
    nativeTheme: { shouldUseDarkColors: false },
    screen: { getPrimaryDisplay: () => display, getDisplayMatching: () => display },
    shell: { showItemInFolder: (path: string) => (electron.shell.shown = path) },
    protocol: {
      registerSchemesAsPrivileged(schemes) {
        if (app.ready) throw new Error('Schemes are registered before the app is ready.');
        electron.protocol.schemes = schemes;
      },
      handle: (_: string, handler) => (electron.protocol.fetch = (url: string) => handler({ url })),
    },
    session: {
      defaultSession: {
        setPermissionRequestHandler: keep(permissions, 'request'),
        setPermissionCheckHandler: keep(permissions, 'check'),
      },
    },
  };
  return electron;
}
