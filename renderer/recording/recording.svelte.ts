import { PROCESS_LIMITS } from '../../shared/analysis/process/limits.ts';
import type { FileHandleId } from '../../shared/contract/file-handle.ts';
import type { Sent } from '../../shared/contract/index.ts';
import type { MapSummary } from '../../shared/contract/process.ts';
import { InputError } from '../../shared/errors.ts';
import { checkLimit } from '../../shared/io/import/limits.ts';
import { sameData } from '../../shared/io/project/same-data.ts';
import { call } from '../host/host.ts';
import { JobRunner, type JobSteps } from '../state/job-runner.svelte.ts';
import { attempt } from '../state/notices.svelte.ts';
import { sortedFiles } from './sorted-files.ts';

export type RecordingSettings = Omit<Sent<'process'>, 'receiver' | 'recordings' | 'place'>;
type Waveform = Extract<Sent<'process'>['receiver'], { waveform: unknown }>['waveform'];

/** In the scratch folder, beside the user's files. */
const MAPS_NAME = '.sidelobe-maps.npy';

/** The recording that the window shows. It outlives its tab. */
class Recording {
  readonly runner = new JobRunner();
  files = $state.raw<File[]>([]);
  start = $state<number>();
  findsStart = $state(false);
  sampleRate = $state<number>();
  offset = $state<number>();
  sampleType = $state('');
  /** How much of the files has been sent, while they are. */
  sent = $state<number>();
  /** `waveform` is what they were made with, unless that was a manifest. */
  maps = $state.raw<{ place: FileHandleId; summary: MapSummary; waveform?: { request: Waveform; name: string } }>();
  private tried?: { files: File[]; settings: RecordingSettings };
  private folder?: FileHandleId;
  private handles = new Map<File, FileHandleId>();

  get settings(): RecordingSettings {
    const { findsStart, start, sampleRate, offset, sampleType } = this;
    return { start: findsStart ? 'find' : start, sampleRate, offset, options: { sampleType: sampleType || undefined } };
  }

  /** Whether these files have been processed with these settings, whatever came of it. */
  isTried(): boolean {
    const { files, settings, tried } = this;
    return files === tried?.files && sameData(settings, tried.settings);
  }

  add(added: File[]): void {
    this.files = [...this.files.filter((file) => !added.some(({ name }) => name === file.name)), ...added];
  }

  /** A file that is taken away must not be found as another's companion, so the rest are sent again. */
  remove(unwanted: File[]): void {
    const { folder } = this;
    this.runner.cancel();
    this.files = this.files.filter((file) => !unwanted.includes(file));
    [this.folder, this.maps, this.handles] = [undefined, undefined, new Map<File, FileHandleId>()];
    if (folder) void attempt(() => call('dropUpload', { folder }));
  }

  /** With the manifest among the files, or else with this waveform. */
  process(waveform: Waveform, name: string): void {
    const { files, settings, runner } = this;
    runner.cancel();
    [this.maps, this.tried] = [undefined, { files, settings }];
    if (files.length === 0) return;
    void runner.run(async (steps) => {
      checkLimit('files', files.length);
      const { manifest, recordings } = await sortedFiles(files);
      if (recordings.length === 0) throw new InputError('Now add a recording: one file, or V’s and H’s.');
      const folder = await this.send(files, steps);
      const place = await call('upload', { folder, name: MAPS_NAME, offset: 0, bytes: new Uint8Array() });
      const handleOf = (file: File): FileHandleId => this.handles.get(file) ?? '';
      const receiver = manifest ? { manifest: handleOf(manifest) } : { waveform };
      const input = { ...settings, receiver, recordings: recordings.map(handleOf), place };
      const summary = await steps.wholeJob('process', input, `Process ${recordings[0].name}`);
      if (summary) this.maps = { place, summary, waveform: manifest ? undefined : { request: waveform, name } };
    });
  }

  private async send(files: File[], { throwIfStopped }: JobSteps): Promise<FileHandleId> {
    const { handles } = this;
    const unsent = files.filter((file) => !handles.has(file));
    const total = unsent.reduce((sum, { size }) => sum + size, 0);
    const folder = this.folder ?? (await call('newUpload', { bytes: total }));
    throwIfStopped();
    this.folder = folder;
    let done = 0;
    try {
      for (const file of unsent) {
        for (let offset = 0; !handles.has(file); offset += PROCESS_LIMITS.uploadBytes) {
          this.sent = done / Math.max(1, total);
          const part = await file
            .slice(offset, offset + PROCESS_LIMITS.uploadBytes)
            .arrayBuffer()
            .catch(() => {
              throw new InputError(`Cannot read ${file.name}. If it is a folder, choose the files in it.`);
            });
          throwIfStopped();
          const handle = await call('upload', { folder, name: file.name, offset, bytes: new Uint8Array(part) });
          throwIfStopped();
          done += part.byteLength;
          if (offset + part.byteLength >= file.size) handles.set(file, handle);
        }
      }
    } finally {
      this.sent = undefined;
    }
    return folder;
  }
}

export const recording = new Recording();
