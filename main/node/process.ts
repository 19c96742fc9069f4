import { gateDelays } from '../../shared/analysis/process/delays.ts';
import type { Sent } from '../../shared/contract/index.ts';
import type { MapSummary } from '../../shared/contract/process.ts';
import { InputError } from '../../shared/errors.ts';
import type { ReadOptions } from '../../shared/io/import/options.ts';
import { checkedPath, serviceFor } from './host.ts';
import type { RunOptions } from './run-options.ts';
import { readOptionsOf } from './verify.ts';

export type ProcessRequest = ReadOptions &
  Pick<Sent<'process'>, 'start' | 'sampleRate' | 'offset' | 'maxDoppler' | 'maxSpeed'> & {
    manifest: string;
    recording: string | string[];
    out: string;
  };
export type ProcessResult = MapSummary & { delays: number[] };

/**
 * Turns a recording into range-Doppler maps with an export's receiver, as `sidelobe process` does.
 *
 * @param request - The paths of the `manifest`, of the `recording` or of V's and H's, and of `out`, a NumPy file that is
 *   replaced. Optionally the `start` in seconds or `'find'`, the recording's `sampleRate` and `offset` in hertz,
 *   `maxDoppler` or `maxSpeed`, and options for reading it, such as `sampleType`.
 * @param options - `signal`, `onProgress` and `threads`.
 * @returns The array's `shape`, which is [dwell, channel, Doppler filter, range gate], its `channels`, `dopplers` in
 *   hertz and `delays` in seconds, and `notes`.
 * @throws InputError for a recording that cannot be read or holds no whole dwell. If `signal` aborts, it throws the
 *   signal's reason. Either way nothing is written.
 * @example
 * const { dopplers, delays } = await processRecording({ manifest: 'out/train-manifest.json', recording: 'rx.cf32', out: 'maps.npy' });
 */
export async function processRecording(request: ProcessRequest, options: RunOptions = {}): Promise<ProcessResult> {
  const service = serviceFor(request, options);
  const { manifest, recording, out, start, sampleRate, offset, maxDoppler, maxSpeed, ...given } = request;
  const handleOf = (key: string, path: unknown): string => service.fileHandles.grant(checkedPath(key, path));
  const input = {
    ...{ start, sampleRate, offset, maxDoppler, maxSpeed, options: readOptionsOf(given) },
    receiver: { manifest: handleOf('manifest', manifest) },
    recordings: [recording].flat().map((path) => handleOf('recording', path)),
    place: handleOf('out', out),
  };
  const maps = await service.run('process', input, options);
  if (maps) return { ...maps, delays: gateDelays(maps) };
  options.signal?.throwIfAborted();
  throw new InputError('The processing was stopped.');
}
