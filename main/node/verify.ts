import type { Measurement } from '../../shared/analysis/capture/measure.ts';
import type { Verification } from '../../shared/analysis/capture/verify.ts';
import { codeSchema, type Code } from '../../shared/codes/code.ts';
import type { Sent } from '../../shared/contract/index.ts';
import { readOptionsSchema, type ReadOptions } from '../../shared/io/import/options.ts';
import { validate } from '../../shared/validate.ts';
import { readCaptures, readVerifyFiles } from '../service/capture-files.ts';
import { checkedPath, refuseUnknownKeys, runJob, serviceFor } from './host.ts';
import type { RunOptions } from './run-options.ts';

type CaptureRequest = ReadOptions & { capture?: string | string[]; sampleRate?: number };

export type VerifyRequest = CaptureRequest & { manifest: string };
export type VerifyResult = Verification;
export type MeasureRequest = Omit<CaptureRequest, 'code'> &
  Pick<Sent<'measurePulses'>, 'schedule' | 'chipRate' | 'pri' | 'offset' | 'chips'> & { code: Code };
export type MeasureResult = Measurement;

const pathsOf = (capture: CaptureRequest['capture'] = []): string[] =>
  [capture].flat().map((path) => checkedPath('capture', path));

export function readOptionsOf(given: object): ReadOptions {
  const options = validate(readOptionsSchema, given);
  refuseUnknownKeys(given, options);
  return options;
}

/** Part of a capture gives no result, so an aborted call throws the signal's reason. */
function unlessStopped<T>(job: Promise<T>, { signal }: RunOptions): Promise<T> {
  return job.finally(() => signal?.throwIfAborted());
}

/**
 * Checks a capture against the train that was exported, as `sidelobe verify` does.
 *
 * @param request - The path of the `manifest`, and of the `capture` or of V's and H's. With no capture, the exported
 *   files are checked. Optionally the capture's `sampleRate` in hertz, and options for reading it, such as `sampleType`.
 * @param options - `signal`, `onProgress` and `threads`.
 * @returns The `headline`, which is the achieved level against the designed one with the causes of a shortfall; `ok`,
 *   the `faults`, each channel's delay, gain, frequency offset and error, the `levels`, `curves` and `notes`.
 * @throws InputError for a file that cannot be read. A train that is absent is a fault, and no error. If `signal`
 *   aborts, it throws the signal's reason.
 * @example
 * const { ok, faults, channels } = await verify({ manifest: 'out/train-manifest.json', capture: 'rx.cf32' });
 */
export async function verify(request: VerifyRequest, options: RunOptions = {}): Promise<VerifyResult> {
  const service = serviceFor(request, options);
  const { manifest, capture, sampleRate, ...given } = request;
  const settings = { sampleRate, options: readOptionsOf(given) };
  const files = await readVerifyFiles(pathsOf(capture), checkedPath('manifest', manifest));
  return unlessStopped(service.run('verify', { ...files, ...settings }, options), options);
}

/**
 * Aligns and averages the pulses of a loop-back capture, as `--measured` does.
 *
 * @param request - The `code`, its `schedule`, the `chipRate` in hertz, the `pri` in seconds, and the path of the
 *   `capture` or of V's and H's. Optionally its `sampleRate`, roughly its `offset`, and options for reading it.
 * @param options - `signal`, `onProgress` and `threads`.
 * @returns `measured`, which `designReceiver`, `analyze` and `exportWaveform` take under that key, and `notes`.
 * @throws InputError for a capture that cannot be read, or that lacks a pulse of the schedule. If `signal` aborts, it
 *   throws the signal's reason.
 * @example
 * const { measured } = await measurePulses({ code, schedule, chipRate: 10e6, pri: 100e-6, capture: 'loop.npy' });
 */
export async function measurePulses(request: MeasureRequest, options: RunOptions = {}): Promise<MeasureResult> {
  const service = serviceFor(request, options);
  const { code, schedule, chipRate, pri, offset, capture, sampleRate, ...given } = request;
  const { sequences } = validate(codeSchema, code);
  const settings = { sequences, schedule, chipRate, pri, offset, sampleRate, options: readOptionsOf(given) };
  const captures = await readCaptures(pathsOf(capture));
  return unlessStopped(runJob(service, 'measurePulses', { ...settings, captures }, options), options);
}
