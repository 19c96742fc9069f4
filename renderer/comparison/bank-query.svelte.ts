import type { BankLevels } from '../../shared/contract/analysis.ts';
import type { Interval } from '../../shared/dsp/interval.ts';
import type { WaveformSpec } from '../../shared/waveform/waveform.ts';
import { Query } from '../state/query.svelte.ts';
import { replyOf } from '../state/replies.ts';
import { workbench } from '../state/workbench.svelte.ts';

/** One waveform's levels in its whole bank and in the physical model, whichever model the plots use. */
export class BankQuery {
  private readonly query: Query<'bankFigures'>;

  constructor(input: () => { waveform: WaveformSpec; doppler: Interval; zone?: number } | undefined) {
    this.query = new Query(
      'bankFigures',
      () => {
        const asked = input();
        if (!asked) return undefined;
        const { waveform, doppler, zone } = asked;
        const { radar, model, project } = workbench;
        return {
          waveforms: [waveform],
          radar,
          model: { ...model, kind: 'physical' },
          doppler,
          zone,
          tolerances: project.errorBudget,
        };
      },
      { slow: true },
    );
  }

  get pending(): boolean {
    return this.query.pending;
  }

  get figures(): BankLevels | undefined {
    return replyOf(this.query, 0).value;
  }

  /** Why the physical model cannot run. */
  get fault(): string | undefined {
    return replyOf(this.query, 0).message;
  }
}
