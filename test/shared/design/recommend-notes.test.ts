import { expect, test } from 'vitest';
import { gainNote, requestNotes, variationsOf } from '../../../shared/design/recommend/notes.ts';
import { bankFits } from '../../../shared/design/recommend/plans.ts';
import { recommendRequestSchema } from '../../../shared/design/recommend/request.ts';

const radar = { carrier: 9.4e9, pri: 250e-6, chipRate: 20e6 };
const request = recommendRequestSchema.parse({
  radar,
  maxSpeed: 12,
  pulseWidth: 20e-6,
  pulses: 16,
  polarimetric: true,
});
const longerTrain = (receiver: 'designed' | 'matched') =>
  variationsOf(request, { source: 'golay', order: 'designed', receiver }).find(({ change }) => /train/.test(change))!;

test('more pulses are tried at a number for which the best receiver can still be built', () => {
  expect(bankFits({ ...request, pulses: 64 })).toBe(false);
  expect(longerTrain('designed').request.pulses).toBe(32);
  expect(longerTrain('matched').request.pulses).toBe(64);
});

test('a stand-in that gains nothing does not say that there is nothing to gain', () => {
  const variation = longerTrain('matched');
  expect(gainNote(variation, -31, -36, false)).toMatch(/gain less than 1 dB/);
  expect(gainNote(variation, -31, -36, true)).toMatch(/−31 dB with matched filters.*may do better/);
  expect(gainNote(variation, -40, -36, true)).toMatch(/gain about 4 dB, to −40 dB/);
});

test('a bank that is not tried is refused by the limit that it passes', () => {
  expect(requestNotes({ ...request, pulses: 64 }).at(-1)).toMatch(/bank would hold 2,611,200 taps.*2,097,152/);
  // Three filters of 4,200 chips in 64 pulses fit a bank, but one alone is too large.
  const long = { ...request, pulses: 64, pulseWidth: 210e-6, maxSpeed: 0.1, polarimetric: false };
  expect(requestNotes(long).at(-1)).toMatch(/one filter would hold 268,800 taps.*262,144/);
});
