// One thread's share of the maps, made and written a tile at a time so that memory does not grow with the recording.
import { writeSync } from 'node:fs';
import type { Input } from '../../shared/contract/index.ts';
import type { TaskContext } from '../../shared/task.ts';
import { LANES } from './kernel-arithmetic.ts';
import { KernelReceiver, type Segment } from './kernel-receiver.ts';
import { segmentsFor } from './segments.ts';
import type { Signal } from './signals.ts';

/** Complex values in a tile: enough to be worth a write, and the most that several whole dwells may take. */
const TILE = { usual: 2 ** 16, most: 2 ** 21 };
const REPORT_MS = 100;

function writeAt(descriptor: number, values: Float32Array, position: number): void {
  const bytes = new Uint8Array(values.buffer, values.byteOffset, values.byteLength);
  for (let done = 0; done < bytes.length;)
    done += writeSync(descriptor, bytes, done, bytes.length - done, position + done);
}

/** Where pieces of `each` start that cover `all`. The last overlaps the one before, so that all are as long. */
function pieceStarts(all: number, each: number): number[] {
  return Array.from({ length: Math.ceil(all / each) }, (_, i) => Math.min(i * each, all - each));
}

/** A tile is a few whole dwells or, if a dwell's maps are large, some of its range gates. */
export function writeMaps(
  { plan, part, parts, offset }: Input<'processPart'>,
  signals: Signal[],
  descriptor: number,
  { stopped, report }: TaskContext,
): void {
  const [allDwells, channels, filters, allGates] = plan.summary.shape;
  const segments = segmentsFor(plan.taps, allGates);
  const rows = channels * filters;
  const perDwell = signals.length * Math.ceil(allGates / segments.gates);
  // So many dwells leave no lane idle.
  const even = [1, 2, LANES].find((count) => (count * perDwell) % LANES === 0) ?? LANES;
  const isWhole = rows * allGates <= TILE.most || perDwell <= LANES;
  const wanted = even * Math.ceil(TILE.usual / (even * rows * allGates));
  const dwells = isWhole && (even * rows * allGates <= TILE.most || perDwell < LANES) ? Math.min(allDwells, wanted) : 1;
  const across = (LANES / signals.length) * Math.ceil(TILE.most / 4 / (LANES * rows * segments.gates));
  const gates = isWhole ? allGates : Math.min(allGates, across * segments.gates);
  const receiver = new KernelReceiver(plan.taps, segments, dwells * rows * gates);

  const [perRow, within] = [Math.ceil(allGates / gates), pieceStarts(gates, segments.gates)];
  const tiles = Math.ceil(allDwells / dwells) * perRow;
  const [from, to] = [part, part + 1].map((share) => Math.floor((tiles * share) / parts));
  let reportedAt = performance.now();
  for (let tile = from; tile < to && !stopped(); tile++) {
    const [dwell, own] = [Math.floor(tile / perRow) * dwells, (tile % perRow) * gates];
    const [count, gate] = [Math.min(dwells, allDwells - dwell), Math.min(own, allGates - gates)];
    const work: Segment[] = [];
    for (let d = 0; d < count; d++) {
      signals.forEach((signal, c) => {
        const [origin, at] = [(dwell + d) * plan.dwell + gate, (d + c / signals.length) * rows * gates];
        for (const first of within) work.push({ signal, origin: origin + first, at: at + first });
      });
    }
    receiver.run(work, gates);
    const { outputs } = receiver;
    const position = offset + 8 * (dwell * rows * allGates + own);
    if (perRow === 1) writeAt(descriptor, outputs.subarray(0, 2 * count * rows * gates), position);
    for (let row = 0; perRow > 1 && row < rows; row++) {
      const values = outputs.subarray(2 * (row * gates + own - gate), 2 * (row + 1) * gates);
      writeAt(descriptor, values, position + 8 * row * allGates);
    }
    if (performance.now() - reportedAt < REPORT_MS) continue;
    reportedAt = performance.now();
    report({ fraction: (tile + 1 - from) / (to - from) });
  }
  receiver.close();
}
