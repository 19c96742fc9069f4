import { expect, test } from 'vitest';
import { sidelobeJson } from '../../support/cli.ts';
import { RADARS, recommendToFile } from '../../support/radars.ts';

// Shorter pulses and plainer hardware than the radars have, to be quick. The benchmark runs them as they are.
const QUICK = '--matched-only --alphabet 2';

test.each([
  ['rain, from orbit', '--pulse-width 4us --pri 1.66003ms', undefined],
  ['wind profiler', '--pulse-width 4us --pri 20us', undefined],
  ['airport', `--pulse-width 10us ${QUICK}`, /280 m\/s aliases in Doppler, and appears at 12\.33 m\/s/],
  ['ultrasound', `--pulse-width 4us ${QUICK}`, /±25% across the band/],
])('%s: the best exports as it was saved, verifies, and has the level that was listed', (name, changes, note) => {
  const { project, candidates, notes, verified } = recommendToFile(`${RADARS[name]} ${changes}`);
  expect(verified).toMatchObject({ ok: true, faults: [] });
  expect(notes.filter((one) => /left out/.test(one))).toEqual([]);
  if (note) expect(notes.join()).toMatch(note);
  expect(sidelobeJson('analyze', project, '--waveform', 1).anyFilterDb).toBeCloseTo(candidates[0].anyFilterDb, 6);
});
