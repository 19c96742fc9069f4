import { openingProject } from '../state/opening.ts';
import { workbench } from '../state/workbench.svelte.ts';

/** Loads the project that the window opens on. */
export async function startProject(): Promise<void> {
  workbench.load(await openingProject());
}
