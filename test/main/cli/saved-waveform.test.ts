import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { classicCode, constructCode, emptyProject, readProject, writeProject } from '../../../shared/index.ts';
import { scratch, sidelobe, sidelobeJson } from '../../support/cli.ts';

const file = join(scratch(), 'sonar.sidelobe');
const base = emptyProject();
const schedule = { kind: 'ptm', pulses: 8, polarimetric: false };
const receiver = { kind: 'matched', window: { name: 'hamming' } };
// Neither a chip nor the PRI is a whole number of the saved rate's samples, and the PRI is not of any near rate's.
const radar = { carrier: 2e5, pri: 10.1234e-3, chipRate: 1.1e4, sampleRate: 5e4, waveSpeed: 1500 };
writeFileSync(
  file,
  writeProject({
    ...base,
    radar,
    codes: [
      { ...classicCode({ family: 'lfm', timeBandwidth: 20, oversampling: 2 }), id: 'chirp' },
      { ...constructCode({ length: 16 }), id: 'pair' },
    ],
    waveforms: [
      { id: 'a', codeId: 'pair', schedule, colour: 0 },
      {
        id: 'b',
        codeId: 'chirp',
        schedule: { ...schedule, kind: 'conventional' },
        receiver,
        chipRate: 2.2e4,
        colour: 1,
      },
    ],
    model: { ...base.model, kind: 'physical', droopDb: 0.7 },
    view: { ...base.view, zone: 9, doppler: [-0.4, 0.4] },
  }),
);
const RADAR = ['--carrier', 2e5, '--pri', radar.pri, '--wave-speed', 'water', '--bank'];

test('a saved waveform has the levels of the flags that describe it, at its own chip rate', () => {
  const flags = ['--code', 1, '--schedule', 'conventional', '--pulses', 8, '--filter', 'hamming', '--chip-rate', 2.2e4];
  const saved = sidelobeJson('analyze', file, '--waveform', 2);
  const typed = sidelobeJson('analyze', file, ...flags, ...RADAR, '--droop', 0.7, '--zone', 17, '--max-doppler', 0.4);
  expect(saved).toEqual(typed);
  expect(saved.anyFilterDb).toBeLessThan(-20);
  expect(saved.notes.join()).toMatch(/±2\.8% across the band/);
});

test('flags for the radar, the transmitter and the range take the place of what was saved', () => {
  const changes = ['--droop', 0, '--max-speed', '1cm/s', '--zone', 5, '--chip-rate', '8kHz', '--pulses', 8];
  const saved = sidelobeJson('analyze', file, '--waveform', 1, ...changes);
  expect(saved).toEqual(sidelobeJson('analyze', file, '--code', 2, ...RADAR, ...changes));
});

test.each([
  [['--waveform', 1, '--pulses', 4], /--pulses does not go with --waveform/],
  [['--waveform', 1, '--code', 2], /--code does not go with --waveform/],
  [['--waveform', 0], /no waveform 0.*\n {2}1 {2}PTM · Golay 16\n {2}2 /],
])('%j is refused', (flags, message) => {
  expect(sidelobe('analyze', file, ...flags)).toMatchObject({ status: 2, stderr: expect.stringMatching(message) });
});

test('it exports with no sample rate, and verifies', () => {
  const { files, samplesPerChip, notes } = sidelobeJson(
    'export',
    file,
    '--waveform',
    2,
    '--format',
    'sigmf',
    '--out',
    scratch(),
  );
  expect(Number.isInteger(samplesPerChip)).toBe(true);
  expect(notes.join()).toMatch(/narrowband/);
  const manifest = files.find((name) => name.endsWith('manifest.json'));
  expect(JSON.parse(readFileSync(manifest, 'utf8')).radar).toMatchObject({ waveSpeed: 1500, chipRate: 2.2e4 });
  expect(sidelobeJson('verify', manifest).ok).toBe(true);
});

test('a chip shape is analysed as it is exported, and a saved one comes with its waveform', () => {
  const shape = ['--chips', 'band-limited', '--roll-off', 0.8];
  const project = readProject(readFileSync(file));
  const shaped = join(scratch(), 'shaped.sidelobe');
  const waveforms = [{ ...project.waveforms[0], chips: 'band-limited', rollOff: 0.8 }];
  writeFileSync(shaped, writeProject({ ...project, waveforms }));
  const { anyFilterDb } = sidelobeJson('analyze', shaped, '--waveform', 1);
  expect(sidelobeJson('analyze', file, '--waveform', 1, ...shape).anyFilterDb).toBe(anyFilterDb);
  expect(sidelobeJson('analyze', shaped, '--waveform', 1, '--chips', 'rectangular').anyFilterDb).not.toBe(anyFilterDb);
  const written = sidelobeJson('export', shaped, '--waveform', 1, '--format', 'cf32', '--out', scratch());
  expect(JSON.parse(readFileSync(written.files.at(-1), 'utf8')).export.rollOff).toBe(0.8);
  expect(written.anyFilterDb).toBeCloseTo(anyFilterDb, 1);
  expect(sidelobe('analyze', file, '--waveform', 1, '--roll-off', 0.5).stderr).toMatch(/goes with --chips/);
});
