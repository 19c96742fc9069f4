import type * as z from 'zod';
import { motionNotes } from '../../shared/analysis/target-motion.ts';
import { codeSchema, type Code } from '../../shared/codes/code.ts';
import type { Output, Sent } from '../../shared/contract/index.ts';
import { operations } from '../../shared/contract/operations.ts';
import { InputError } from '../../shared/errors.ts';
import { validate } from '../../shared/validate.ts';
import { physicalHardware } from '../../shared/waveform/model.ts';
import { refuseUnknownKeys, runJob, serviceFor } from './host.ts';
import { defaultReceiver } from './own-filter.ts';
import type { RunOptions } from './run-options.ts';
import { isSaved, openSaved, type SavedKeys, type SavedRequest } from './saved.ts';

type WithCode<Request> = Omit<Request, 'sequences' | 'sampling'> & { code: Code };

export type ReceiverRequest = WithCode<Sent<'designReceiver'>>;
export type ReceiverResult = Output<'designReceiver'> & { stopped: boolean };
export type AnalyzeRequest = WithCode<Sent<'analyze'>>;
export type SavedAnalyzeRequest = SavedRequest & Omit<AnalyzeRequest, SavedKeys>;
export type AnalyzeResult = Output<'analyze'>;

function chipsOf(code: Code | undefined): Pick<Code, 'sequences' | 'sampling'> {
  if (!code) throw new InputError('Give the "code".');
  const { sequences, sampling } = validate(codeSchema, code);
  return { sequences, sampling };
}

/**
 * Designs receive filters for each pulse of a train: one Doppler filter, or the whole bank.
 *
 * @param request - The `code`, its `schedule`, and the targets' Doppler `range` as `[from, to]` in radians per pulse.
 *   Optionally the `hardware` to design for (the ideal model if left out), `bank`, `maxSnrLoss` in dB, `goal` (`isl` or
 *   `psl`), `taps`, `tapsPerChip`, `zone`, `maxDopplerSidelobe` in dB, and `chooseOrder`.
 * @param options - `signal`, `onProgress` and `threads`.
 * @returns The `receiver` and its `schedule`, for `analyze` or `exportWaveform`, and `notes`. If `signal` aborts, poorer
 *   filters that still keep to the budget, with `stopped: true`.
 * @throws InputError for a bad or impossible request.
 * @example
 * const hardware = { chipRate: 10e6, pri: 100e-6, oversampling: 2, phaseBits: 12, amplitudeBits: 12 };
 * const schedule = { kind: 'conventional', pulses: 16, polarimetric: true };
 * const { receiver } = await designReceiver({ code, schedule, hardware, range: [-0.5, 0.5], bank: true, maxSnrLoss: 0.5 });
 */
export async function designReceiver(request: ReceiverRequest, options: RunOptions = {}): Promise<ReceiverResult> {
  const service = serviceFor(request, options);
  const { code, ...rest } = request;
  const result = await runJob(service, 'designReceiver', { ...rest, ...chipsOf(code) }, options);
  return { ...result, stopped: options.signal?.aborted ?? false };
}

/**
 * Gives a waveform's levels, as `sidelobe analyze --json` does.
 *
 * @param request - The `code` and its `schedule`. Optionally its `receiver` (the code's own filter, or matched), the `hardware` (the ideal model),
 *   a Doppler `range`, `dopplers` to cut at, a `zone`, `bank` for the levels in every filter, and `arrays` for the taps.
 *   A `project` and its `waveform`, counted from 1, bring all of those; `radar` and `hardware` then hold only changes.
 * @param options - `threads`.
 * @returns `peak`, `snrLossDb`, `cuts`, with a range `worst` and `integrated`, and with `bank` also `ownFilterDb`,
 *   `anyFilterDb` and `dopplerSidelobeDb`.
 * @throws InputError for a bad request.
 * @example
 * const { anyFilterDb } = await analyze({ code, schedule, receiver, hardware, range: [-0.5, 0.5], bank: true });
 */
export async function analyze(
  request: AnalyzeRequest | SavedAnalyzeRequest,
  options: Pick<RunOptions, 'threads'> = {},
): Promise<AnalyzeResult> {
  const service = serviceFor(request, options);
  if (isSaved(request)) return analyzeSaved(request, options);
  const { code, ...rest } = request;
  const sent = { ...rest, ...chipsOf(code), ...defaultReceiver(request, request.range) };
  refuseUnknownKeys(sent, validate(operations.analyze.schema as z.ZodType<object>, sent));
  return service.call('analyze', structuredClone(sent));
}

async function analyzeSaved(request: SavedAnalyzeRequest, options: RunOptions): Promise<AnalyzeResult> {
  const { saved, rest } = await openSaved(request, request.range);
  const { code, settings, radar, model, range, zone } = saved;
  const measured = rest.measured ?? settings.measured;
  const mask = rest.mask ?? saved.mask;
  const isPhysical = saved.isPhysical || !!(request.hardware ?? measured ?? mask ?? rest.bank);
  const hardware = isPhysical ? physicalHardware(radar, model) : undefined;
  const bank = rest.bank ?? isPhysical;
  const { chipRate, waveSpeed, recovery } = radar;
  const timing = { stagger: radar.stagger, pulsePhases: rest.pulsePhases ?? settings.pulsePhases };
  const analysis = await analyze(
    {
      ...rest,
      ...settings,
      ...timing,
      radar: { chipRate, waveSpeed, recovery },
      code: { ...code, filter: undefined },
      measured,
      hardware,
      range,
      zone,
      bank,
      mask,
    },
    options,
  );
  const motion = motionNotes([{ code, ...settings }], radar, [...range, ...(rest.dopplers ?? [])]);
  return { ...analysis, notes: [...saved.notes, ...(analysis.notes ?? []), ...motion] };
}
