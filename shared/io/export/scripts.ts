// A receiver to take away: two scripts, and the taps at the sample rate that they both load.
import { atOffset, type DwellReceiver } from '../../analysis/process/dwell-receiver.ts';
import type { Sequence } from '../../dsp/sequence.ts';
import { InputError } from '../../errors.ts';
import { formatCount } from '../../format.ts';
import { pulseLength } from '../../waveform/pulse.ts';
import { concat, type ByteSource } from '../formats/byte-source.ts';
import type { OutputFile } from '../formats/format.ts';
import { MAT_HEADER, matVariable } from '../formats/mat.ts';
import { receiverOfExport } from './exported-receiver.ts';
import { EXPORT_LIMITS } from './limits.ts';
import { planExport, type ExportPlan } from './plan.ts';
import type { ExportRequest } from './request.ts';
import { matlabName, matlabScript } from './script-matlab.ts';
import { PYTHON_SCRIPT } from './script-python.ts';

/** Doubles, one array after another. */
function doubles(arrays: ArrayLike<number>[]): ByteSource {
  return {
    size: arrays.reduce((sum, { length }) => sum + 8 * length, 0),
    *chunks() {
      for (const values of arrays) yield new Uint8Array(Float64Array.from(values).buffer);
    },
  };
}

/** The variables are those of `TapSet`, as tables that count from 0. docs/process.md lists them. */
function receiverMat({ starts, taps, lead, sets: bySender, dopplers, dwell, gates }: DwellReceiver): ByteSource {
  const sets = bySender.flat();
  const columns: Sequence[] = [];
  const firstColumn = new Map<Sequence[], number>();
  for (const block of new Set(sets.flatMap(({ blocks }) => blocks))) {
    firstColumn.set(block, columns.length);
    for (const pulse of block) columns.push(pulse);
  }
  const filters = bySender.flatMap((own) =>
    own
      .flatMap((set) => set.filters.map((filter) => ({ ...filter, set: sets.indexOf(set) })))
      .sort((a, b) => a.index - b.index),
  );
  const table = (name: string, rows: number, ...planes: ArrayLike<number>[][]): ByteSource => {
    const parts = planes.map(doubles);
    return matVariable(name, [rows, parts[0].size / 8 / rows], ...parts);
  };
  const column = (name: string, values: number[]): ByteSource => table(name, values.length, [values]);
  const planesOf = (values: Sequence[]): Float64Array[][] => [values.map(({ re }) => re), values.map(({ im }) => im)];
  const blockSets = sets.flatMap(({ blocks }, s) => blocks.map(() => s));
  const vectors = {
    ...{ starts, lead: [lead], dwell: [dwell], gates: [gates], dopplers, block_set: blockSets },
    set_pulses: sets.map(({ blocks }) => blocks[0].length),
    block_taps: sets.flatMap(({ blocks }) => blocks.map((block) => firstColumn.get(block) ?? 0)),
    block_time: sets.flatMap(({ times }) => times),
  };
  return concat(
    MAT_HEADER,
    table('taps', taps, ...planesOf(columns)),
    ...Object.entries(vectors).map(([name, values]) => column(name, values)),
    table('block_weight', blockSets.length, ...planesOf(sets.map(({ weights }) => weights))),
    table('filter_set', dopplers.length, [filters.map(({ set }) => set)]),
    table('filter_gain', dopplers.length, ...[0, 1].map((part) => [filters.map(({ gain }) => gain[part])])),
  );
}

function requireRoom({ chain, timing, table, taps }: ExportPlan): void {
  const perPulse = (pulseLength(chain.stored[0].taps) / (chain.tapsPerChip ?? 1)) * timing.samplesPerChip;
  const rows = taps && chain.stored.length > 1 ? taps.shape[0] * taps.shape[1] : table.length;
  const count = Math.ceil(rows * perPulse);
  if (count <= EXPORT_LIMITS.taps) return;
  throw new InputError(
    `At this sample rate the scripts’ receiver has ${formatCount(count)} taps, and an export holds at most ${formatCount(EXPORT_LIMITS.taps)}. Lower the sample rate, or leave the scripts out.`,
  );
}

/** `planExport`, with the scripts among its files if they were asked for. */
export function planWithScripts(request: ExportRequest): ExportPlan {
  const plan = planExport(request);
  if (!request.scripts) return plan;
  requireRoom(plan);
  const { stem } = plan.playback;
  const receiver = atOffset(receiverOfExport(plan), plan.request.offset / plan.timing.sampleRate);
  const scripts = { python: `${stem}-receive.py`, matlab: `${matlabName(stem)}.m`, taps: `${stem}-receiver.mat` };
  const files: OutputFile[] = [
    { name: scripts.python, holds: 'the receiver, in Python', ...concat(PYTHON_SCRIPT) },
    { name: scripts.matlab, holds: 'the receiver, for MATLAB and Octave', ...concat(matlabScript(stem)) },
    { name: scripts.taps, holds: 'their taps, at the sample rate', ...receiverMat(receiver) },
  ];
  return { ...plan, scripts, files: [...plan.files, ...files] };
}
