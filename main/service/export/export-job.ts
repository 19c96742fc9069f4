import { join } from 'node:path';
import type { ExportResult } from '../../../shared/contract/export.ts';
import type { Input } from '../../../shared/contract/index.ts';
import type { JobContext, ServiceHandlers } from '../context.ts';
import { fileError } from '../files.ts';
import { existingIn, moveInto, withStaging } from './staging.ts';

async function runExport(input: Input<'export'>, context: JobContext<'export'>): Promise<ExportResult> {
  const { place: handle, overwrite, ...request } = input;
  const { fileHandles, run, report, signal } = context;
  const folder = fileHandles.pathOf(handle);
  report({ message: 'Measuring the levels' });
  const preview = await run('exportPreview', request);
  const names = preview.files.map(({ name }) => name);
  const obstacle = async (): Promise<ExportResult | undefined> => {
    const existing = await existingIn(folder, names);
    if (signal.aborted) return { status: 'stopped' };
    return existing.length > 0 && !overwrite ? { status: 'exists', existing } : undefined;
  };
  const write = async (staging: string): Promise<ExportResult> => {
    const options = { handlePath: staging, onProgress: report };
    const failure = await run('exportWrite', { request, levels: preview.levels, spectrum: preview.spectrum }, options);
    if (failure) throw fileError('write', join(folder, failure.file), failure);
    // A file of the same name may have come while these were written.
    const late = await obstacle();
    if (late) return late;
    await moveInto(folder, staging, names);
    return { status: 'written', preview };
  };
  return (await obstacle()) ?? withStaging(folder, preview.bytes, write);
}

export const exportHandlers = { export: runExport } satisfies Partial<ServiceHandlers>;
