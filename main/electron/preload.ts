// Runs sandboxed, built to the one CommonJS file dist/preload.cjs.
import { contextBridge, ipcRenderer } from 'electron';
import type { DesktopBridge, DesktopCalls, DesktopRequest } from '../../shared/contract/bridge.ts';
import type { Reply } from '../../shared/contract/define.ts';
import { fromReply } from '../../shared/contract/reply.ts';
import { CALL_CHANNEL, REQUEST_CHANNEL } from './channels.ts';

function passOn(name: keyof DesktopCalls): (...args: unknown[]) => Promise<never> {
  return async (...args) => fromReply((await ipcRenderer.invoke(CALL_CHANNEL, name, args)) as Reply<never>);
}

const bridge: DesktopBridge = {
  invoke: passOn('invoke'),
  chooseFolder: passOn('chooseFolder'),
  deliver: passOn('deliver'),
  saveFile: passOn('saveFile'),
  chooseProject: passOn('chooseProject'),
  chooseProjectTarget: passOn('chooseProjectTarget'),
  askToSave: passOn('askToSave'),
  showStatus: passOn('showStatus'),
  close: passOn('close'),
  // The event stays here: it would hand the page ipcRenderer.
  onRequest: (listener) => void ipcRenderer.on(REQUEST_CHANNEL, (_, request: DesktopRequest) => listener(request)),
};

contextBridge.exposeInMainWorld('sidelobe', bridge);
