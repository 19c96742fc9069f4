import type { Reply } from './define.ts';

/** What the page needs of any host. */
export interface Host {
  invoke(name: string, input: unknown): Promise<Reply<unknown>>;
  /** A `place` for a job to write files in, or null if the user cancelled. */
  chooseFolder(): Promise<string | null>;
  /** Hands the user the named files of that folder: a browser downloads them, the desktop shows them. */
  deliver(place: string, fileNames: string[]): Promise<void>;
  /** Saves what the page made, under a name the user may change. False if they cancelled. */
  saveFile(suggestedName: string, bytes: Uint8Array<ArrayBuffer>): Promise<boolean>;
}

/** What Electron's preload exposes as `window.sidelobe`. */
export type DesktopBridge = Host;
