import { expect, test } from 'vitest';
import { describeCode } from '../../../shared/codes/describe.ts';
import { costasOrder } from '../../../shared/codes/families/costas.ts';
import { FAMILIES, FAMILY_NAMES, nearestLengths } from '../../../shared/codes/families/index.ts';
import { constructSet } from '../../../shared/codes/sets/construct.ts';
import { InputError } from '../../../shared/errors.ts';
import { hold } from '../../../shared/dsp/resample.ts';
import { member, periodicSums, summaryOfMember } from '../../support/families.ts';

test.each([
  ...['frank', 'p1'].map((family) => [family, 64, -27.78, -12.56]),
  ...['p2', 'px'].map((family) => [family, 64, -27.78, -13.05]),
  ...['p3', 'p4', 'golomb'].map((family) => [family, 64, -24.36, -11.06]),
  ['zadoff-chu', 63, -24.3, -10.92],
  ['barker', 13, -22.28, -11.49],
  ['nested-barker', 169, -22.28, -8.33],
])('%s %i has a PSL of %f and an ISL of %f dB', (family, length, psl, isl) => {
  const { pslDb, islDb, meritFactor } = summaryOfMember(family, { length });
  expect(pslDb).toBeCloseTo(psl, 2);
  expect(islDb).toBeCloseTo(isl, 2);
  expect(10 * Math.log10(meritFactor)).toBeCloseTo(-isl, 2);
});

test.each([
  ['frank', 25, (n, i, j) => (2 * i * j) / 5],
  ['p1', 36, (n, i, j) => -((5 - 2 * j) * n) / 6],
  ['p2', 16, (n, i, j) => ((1.5 - i) * (1.5 - j)) / 2],
  ['p3', 11, (n) => (n * n) / 11],
  ['p4', 11, (n) => (n * (n - 11)) / 11],
  ['golomb', 10, (n) => (n * (n + 1)) / 10],
  ['zadoff-chu', 11, (n) => (-n * (n + 1)) / 11],
])('%s %i has the phases of its formula', (family, length, halfTurns) => {
  const [x] = member(family, { length }).sequences;
  const L = Math.sqrt(length);
  x.re.forEach((re, n) => {
    const phase = Math.PI * halfTurns(n, n % L, Math.floor(n / L));
    expect(Math.hypot(re - Math.cos(phase), x.im[n] - Math.sin(phase))).toBeLessThan(1e-12);
  });
});

test('Px has Frank’s peak sidelobe and a lower ISL, at odd L too', () => {
  for (let L = 3; L < 12; L++) {
    const [px, frank] = ['px', 'frank'].map((family) => summaryOfMember(family, { length: L * L }));
    expect(px.pslDb).toBeCloseTo(frank.pslDb, 9);
    expect(px.islDb).toBeLessThan(frank.islDb);
  }
});

test('Barker codes have no sidelobe above 1, and rotating Legendre 127 lowers its own', () => {
  for (const length of [2, 3, 4, 5, 7, 11, 13]) expect(summaryOfMember('barker', { length }).sidelobe).toBe(1);
  expect(summaryOfMember('legendre', { length: 127 }).pslDb).toBeCloseTo(-16.97, 2);
  expect(summaryOfMember('legendre', { length: 127, shift: 32 }).pslDb).toBeCloseTo(-20.49, 2);
});

test('the periodic correlations are ideal', () => {
  const sidelobes = (family, parameters) => periodicSums(member(family, parameters).sequences[0]).slice(1);
  const cases = [3, 7, 15, 31, 63, 127, 255, 511, 1023].map((length) => ({ length }));
  for (const parameters of [...cases, { length: 31, index: 5, shift: 40 }]) {
    expect(new Set(sidelobes('m-sequence', parameters).map(([re]) => re))).toEqual(new Set([-1]));
  }
  for (const [family, parameters] of [
    ['frank', { length: 49 }],
    ['p4', { length: 64 }],
    ['p4', { length: 37 }],
    ['zadoff-chu', { length: 63, root: 25 }],
    ['zadoff-chu', { length: 64, root: 7 }],
  ]) {
    expect(Math.max(...sidelobes(family, parameters).map((value) => Math.hypot(...value)))).toBeLessThan(1e-12);
  }
});

test.each([
  ['gold', 7, 9, 4],
  ['gold', 31, 33, 8],
  ['gold', 63, 20, 16],
  ['gold', 1023, 2, 64],
  ['kasami', 15, 4, 4],
  ['kasami', 63, 8, 8],
  ['kasami', 255, 16, 16],
])('%s %i: %i members correlate to -1 or -1 ± %i', (family, length, size, step) => {
  const { sequences } = member(family, { length, size });
  const levels = sequences.flatMap((a, i) =>
    sequences.slice(i).flatMap((b) => periodicSums(a, b).slice(a === b ? 1 : 0)),
  );
  expect(new Set(levels.map(([re]) => re))).toEqual(new Set([-1, -1 - step, step - 1]));
});

