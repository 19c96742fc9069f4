// Long trains, aliased targets and swept pulses, against direct sums.
import { expect, test } from 'vitest';
import { buildAmbiguity } from '../../../../shared/analysis/ambiguity/build.ts';
import { dopplerSums } from '../../../../shared/analysis/ambiguity/doppler-sums.ts';
import { peakLevels } from '../../../../shared/analysis/ambiguity/figures.ts';
import { filterProblem, receiverRequestSchema } from '../../../../shared/design/receiver/problem.ts';
import { linspace } from '../../../../shared/dsp/interval.ts';
import { phasors } from '../../../../shared/dsp/sequence.ts';
import { pulseTimes } from '../../../../shared/waveform/doppler.ts';
import { rangeDopplerCoupling } from '../../../../shared/waveform/echo.ts';
import { valuesOf } from '../../../../shared/waveform/pulse.ts';
import { pathAt, signalChain } from '../../../../shared/waveform/signal-path.ts';
import { designFilters } from '../../../../workers/receiver/design-filters.ts';
import { randomSequences, signs } from '../../../support/direct.ts';
import { plain } from '../../../support/export.ts';
import { bankDb, designHere, hardwareWith, NEVER_STOPPED } from '../../../support/filters.ts';
import { atZeroDelay, db, delaysTo, directLevels, responses, turned } from '../../../support/radar-sum.ts';

const BARKER = [signs('+++--+-')];

/** A chain's own samples, in filters at these Dopplers. `period` is in chips. */
function radarOf({ train, filters: [{ taps }] }, period, dopplers, step = 1) {
  const S = train.samplesPerChip;
  const [pulses, copies] = [train.pulses.V.map(valuesOf), taps.V.map(valuesOf)];
  const lead = (copies[0].re.length - pulses[0].re.length) / 2;
  return {
    ...{ pulses, lead, period: period * S, starts: pulses.map((_, n) => n * period * S) },
    filters: dopplers.map((doppler) => ({ doppler, taps: copies.map((x, n) => turned(x, () => n * doppler)) })),
    delays: delaysTo(pulses[0].re.length + lead - 1, step),
    counts: (delay) => Math.abs(delay) >= S,
  };
}

test.each([256, 301, 1024])('sums across %i pulses by transforms equal the plain sums', (pulses) => {
  const [{ re: weights, im: phases }] = randomSequences(1, pulses, pulses);
  const thetas = linspace([-40, 23], 257);
  const [sum] = dopplerSums([{ weights, phases }], thetas, 0.3, pulseTimes(pulses));
  thetas.forEach((theta, i) => {
    const part = (f) => weights.reduce((total, q, n) => total + q * f(phases[n] + n * (theta - 0.3)), 0);
    expect(Math.hypot(sum.re[i] - part(Math.cos), sum.im[i] - part(Math.sin))).toBeLessThan(1e-9);
  });
});

test('a bank’s figures over an aliased range', () => {
  const [range, dopplers] = [[-15, 15], [...linspace([-Math.PI, Math.PI], 11)]];
  const chain = signalChain({ sequences: BARKER, schedule: plain(5) }, hardwareWith(30, { oversampling: 2 }));
  const [found, radar] = [bankDb(chain, range), radarOf(chain, 30, dopplers)];
  const { own, any } = directLevels(radar, range);
  expect(found.ownFilterDb).toBeCloseTo(own, 1);
  expect(found.anyFilterDb).toBeCloseTo(any, 1);
  const worstOf = (levels) =>
    Math.max(
      ...dopplers.flatMap((at, f) =>
        levels(at, (theta) => db(atZeroDelay(radar, theta)[f] / atZeroDelay(radar, at)[f])),
      ),
    );
  const aliases = (at) => [-2, -1, 1, 2].map((k) => at + 2 * Math.PI * k).filter((theta) => Math.abs(theta) <= 15);
  expect(found.aliasLossDb).toBeCloseTo(
    worstOf((at, level) => aliases(at).map((theta) => -level(theta))),
    6,
  );
  const beyondLobe = [...linspace([0.4 * Math.PI, Math.PI], 40)].flatMap((offset) => [offset, -offset]);
  expect(found.dopplerSidelobeDb).toBeCloseTo(
    worstOf((at, level) => beyondLobe.map((by) => level(at + by))),
    1,
  );
});

