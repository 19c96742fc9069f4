import { chipCount } from '../../shared/codes/code.ts';
import type { Sequence } from '../../shared/codes/sequence.ts';
import type { ComparisonInput } from '../../shared/contract/analysis.ts';
import type { Reply } from '../../shared/contract/define.ts';
import type { PoolHandlers } from '../../shared/contract/index.ts';
import { toReply } from '../../shared/contract/reply.ts';
import { describeSignal } from '../../shared/physical/signal.ts';
import { quantise } from '../../shared/physical/transmitter.ts';
import { simulateScene } from '../../shared/scene/simulate.ts';
import { buildSchedule } from '../../shared/schedules/build.ts';
import { crossTable } from '../../shared/schedules/cross-table.ts';
import { designSchedule } from '../../shared/schedules/design/design.ts';
import type { Schedule } from '../../shared/schedules/schedule.ts';

function each<T>(
  { waveforms }: ComparisonInput,
  work: (sequences: Sequence[], schedule: Schedule) => T,
): Promise<Reply<T>[]> {
  return Promise.all(
    waveforms.map(({ sequences, schedule }) =>
      toReply(() => work(sequences, buildSchedule(schedule, sequences.length))),
    ),
  );
}

export const scheduleHandlers = {
  designSchedule,
  signals: (input) =>
    each(input, (...waveform) => describeSignal(...waveform, input.radar, input.model, input.doppler)),
  scenes: (input) => {
    const view = { ...input.view, longestChips: Math.max(...input.waveforms.map(chipCount)) };
    return each(input, (...waveform) => simulateScene(...waveform, input.radar, input.model, input.scene, view));
  },
  crossTable: ({ sequences, from, zone, bits }) => crossTable(bits ? quantise(sequences, bits) : sequences, from, zone),
} satisfies Partial<PoolHandlers>;
