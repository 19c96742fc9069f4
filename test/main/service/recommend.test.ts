import { describe, expect, test } from 'vitest';
import { requestNotes } from '../../../shared/design/recommend/notes.ts';
import { TRAIN_PLAN } from '../../../shared/design/recommend/plans.ts';
import { hardwareFor, recommendRequestSchema } from '../../../shared/design/recommend/request.ts';
import { toDb } from '../../../shared/dsp/decibels.ts';
import { emptyProject } from '../../../shared/io/project/project.ts';
import { readProject } from '../../../shared/io/project/read.ts';
import { withCandidates } from '../../../shared/io/project/recommended.ts';
import { writeProject } from '../../../shared/io/project/write.ts';
import { thetaToSpeed } from '../../../shared/waveform/radar.ts';
import { pathAt, signalChain } from '../../../shared/waveform/signal-path.ts';
import { waveformSpec } from '../../../shared/waveform/waveform.ts';
import { buildCandidate, estimateCandidate } from '../../../workers/recommend/build-candidate.ts';
import { NEVER_STOPPED } from '../../support/filters.ts';
import { directResponse } from '../../support/receiver.ts';
import { useService } from '../../support/service.ts';

const service = useService();
const radar = { carrier: 10e9, pri: 100e-6, chipRate: 10e6 };
const REFERENCE = {
  radar,
  maxSpeed: thetaToSpeed(0.5, radar),
  pulseWidth: 6.4e-6,
  pulses: 16,
  polarimetric: true,
  maxSnrLoss: 0.5,
};
const SMALL = { radar, pulseWidth: 0.8e-6, pulses: 4, maxSnrLoss: 1 };
const recommend = (request) => service.start('recommend', request).result;

test('the reference case is led by a designed bank, beside a chirp, all within the budget', async () => {
  const { id, result } = service.start('recommend', REFERENCE);
  const { candidates, notes } = await result;
  const [best] = candidates;
  expect(best.anyFilterDb).toBeLessThan(-102);
  expect(notes).toEqual([]);
  expect(service.jobs.items(id, 0)).toHaveLength(candidates.length);
  expect(candidates.filter(({ baseline }) => baseline).map(({ name }) => name)).toEqual([
    expect.stringMatching(/LFM.*Taylor/),
  ]);
  expect(candidates.map(({ name }) => name).join()).toMatch(/QOZCP/);
  candidates.forEach(({ anyFilterDb, snrLossDb }, rank) => {
    expect(snrLossDb).toBeLessThanOrEqual(0.5);
    if (rank) expect(anyFilterDb).toBeGreaterThan(candidates[rank - 1].anyFilterDb - 0.1);
  });

  // The fastest opening target, in the filter for the fastest closing one.
  const request = recommendRequestSchema.parse(REFERENCE);
  const path = pathAt(signalChain(waveformSpec(best.code, best), hardwareFor(request)), 0.5);
  const levels = Array.from({ length: 127 }, (_, k) => directResponse(path, 'HV', k - 63, -0.5));
  const level = toDb(Math.max(...levels) / directResponse(path, 'VV', 0, 0.5));
  expect(level).toBeLessThan(best.anyFilterDb + 0.01);
  expect(level).toBeGreaterThan(best.anyFilterDb - 2);

  const project = readProject(
    writeProject(withCandidates(emptyProject(), request, candidates, () => crypto.randomUUID())),
  );
  expect(project.waveforms.map(({ receiver }) => receiver)).toContainEqual(best.receiver);
  expect(project.requirements.maxSpeed).toBe(REFERENCE.maxSpeed);
});

test('a binary transmitter and a receiver that only matches get only what they can use', async () => {
  const { candidates } = await recommend({
    ...SMALL,
    pulseWidth: 1.3e-6,
    maxSpeed: 5,
    phases: 2,
    designedFilters: false,
  });
  expect(candidates.length).toBeGreaterThan(2);
  for (const { code, receiver } of candidates) {
    expect(receiver).toBeUndefined();
    expect(
      code.sequences.every(
        ({ re, im }) => re.length <= 13 && re.every((chip, n) => Math.abs(chip) === 1 && im[n] === 0),
      ),
    ).toBe(true);
  }
  expect(candidates[0].name).toBe('Golay 10, also reversed, matched filter');
  // The longest binary pair has 10 chips of the 13.
  expect(candidates.find(({ name }) => name.includes('Golay')).energyLossDb).toBeCloseTo(10 * Math.log10(1.3), 9);
});

