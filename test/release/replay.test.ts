// Asks the built product what record.ts asked each release, with the files that they wrote. It needs a whole build.
// If a released value was wrong, list it with correct.ts. desktop.json is replayed in test/main/electron/habits.test.ts.
import { afterAll, describe, expect, test } from 'vitest';
import { additions, differences, noWorse, pin, roughly } from './pin.ts';
import { openProduct } from './product.ts';
import { casesOf, departures, filesOf, readCorrections, readRecording, RELEASES, ROOT } from './releases.ts';

const recordings = RELEASES.map(readRecording);
const product = await openProduct(ROOT, filesOf(recordings));
afterAll(() => product.close());

describe(`the answers of ${RELEASES.map(({ commit }) => commit).join(' and ')}`, () => {
  const [cases, corrections] = [casesOf(RELEASES), readCorrections()];

  test('are all asked for', () => {
    expect(new Set(Object.keys(cases))).toEqual(new Set(recordings.flatMap(({ answers }) => Object.keys(answers))));
  });

  for (const [name, ask] of Object.entries(cases)) {
    test(name, async () => expect(departures(recordings, corrections, name, pin(await ask(product)))).toEqual([]));
  }
});

describe('the comparison', () => {
  const ramp = Array.from({ length: 200 }, (_, n) => Math.sin(n));
  const levels = (...db: number[]) => Float32Array.from(db);
  const rules = { design: noWorse(0.01), estimate: roughly(-40, 0.05) };
  const answer = { peak: 160, zero: 0, ramp, db: levels(-40, -310), kind: 'ptm', notes: ['a'], ...rules };
  const after = (change: object) => differences(pin(answer), pin({ ...answer, ...change }));

  test.each([
    { more: 1 },
    { peak: 160 + 1e-12, zero: 3e-14 },
    { db: levels(-40, -Infinity) },
    { notes: ['b', 'c'] },
    { design: noWorse(0.005) },
    { estimate: roughly(-40.04, 0.05) },
  ])('allows %o', (change) => expect(after(change)).toEqual([]));

  test.each(
    Object.entries({
      'a lost key': { kind: undefined },
      'lost notes': { notes: undefined },
      'another word': { kind: 'binomial' },
      'a small error': { peak: 160.00001 },
      'a level above rounding': { zero: 1e-9 },
      NaN: { peak: NaN },
      'one value of many': { ramp: ramp.with(77, ramp[77] + 1e-5) },
      'two values exchanged': { ramp: ramp.with(7, ramp[9]).with(9, ramp[7]) },
      'a hundredth of a decibel': { db: levels(-40.01, -310) },
      'a worse design': { design: noWorse(0.0101) },
      'another estimate': { estimate: roughly(-40.06, 1) },
    }),
  )('refuses %s', (_, change) => expect(after(change)).not.toEqual([]));

  test('holds a corrected value to its correction, and the rest to the release', () => {
    const paths = (change: object) =>
      differences(pin(answer), pin({ ...answer, ...change }), 'case', { 'case/peak': 80 }).map(({ path }) => path);
    expect(paths({ peak: 80 })).toEqual([]);
    expect(paths({})).toEqual(['case/peak']);
    expect(paths({ peak: 80, zero: 1 })).toEqual(['case/zero']);
  });

  test('keeps of a later release only what it added', () => {
    const later = { a: 1, b: 2, list: [{ c: 3 }, { c: 4, d: 5 }] };
    const added = additions({ a: 1, list: [{ c: 3 }, { c: 4 }] }, later);
    expect(added).toEqual({ b: 2, list: [{ $type: 'object' }, { d: 5 }] });
    expect(differences(added, later)).toEqual([]);
  });
});