test.each([1, 3, 4])('a map’s cells of %i Dopplers hold their largest level, across folds', (perRow) => {
  const chain = signalChain({ sequences: randomSequences(1, 6, 3), schedule: plain(3) }, hardwareWith(9));
  const radar = radarOf(chain, 9, [0]);
  const thetas = linspace([-17, 11], 24);
  const columns = [
    [0, 4],
    [4, 11],
  ];
  const cells = buildAmbiguity(pathAt(chain)).surface('VV').at(thetas).cells(columns, perRow);
  const rows = [...thetas].map((theta) => responses(radar, theta, radar.delays)[0]);
  expect(cells).toHaveLength((2 * 24) / perRow);
  cells.forEach((cell, i) => {
    const inCell = rows.slice((i >> 1) * perRow, ((i >> 1) + 1) * perRow);
    const sizes = inCell.flatMap(({ re, im }) =>
      [...re.map((part, k) => Math.hypot(part, im[k]))].slice(...columns[i % 2]),
    );
    expect(cell).toBeCloseTo(Math.max(...sizes), 9);
  });
});

test.each([1, -1])('the main lobe of a chirp of slope %i lies on its ridge', (slope) => {
  const sequences = [phasors(Float64Array.from({ length: 128 }, (_, i) => (slope * Math.PI * (i - 63.5) ** 2) / 256))];
  const chain = signalChain({ sequences, sampling: { oversampling: 2 }, schedule: plain(1) }, hardwareWith(400));
  const radar = radarOf(chain, 400, [0]);
  for (const theta of [-59, 29.5, 98]) {
    const [{ re, im }] = responses(radar, theta, radar.delays);
    const sizes = [...re.map((part, k) => Math.hypot(part, im[k]))];
    expect(rangeDopplerCoupling(chain.train, 'V') * theta).toBeCloseTo(
      radar.delays[sizes.indexOf(Math.max(...sizes))],
      1,
    );
  }
});

test.each([
  ['an aliased range', 7, {}, 1],
  ['band-limited chips', 0.4, { chips: 'band-limited', rollOff: 0.7 }, 2],
])('a mismatched filter for %s beats the matched one, by a direct sum', (_, limit, shape, step) => {
  const [hardware, range] = [hardwareWith(200, { oversampling: 2 }), [-limit, limit]];
  const waveform = { sequences: BARKER, schedule: plain(3), ...shape };
  const chain = designHere({ ...waveform, hardware, range, taps: 21, goal: 'psl', maxSnrLoss: 2 }).chain();
  const [designed, matched] = [chain, signalChain(waveform, hardware)].map(
    (one) => directLevels(radarOf(one, 200, [0], step), range).any,
  );
  const ambiguity = buildAmbiguity(pathAt(chain));
  expect(db(peakLevels(ambiguity, range).sidelobe / ambiguity.peak)).toBeCloseTo(designed, 1);
  expect(designed).toBeLessThan(matched - 3);
});

test('a filter for unevenly spaced pulses has the level that its designer reports', () => {
  const range = [0.2, 1];
  const request = {
    sequences: BARKER,
    schedule: plain(4),
    hardware: hardwareWith(100),
    range,
    taps: 15,
    maxSnrLoss: 1,
  };
  const even = filterProblem(receiverRequestSchema.parse(request));
  const train = { ...even.train, times: pulseTimes(4, [70e-6, 130e-6], 1e6) };
  const {
    filters: [{ re, im }],
    peakPower,
  } = designFilters({ ...even, train }, 'V', NEVER_STOPPED);
  const starts = [0, 70, 200, 270];
  const taps = starts.map((start, n) =>
    turned({ re: re.slice(15 * n, 15 * n + 15), im: im.slice(15 * n, 15 * n + 15) }, () => (0.6 * start) / 100),
  );
  const radar = { pulses: starts.map(() => BARKER[0]), starts, period: 100, lead: 4, delays: delaysTo(10) };
  const { any } = directLevels({ ...radar, filters: [{ doppler: 0.6, taps }], counts: (delay) => delay !== 0 }, range);
  expect(10 * Math.log10(peakPower)).toBeCloseTo(any, 1);
  expect(any).toBeLessThan(-20);
});