test('a request that is itself the limit says so, and the gain that it names is there to be had', async () => {
  const request = { ...SMALL, pulses: 8, maxSpeed: 70, phases: 2 };
  const { candidates, notes } = await recommend(request);
  expect(notes[0]).toContain('93% of the unambiguous speed');
  const [, promised] = /to −(\d+) dB/.exec(notes.find((note) => note.startsWith('A PRI of 25 µs')));
  expect(-promised).toBeLessThan(candidates[0].anyFilterDb - 10);
  const quicker = await recommend({ ...request, radar: { ...radar, pri: 25e-6 } });
  expect(quicker.candidates[0].anyFilterDb).toBeLessThan(-promised + 1);
});

describe('on one polarisation, to 0.63 rad', () => {
  const sent = { radar: { ...radar, chipRate: 2.5e6 }, pulseWidth: 4e-6, maxSpeed: 15, maxSnrLoss: 0.5 };
  const taskOf = (pulses, plan) => ({ request: recommendRequestSchema.parse({ ...sent, pulses }), plan });

  test('an estimate is the level of the bank’s worst filter, which is not its last', () => {
    const task = taskOf(16, { source: 'golay', order: 'conventional', receiver: 'designed' });
    expect(estimateCandidate(task, NEVER_STOPPED)).toBeCloseTo(buildCandidate(task, NEVER_STOPPED).anyFilterDb, 0);
  });

  test('free phases beat the designed schedule behind matched filters', () => {
    const [free, ordinary] = [TRAIN_PLAN, { ...TRAIN_PLAN, order: 'designed' }].map((plan) =>
      buildCandidate(taskOf(4, plan), NEVER_STOPPED),
    );
    expect(free.name).toBe('Free phases from Golay 10, matched filter');
    expect(free.anyFilterDb).toBeLessThan(ordinary.anyFilterDb - 3);
    expect(free.snrLossDb).toBeLessThanOrEqual(0.5);
  });
});

test.each(['chirp', 'golay'])(
  'weights and windows on a %s leave room for what Doppler costs in the pulse',
  (source) => {
    // 0.1 cycle over the pulse costs the matched filter 0.14 dB.
    const asked = { radar, maxSpeed: thetaToSpeed(2, radar), pulseWidth: 32e-6, pulses: 8, maxSnrLoss: 0.5 };
    const request = recommendRequestSchema.parse({ ...asked, radar: { ...radar, chipRate: 1e6 } });
    const plan =
      source === 'chirp' ? { order: 'conventional', receiver: 'window' } : { order: 'designed', receiver: 'matched' };
    const { snrLossDb } = buildCandidate({ request, plan: { source, ...plan } }, NEVER_STOPPED);
    expect(snrLossDb).toBeLessThanOrEqual(0.5);
    expect(snrLossDb).toBeGreaterThan(0.3);
  },
);

test('a weather radar is warned of aliasing, and a car radar is not', () => {
  const notesOf = (carrier, pri, chipRate, maxSpeed) =>
    requestNotes(
      recommendRequestSchema.parse({
        radar: { carrier, pri, chipRate },
        maxSpeed,
        pulseWidth: 64 / chipRate,
        pulses: 64,
      }),
    );
  expect(notesOf(2.8e9, 1e-3, 2e6, 25).join()).toContain('93% of the unambiguous speed');
  expect(notesOf(77e9, 2e-6, 1.76e9, 250 / 3.6)).toEqual([]);
});

test.each([
  [{ maxSpeed: 1e6 }, 'times as fast as the unambiguous speed'],
  [{ pulseWidth: 1e-7 }, 'fewer than 2 chips'],
  [{ pulseWidth: 2e-4 }, 'outlasts the PRI'],
  [{ phases: 3 }, '2, 4, 8'],
])('%j is refused', (change, message) => {
  expect(() => recommend({ ...REFERENCE, ...change })).toThrow(message);
});
