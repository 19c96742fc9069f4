import type { Schedule } from '../../waveform/schedule/schedule.ts';
import { concat } from '../formats/byte-source.ts';
import type { OutputFile } from '../formats/format.ts';
import type { Timing } from '../formats/timing.ts';

/**
 * For each pulse: when it starts, the table entry that V and H send, and the receiver's factor q_n exp(-j n centre).
 * It holds numbers only, because a spreadsheet would run a pulse's name, `-~y`, as a formula.
 */
export function orderCsv(stem: string, entries: number[][], schedule: Schedule, timing: Timing): OutputFile {
  const header = ['pulse', 'start_sample', ...entries.map((_, c) => `${'vh'[c]}_entry`), 'weight_re', 'weight_im'];
  const rows = schedule.weights.map((q, n) => [
    n,
    n * timing.samplesPerPri,
    ...entries.map((order) => order[n]),
    q * Math.cos(n * schedule.centre),
    -q * Math.sin(n * schedule.centre),
  ]);
  const text = [header, ...rows].map((row) => `${row.join()}\n`).join('');
  return { name: `${stem}-order.csv`, holds: 'the order and the receive weights', ...concat(text) };
}
