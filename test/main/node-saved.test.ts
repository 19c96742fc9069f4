import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { analyze, exportWaveform, verify, WAVE_SPEEDS } from '../../dist/node.js';
import { constructCode, dopplerOf, emptyProject, writeProject } from '../../shared/index.ts';
import { scratch } from '../support/cli.ts';

const base = emptyProject();
const [code, schedule] = [constructCode({ length: 8 }), { kind: 'ptm', pulses: 4, polarimetric: true }];
const radar = { carrier: 4e4, pri: 20.003e-3, chipRate: 3e3, sampleRate: 1e4, waveSpeed: WAVE_SPEEDS.air };
const theta = (4 * Math.PI * 0.02 * 4e4 * radar.pri) / 343;
const project = {
  ...base,
  radar,
  codes: [{ ...code, id: 'pair' }],
  waveforms: [{ id: 'a', codeId: 'pair', schedule, colour: 0 }],
  view: { ...base.view, doppler: [-theta, theta], zone: 5 },
};

test('a speed becomes a Doppler in the radar’s medium', () => {
  expect(dopplerOf(0.02, radar)).toBeCloseTo(theta, 12);
  expect(() => dopplerOf(0.02, { carrier: 4e4, pri: 0.02, wavespeed: 343 })).toThrow('wavespeed');
});

test('a script analyses a project’s waveform, with any changes', async () => {
  const hardware = { chipRate: 3e3, pri: radar.pri, oversampling: 2, phaseBits: 12, amplitudeBits: 12, droopDb: 1 };
  const { notes, ...saved } = await analyze({ project, waveform: 1, hardware: { droopDb: 1 } });
  const asked = { code, schedule, hardware, radar: { waveSpeed: 343 }, range: [-theta, theta], zone: 5, bank: true };
  expect(await analyze(asked)).toMatchObject(saved);
  expect(notes.join()).toMatch(/narrowband/);
  await expect(analyze({ project, waveform: 1, schedule })).rejects.toThrow('brings its own "schedule"');
  await expect(analyze({ project, waveform: 2 })).rejects.toThrow('no waveform 2');
  await expect(analyze({ project, waveform: 1, hardware: { droop: 1 } })).rejects.toThrow('no "droop"');
});

test('a script exports it from the file, at a rate that fits or at its own', async () => {
  const file = join(scratch(), 'air.sidelobe');
  writeFileSync(file, writeProject(project));
  const request = { project: file, waveform: 1, format: 'sigmf' };
  const { files, timing } = await exportWaveform({ ...request, out: scratch() });
  expect(timing.samplesPerChip).toBe(4);
  expect((await verify({ manifest: files.find((name) => name.endsWith('manifest.json')) })).ok).toBe(true);
  const own = await exportWaveform({ ...request, radar: { sampleRate: 6e3, pri: 0.02 }, out: scratch() });
  expect(own.timing).toMatchObject({ samplesPerChip: 2, samplesPerPri: 120 });
});
