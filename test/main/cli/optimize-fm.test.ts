import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, expect, test } from 'vitest';
import { addCode, putWaveform } from '../../../shared/io/project/edits.ts';
import { readProject } from '../../../shared/io/project/read.ts';
import { savedWaveform } from '../../../shared/io/project/saved-waveform.ts';
import { writeProject } from '../../../shared/io/project/write.ts';
import { emptyProject } from '../../../shared/io/project/project.ts';
import { scratch, sidelobe, sidelobeJson } from '../../support/cli.ts';
import { design } from '../../support/fm.ts';

const file = join(scratch(), 'fm.json');
const words = (text: string) => text.split(' ');
const RADAR = words('--pri 500us --pulses 4 --max-speed 15m/s --carrier 9GHz --phase-bits 0 --amplitude-bits 0');
let found;

beforeAll(() => {
  const request = '--pulse-width 40us --occupied-bandwidth 1.25MHz --max-speed 15m/s --carrier 9GHz --max-snr-loss 1';
  found = sidelobeJson('optimize', 'fm', ...words(`${request} --effort 0.2 --starts 1`), '--out', file);
});

test('the saved pulse is analysed through its own filter, at its own rate', () => {
  expect([found.sequences[0].re.length, found.taps.re.length, found.chipRate]).toEqual([200, 300, 5e6]);
  expect(found.dopplerCycles).toBeCloseTo(((2 * 15 * 9e9) / 299_792_458) * 40e-6, 9);
  expect(found.pslDb).toBeLessThan(-55);
  const analysis = sidelobeJson('analyze', file, '--bank', ...RADAR);
  expect(Math.abs(analysis.anyFilterDb - found.pslDb)).toBeLessThan(1);
  // The bank's loss is that of its fastest filter, whose taps do not turn within the pulse.
  expect(analysis.snrLossDb - found.snrLossDb).toBeCloseTo(0.02, 1);
});

test('it exports between its own samples with no loss of level, and verifies', () => {
  const out = scratch();
  const written = sidelobeJson('export', file, ...RADAR, ...words('--sample-rate 7.77MS/s --format sigmf --out'), out);
  expect(written.anyFilterDb).toBeLessThan(found.pslDb + 0.5);
  const manifest = written.files.find((name) => name.endsWith('manifest.json'));
  expect(JSON.parse(readFileSync(manifest, 'utf8')).radar).toMatchObject({ chipRate: 7.77e6, samplesPerChip: 1 });
  expect(sidelobeJson('verify', manifest)).toMatchObject({ ok: true, faults: [] });
});

test('a flag of the other problems is refused', () => {
  const { status, stderr } = sidelobe(...words('optimize fm --time-bandwidth 20 --papr 2'));
  expect([status, stderr]).toEqual([2, expect.stringMatching(/--papr does not go with optimize fm/)]);
});

test('a project keeps the filter, and a new waveform starts with it', () => {
  const { code, taps } = design({ pulseWidth: 10e-6, occupiedBandwidth: 2e6, effort: 0.05 });
  const schedule = { kind: 'conventional', pulses: 64, polarimetric: false } as const;
  const project = putWaveform(addCode(emptyProject(), { ...code, id: 'c' }), { id: 'w', codeId: 'c', schedule });
  const saved = savedWaveform(readProject(writeProject(project)), 1);
  expect(saved.code).toEqual(code);
  expect(saved.settings.receiver).toMatchObject({ block: 1, filters: [{ v: taps }] });
  expect([saved.radar.chipRate, saved.notes]).toEqual([8e6, []]);
});
