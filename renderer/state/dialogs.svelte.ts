import type { ProjectCode } from '../../shared/io/project/project.ts';
import type { FilterGoal } from '../../shared/waveform/receiver-spec.ts';

/** Each dialog, and what it may be opened with. */
interface Presets {
  recommend: never;
  construct: never;
  optimize: { complementaryPairLength: number } | { start: ProjectCode };
  fm: never;
  search: { jobId: string };
  import: never;
  export: never;
  verify: never;
  examples: never;
  code: { id: string };
  /** Designs filters for this waveform, starting from these settings. */
  receiver: { id: string; goal?: Partial<FilterGoal> };
  hardware: never;
  mask: never;
  glossary: never;
}

export type DialogName = keyof Presets;

/** Which dialog is open: one at a time. */
class Dialogs {
  private current = $state.raw<{ name: DialogName; preset?: unknown }>();

  open<N extends DialogName>(name: N, preset?: Presets[N]): void {
    this.current = { name, preset };
  }

  /** Closes this dialog, unless another has taken its place. */
  close(name: DialogName): void {
    if (this.isOpen(name)) this.current = undefined;
  }

  isOpen(name: DialogName): boolean {
    return this.current?.name === name;
  }

  preset<N extends DialogName>(name: N): Presets[N] | undefined {
    return this.isOpen(name) ? (this.current?.preset as Presets[N]) : undefined;
  }
}

export const dialogs = new Dialogs();
