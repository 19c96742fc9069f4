import { dopplerPhase } from '../../waveform/doppler.ts';
import type { Transmission } from '../../waveform/transmitter/stage.ts';
import { concat } from '../formats/byte-source.ts';
import type { OutputFile } from '../formats/format.ts';

/**
 * For each pulse: when it starts, the table entry that V and H send, the receiver's factor q_n exp(-j (t_n centre +
 * phase)), and the phase if there is a code of them. It holds numbers only, because a spreadsheet would run a pulse's
 * name, `-~y`, as a formula.
 */
export function orderCsv(stem: string, entries: number[][], sent: Transmission, starts: number[]): OutputFile {
  const { schedule, train, phases } = sent;
  const header = ['pulse', 'start_sample', ...entries.map((_, c) => `${'vh'[c]}_entry`), 'weight_re', 'weight_im'];
  if (phases) header.push('phase_rad');
  const rows = schedule.weights.map((q, n) => {
    const turn = dopplerPhase(train.times, schedule.centre, n) + (phases?.[n] ?? 0);
    const row = [n, starts[n], ...entries.map((order) => order[n]), q * Math.cos(turn), -q * Math.sin(turn)];
    return phases ? [...row, phases[n]] : row;
  });
  const text = [header, ...rows].map((row) => `${row.join()}\n`).join('');
  return { name: `${stem}-order.csv`, holds: 'the order and the receive weights', ...concat(text) };
}
