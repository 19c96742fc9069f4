import { crossTable } from '../../shared/analysis/cross-table.ts';
import type { PoolHandlers } from '../../shared/contract/index.ts';
import { designSchedule } from '../../shared/design/schedule/design.ts';
import { quantise } from '../../shared/waveform/transmitter/bits.ts';
import { designTrain } from './design-train.ts';

export const scheduleHandlers = {
  designSchedule,
  designTrain,
  crossTable: ({ sequences, from, zone, bits }) => crossTable(bits ? quantise(sequences, bits) : sequences, from, zone),
} satisfies Partial<PoolHandlers>;
