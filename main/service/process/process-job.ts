import { realpath, stat, writeFile } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import type { Input } from '../../../shared/contract/index.ts';
import type { MapSummary, ProcessPlan, RecordingFile } from '../../../shared/contract/process.ts';
import { InputError } from '../../../shared/errors.ts';
import { npyHeader } from '../../../shared/io/formats/npy.ts';
import type { JobContext, ServiceHandlers } from '../context.ts';
import { withStaging } from '../export/staging.ts';
import { move } from '../file-system.ts';
import { checkWritable, fileError } from '../files.ts';
import { locateRecording, readExport } from './recording-files.ts';

/** A further thread is started for each so many samples and map cells, as long as all fit in the memory below. */
const PER_THREAD = 2 ** 22;
const MEMORY = { all: 200 * 2 ** 20, idleThread: 40 * 2 ** 20 };

const cellsOf = ({ shape }: MapSummary): number => shape.reduce((product, side) => product * side);

function threadsFor(plan: ProcessPlan, files: RecordingFile[], threads: number): number {
  // Each thread would have to parse the whole of such a file.
  if (files.some((file) => 'whole' in file)) return 1;
  const work = cellsOf(plan.summary) + plan.summary.shape[0] * plan.dwell;
  const fit = Math.floor(MEMORY.all / (MEMORY.idleThread + plan.workBytes));
  return Math.max(1, Math.min(threads, fit, Math.floor(work / PER_THREAD)));
}

/** Each thread writes its own share of the file. If one fails, the others are stopped and waited for. */
async function writeMaps(
  path: string,
  named: string,
  { plan, files }: Pick<Input<'processPart'>, 'plan' | 'files'>,
  { run, report, threads }: JobContext<'process'>,
): Promise<void> {
  const header = npyHeader('<c8', plan.summary.shape);
  await writeFile(path, header).catch((error: unknown) => Promise.reject(fileError('write', named, error)));
  const parts = threadsFor(plan, files, threads);
  const [done, failed] = [new Array<number>(parts).fill(0), new AbortController()];
  report({ message: 'Making the maps', fraction: 0 });
  const share = async (part: number): Promise<void> => {
    const onProgress = ({ fraction = 0 }): void => {
      done[part] = fraction;
      report({ fraction: done.reduce((sum, one) => sum + one) / parts });
    };
    const options = { handlePath: path, signal: failed.signal, onProgress };
    const failure = await run('processPart', { plan, files, part, parts, offset: header.length }, options);
    if (failure) throw fileError('write', named, failure);
  };
  await Promise.all(done.map((_, part) => share(part).catch((error: unknown) => failed.abort(error))));
  failed.signal.throwIfAborted();
}

async function runProcess(input: Input<'process'>, context: JobContext<'process'>): Promise<MapSummary | null> {
  const { receiver, recordings, place, ...settings } = input;
  const { fileHandles, run, report, signal } = context;
  const [out, paths] = [fileHandles.pathOf(place), recordings.map((handle) => fileHandles.pathOf(handle))];
  const old = await stat(out).catch(() => undefined);
  const isDevice = old?.isCharacterDevice() ?? false;
  if (!isDevice) await checkWritable(out);
  if (old && !old.isFile() && !isDevice) throw new InputError(`Cannot write ${out}: maps go to a file, not a pipe.`);
  report({ message: 'Reading the recording' });
  const read = 'manifest' in receiver ? await readExport(fileHandles.pathOf(receiver.manifest)) : receiver;
  const files: RecordingFile[] = [];
  for (const path of paths)
    files.push(await locateRecording(path, settings.options, 'parsed' in read ? read.parsed : undefined));
  const target = old ? await realpath(out) : out;
  const inputs = files.flatMap((file) =>
    'stored' in file ? file.stored.signals.map((one) => join(file.folder, one.file)) : [],
  );
  for (const path of [...paths, ...inputs]) {
    if (target === (await realpath(path)))
      throw new InputError(`${out} is the recording. Write the maps to another file.`);
  }
  const source = 'parsed' in read ? { manifest: read.manifest, exported: read.exported } : read;
  const planning = run('processPlan', { source, files, settings }, { onProgress: report });
  const isLong = files.some((file) => 'stored' in file && file.stored.signals[0].length > 2 * PER_THREAD);
  if (isLong && context.threads > 1) run('processWarmUp', null).catch(() => undefined);
  const plan = await planning;
  if (!plan || signal.aborted) return null;
  const write = async (staging?: string): Promise<MapSummary | null> => {
    const path = staging ? join(staging, 'maps.npy') : target;
    await writeMaps(path, out, { plan, files }, context);
    if (signal.aborted) return null;
    if (staging) await move(path, target).catch((error: unknown) => Promise.reject(fileError('write', out, error)));
    return plan.summary;
  };
  if (isDevice) return write();
  return withStaging(dirname(target), 8 * cellsOf(plan.summary), write, [
    'The file of maps',
    'use fewer Doppler filters',
  ]);
}

export const processJobs = { process: runProcess } satisfies Partial<ServiceHandlers>;
