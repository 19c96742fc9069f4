import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { lastLagOf } from '../../../shared/waveform/region.ts';
import { scratch, sidelobeJson } from '../../support/cli.ts';

test('zone 16 at 2.7 samples a chip ends at lag 41 in analysis, export and verify', () => {
  const folder = scratch();
  const [code, out] = [join(folder, 'code.json'), join(folder, 'out')];
  // The one large sidelobe is at 16 chips, and its slope begins at lag 42.
  const chips = Array.from({ length: 20 }, (_, n) => ({ 0: 1, 5: 0.05, 16: -1 })[n] ?? 0);
  writeFileSync(code, JSON.stringify(chips));
  const train = ['--schedule', 'conventional', '--pulses', 2, '--chip-rate', '1MHz', '--pri', '200us', '--zone', 16];
  sidelobeJson('export', code, ...train, '--sample-rate', '2.7MHz', '--resample', '--format', 'sigmf', '--out', out);
  const file = (ending) =>
    join(
      out,
      readdirSync(out).find((name) => name.endsWith(ending)),
    );
  const samples = new Float32Array(Uint8Array.from(readFileSync(file('.sigmf-data'))).buffer);
  const pulse = Array.from({ length: 270 }, (_, n) => samples[2 * n]);
  const at = (lag) => Math.abs(pulse.reduce((sum, value, n) => sum + value * (pulse[n + lag] ?? 0), 0));
  const levelDb = (last) => 20 * Math.log10(Math.max(...Array.from({ length: last - 2 }, (_, k) => at(3 + k))) / at(0));
  expect(lastLagOf(16, 2.7)).toBe(41);
  expect(levelDb(42) - levelDb(41)).toBeGreaterThan(3);

  const { levels } = JSON.parse(readFileSync(file('manifest.json'), 'utf8'));
  expect(levels.real.exported.ownFilterDb).toBeCloseTo(levelDb(41), 1);
  expect(sidelobeJson('verify', file('manifest.json')).levels[0].achievedDb).toBeCloseTo(levelDb(41), 1);
});