test('no step in time and frequency recurs in a Costas order', () => {
  for (let hops = 2; hops <= 256; hops++) {
    if (!FAMILIES.costas.lengths.has(hops) || (hops > 40 && hops < 250)) continue;
    const order = costasOrder(hops);
    expect(order.toSorted((a, b) => a - b)).toEqual([...order.keys()]);
    const steps = order.flatMap((f, n) => order.slice(0, n).map((g, m) => `${n - m} ${f - g}`));
    expect(new Set(steps).size).toBe(steps.length);
  }
});

test('a sampled pulse’s main lobe is no sidelobe', () => {
  const [barker] = member('barker', { length: 13 }).sequences;
  const held = describeCode([hold(barker, 4)], { oversampling: 4 });
  expect([held.pslDb, held.islDb, held.resolution]).toEqual([-22.28, -11.49, 4].map((v) => expect.closeTo(v, 2)));
  const lfm = summaryOfMember('lfm', { timeBandwidth: 100 });
  expect(lfm.pslDb).toBeCloseTo(-13.39, 2);
  // The half-power width of sinc(B t) is 0.886 / B.
  expect(lfm.resolution3Db / 8).toBeCloseTo(0.886, 1);
  expect(summaryOfMember('nlfm', { timeBandwidth: 100 }).pslDb).toBeCloseTo(-30.82, 2);
  expect(summaryOfMember('pulse', { length: 32 })).toMatchObject({ pslDb: null, resolution: 32, complementary: false });
  const pair = constructSet(2, 10, 2).code.sequences.map((x) => hold(x, 3));
  expect(describeCode(pair, { oversampling: 3 })).toMatchObject({ pslDb: null, islDb: null, complementary: true });
});

test('a null between two samples does not hide the first sidelobe', () => {
  for (const oversampling of [1.25, 1.5, 1.7, 2.5, 3.3]) {
    const { pslDb } = summaryOfMember('lfm', { timeBandwidth: 200, oversampling });
    expect(pslDb).toBeGreaterThan(-13.5);
    expect(pslDb).toBeLessThan(-13.1);
  }
});

test('occupied bandwidth: 99% of sinc^2 lies within ±10.286, and a long chirp within 99% of its sweep', () => {
  expect(describeCode(constructSet(2, 64, 2).code.sequences).occupiedBandwidth).toBeCloseTo(20.572, 2);
  expect(8 * summaryOfMember('lfm', { timeBandwidth: 4000 }).occupiedBandwidth).toBeCloseTo(0.99, 2);
  const [plain, soft] = [0, 0.1].map((taper) => summaryOfMember('lfm', { timeBandwidth: 30, taper }));
  expect(soft.occupiedBandwidth).toBeLessThan(0.8 * plain.occupiedBandwidth);
});

test('an up chirp’s frequency rises through its band, and the down chirp is its conjugate', () => {
  const [up, down] = member('lfm', { timeBandwidth: 50, oversampling: 4, sweep: 'both' }).sequences;
  const frequency = (n) => Math.asin(up.im[n] * up.re[n - 1] - up.re[n] * up.im[n - 1]) / (2 * Math.PI);
  for (const n of [1, 100, 199]) expect(frequency(n)).toBeCloseTo((n / 200 - 0.5) / 4, 10);
  expect(down).toEqual({ re: up.re, im: up.im.map((v) => -v) });
});

test.each(FAMILY_NAMES)('%s builds at both ends of its range, and its recipe makes it again', (family) => {
  const [size] = FAMILIES[family].takes;
  for (const asked of [1, FAMILIES[family].example, 65_536]) {
    const code = member(family, { [size]: asked, nearest: true });
    expect(code.recipe.parameters[size]).toBe(nearestLengths(family, asked).at(-1));
    if (asked === 65_536) continue;
    const { spectrum, ...parameters } = code.recipe.parameters;
    expect(member(code.recipe.method, { ...parameters, spectrum: spectrum && { name: spectrum } })).toEqual(code);
    const { resolution, occupiedBandwidth } = describeCode(code.sequences, code.sampling);
    expect(Math.min(resolution, occupiedBandwidth)).toBeGreaterThan(0);
  }
});

test.each([
  ['barker', { length: 12 }, /nearest lengths are 11 and 13/],
  ['barker', { length: 100 }, /nearest length is 13/],
  ['p2', { length: 49 }, /36 and 64/],
  ['m-sequence', { length: 100 }, /63 and 127/],
  ['m-sequence', { length: 31, index: 6 }, /0 to 5/],
  ['legendre', { length: 25 }, /23 and 29/],
  ['gold', { length: 255 }, /127 and 511/],
  ['kasami', { length: 63, index: 7, size: 2 }, /0 to 7/],
  ['nested-barker', { length: 65, inner: 7 }, /5 or 13/],
  ['zadoff-chu', { length: 63, root: 21 }, /Try 20/],
  ['lfm', { length: 64 }, /takes no length/],
  ['lfm', {}, /needs a time-bandwidth/],
  ['lfm', { timeBandwidth: 10_000, oversampling: 8 }, /oversampling to 6.55/],
  ['constructor', {}, /The families are/],
])('%s %o is refused: %s', (family, parameters, message) => {
  expect(() => member(family, parameters)).toThrow(message);
  expect(() => member(family, parameters)).toThrow(InputError);
});
