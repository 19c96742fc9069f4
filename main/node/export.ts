import { join } from 'node:path';
import type { Sent } from '../../shared/contract/index.ts';
import { InputError } from '../../shared/errors.ts';
import { defaultClock } from '../../shared/io/export/default-clock.ts';
import type { ExportPreview } from '../../shared/io/export/preview.ts';
import { exportSettingsSchema } from '../../shared/io/export/request.ts';
import { validate } from '../../shared/validate.ts';
import { checkedPath, runJob, serviceFor } from './host.ts';
import { defaultReceiver } from './own-filter.ts';
import type { RunOptions } from './run-options.ts';
import { isSaved, openSaved, type SavedKeys, type SavedRequest } from './saved.ts';

export type ExportRequest = Omit<Sent<'export'>, 'place'> & { out: string };
export type SavedExportRequest = SavedRequest & Omit<ExportRequest, SavedKeys>;
export type ExportResult =
  ({ stopped: false; files: string[] } & Omit<ExportPreview, 'files'>) | { stopped: true; files: string[] };

async function savedExport(request: SavedExportRequest): Promise<{ whole: ExportRequest; notes: string[] }> {
  const { saved, rest } = await openSaved(request, request.doppler);
  const { code, settings, radar, model, range, zone, notes } = saved;
  const clock =
    request.radar?.sampleRate === undefined
      ? defaultClock(
          validate(exportSettingsSchema, { ...rest, ...settings }),
          radar,
          settings.schedule.polarimetric,
          model,
        )
      : undefined;
  const timing = { radar: { ...radar, ...clock }, resample: rest.resample ?? clock?.resample };
  const levels = {
    hardware: model,
    zone,
    mask: rest.mask ?? saved.mask,
    doppler: range[0] < range[1] ? range : undefined,
  };
  return {
    whole: {
      ...rest,
      ...settings,
      measured: rest.measured ?? settings.measured,
      pulsePhases: rest.pulsePhases ?? settings.pulsePhases,
      code,
      ...timing,
      ...levels,
    },
    notes,
  };
}

/**
 * Writes a waveform as a transmitter plays it, as `sidelobe export` does: every file, or none.
 *
 * @param request - The `code`, its `schedule`, the `radar` (`pri` in seconds, `chipRate` and `sampleRate` in hertz),
 *   the `format`, and the folder `out`, which is made if need be. Optionally `overwrite`, and settings such as `name`,
 *   `device`, `resample`, `offset`, `real`, `content`, `chips`, `backOffDb` and `references`. With a `receiver` other than the plain matched one, its taps are
 *   written too; `hardware` and `doppler` say what the real levels assume. A `project` and its
 *   `waveform`, counted from 1, bring all of those but the format; `radar` and `hardware` then hold only changes.
 * @param options - `signal`, `onProgress` and `threads`.
 * @returns The paths of the `files`, the number of `samples`, the `levels` as quantised, and `notes`. If `signal`
 *   aborts before the files are whole, `{ stopped: true, files: [] }`, and the folder is as it was.
 * @throws InputError for a bad request, a folder that cannot be written, or files in the way without `overwrite`.
 * @example
 * const { files } = await exportWaveform({
 *   code: constructCode({ length: 64 }),
 *   schedule: { kind: 'ptm', pulses: 16, polarimetric: true },
 *   radar: { pri: 100e-6, chipRate: 10e6, sampleRate: 40e6 },
 *   format: 'sigmf',
 *   out: 'waveforms',
 * });
 */
export async function exportWaveform(
  request: ExportRequest | SavedExportRequest,
  options: RunOptions = {},
): Promise<ExportResult> {
  const service = serviceFor(request, options);
  const { whole, notes } = isSaved(request)
    ? await savedExport(request)
    : { whole: { ...request, ...defaultReceiver(request, request.doppler) }, notes: [] };
  const { out, ...settings } = whole;
  const handle = service.fileHandles.grant(checkedPath('out', out));
  const result = await runJob(service, 'export', { ...settings, place: handle }, options);
  if (result.status === 'stopped') return { stopped: true, files: [] };
  if (result.status === 'exists') {
    const advice = 'Give "overwrite: true" to replace them, or another "name" or "out".';
    throw new InputError(`${out} already holds ${result.existing.join(', ')}. ${advice}`);
  }
  const files = result.preview.files.map(({ name }) => join(out, name));
  return { ...result.preview, notes: [...notes, ...result.preview.notes], stopped: false, files };
}
