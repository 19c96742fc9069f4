// Seeded requests for long trains, and the level that each designer reaches.
import { golayPair } from '../../shared/codes/pairs/golay.ts';
import { receiverRequestSchema } from '../../shared/design/receiver/problem.ts';
import { designSchedule } from '../../shared/design/schedule/design.ts';
import { trainRequestSchema } from '../../shared/design/train/request.ts';
import { toDb } from '../../shared/dsp/decibels.ts';
import { seededRandom } from '../../shared/dsp/random.ts';
import { signalChain } from '../../shared/waveform/signal-path.ts';
import { designReceiverHere } from '../../workers/receiver/plan-receiver.ts';
import { designTrain } from '../../workers/schedule/design-train.ts';
import { bankDb, golayRequest, hardwareWith, NEVER_STOPPED } from './filters.ts';

export function randomRadar(seed: number, mostDoppler: number) {
  const random = seededRandom(seed);
  const pick = (values) => values[Math.floor(random() * values.length)];
  const chips = pick([4, 8, 16]);
  const limit = mostDoppler * (0.1 + 0.9 * random());
  return {
    chips,
    limit,
    period: chips * pick([5, 12, 40]),
    maxSnrLoss: pick([0.2, 0.5, 1]),
    polarimetric: random() < 0.5,
  };
}

export function designedBank({ chips, limit, period, maxSnrLoss, polarimetric }, pulses: number, more = {}) {
  const request = receiverRequestSchema.parse({
    ...golayRequest(chips, pulses, limit, period, maxSnrLoss),
    ...{ schedule: { kind: 'conventional', pulses, polarimetric }, bank: true, chooseOrder: true, ...more },
  });
  const waveform = { ...request, ...designReceiverHere(request, NEVER_STOPPED) };
  const levels = bankDb(signalChain(waveform, request.hardware), request.range);
  return { waveform, levelDb: levels.anyFilterDb, snrLossDb: levels.bankSnrLossDb };
}

export function designedSchedule({ limit, maxSnrLoss, polarimetric }, pulses: number) {
  const { leakage, snrLossDb } = designSchedule({ count: 2, pulses, polarimetric, maxDoppler: limit, maxSnrLoss });
  return { levelDb: toDb(leakage), snrLossDb };
}

export function reversedTrain(
  { chips, limit, period, maxSnrLoss, polarimetric },
  pulses: number,
  workShare = 1,
  kind = 'reversed',
) {
  const asked = { kind, sequences: golayPair(chips).sequences, pulses, polarimetric, maxSnrLoss, bank: true };
  const request = trainRequestSchema.parse({ ...asked, maxDoppler: limit, hardware: hardwareWith(period) });
  const { level, snrLossDb } = designTrain(request, NEVER_STOPPED, workShare);
  return { levelDb: toDb(level), snrLossDb };
}

/** dB by which a level rises when the pulses are doubled. Under -120 dB all levels are equal. */
export const riseDb = (before, after) => Math.max(after.levelDb, -120) - Math.max(before.levelDb, -120);
