import type { Draft, Resumed } from '../../shared/contract/project.ts';
import { messageOf } from '../../shared/errors.ts';
import { totalChips } from '../../shared/io/project/format.ts';
import { call, desktop } from '../host/host.ts';
import { notices } from '../state/notices.svelte.ts';

/** An autosave follows a change by this long, and later in a large project, which takes longer to send. */
const DELAY_MS = 400;
const CHIPS_PER_MS = 500;
const RETRY_MS = 10_000;
/** How long a reloaded page waits for the page before it to release the autosave's lock. */
const HANDOVER_MS = 1000;
const KEY = 'draft';

/** Holds a lock for as long as the page lives, which tells other tabs that this autosave is in use. */
function hold(id: string): Promise<boolean> {
  return new Promise((resolve) => {
    const forEver = (): Promise<never> => new Promise(() => resolve(true));
    navigator.locks.request(id, { signal: AbortSignal.timeout(HANDOVER_MS) }, forEver).catch(() => resolve(false));
  });
}

/** Keeps a copy of this window's project in the service's data folder. */
class Autosave {
  /** Survives a reload. */
  draftId = sessionStorage.getItem(KEY) ?? crypto.randomUUID();
  private waiting?: Draft;
  private timer?: number;
  private sent = Promise.resolve();
  private failing = false;

  /** What this window held before a reload, or what another left unsaved. */
  async resume(): Promise<Resumed> {
    // A duplicated tab starts with its original's id.
    if (!desktop && !(await hold(this.draftId))) await hold((this.draftId = crypto.randomUUID()));
    sessionStorage.setItem(KEY, this.draftId);
    const { held = [] } = desktop ? {} : await navigator.locks.query();
    return call('resumeDraft', { draftId: this.draftId, open: held.flatMap(({ name }) => name ?? []) });
  }

  note(draft: Draft): void {
    this.waiting = draft;
    // With nothing unsaved the page may close unasked, and must not leave older work to be recovered.
    if (!draft.standing.unsaved) return this.flush();
    this.timer ??= window.setTimeout(() => this.flush(), DELAY_MS + totalChips(draft.project) / CHIPS_PER_MS);
  }

  flush(): void {
    clearTimeout(this.timer);
    this.timer = undefined;
    // One at a time: two requests could arrive in either order.
    this.sent = this.sent.then(() => this.send());
  }

  private async send(): Promise<void> {
    const draft = this.waiting;
    this.waiting = undefined;
    if (!draft) return;
    try {
      await call('saveDraft', { draftId: this.draftId, ...draft });
      this.failing = false;
    } catch (error) {
      if (!this.failing) notices.fail(`Autosave failed, so save your work yourself. ${messageOf(error)}`);
      this.failing = true;
      this.waiting ??= draft;
      this.timer ??= window.setTimeout(() => this.flush(), RETRY_MS);
    }
  }
}

export const autosave = new Autosave();
