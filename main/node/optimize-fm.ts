import type { Output, Sent } from '../../shared/contract/index.ts';
import type { Sequence } from '../../shared/dsp/sequence.ts';
import { runJob, serviceFor } from './host.ts';
import type { RunOptions } from './run-options.ts';

export type FmRequest = Sent<'optimizeFm'>;
export type FmResult = Output<'optimizeFm'> & { sequences: Sequence[] };

/**
 * Designs an FM pulse and its mismatched filter, as `sidelobe optimize fm` does.
 *
 * @param request - The `timeBandwidth`, or the `pulseWidth` with the `occupiedBandwidth` or `resolution`; the
 *   `dopplerCycles`, or `maxSpeed` with `carrier`; and any of `maxSnrLoss`, `mainLobe`, `oversampling`, `riseTime`,
 *   `filterLength`, `goal`, `matched`, `speedBands`, `mask`, `transmitter`, `starts`, `effort` and `targetDb`, in SI
 *   units. With a `pulse`, and its `measured` form if there is one, only the filter is designed.
 * @param options - `signal`, `onProgress` and `threads`.
 * @returns The `code`, which holds its filter for `analyze` and `exportWaveform`; its `sequences` and `taps`; and
 *   `pslDb`, `islDb` and `snrLossDb`. If `signal` aborts, the best so far, with `stopped: true`.
 * @throws InputError for a bad request, or a band, mask or main lobe that cannot be had.
 * @example
 * const { code, pslDb } = await optimizeFm({ pulseWidth: 10e-6, occupiedBandwidth: 20e6, maxSpeed: 30, carrier: 9.4e9 });
 */
export async function optimizeFm(request: FmRequest, options: RunOptions = {}): Promise<FmResult> {
  const result = await runJob(serviceFor(request, options), 'optimizeFm', request, options);
  return { ...result, sequences: result.code.sequences };
}
