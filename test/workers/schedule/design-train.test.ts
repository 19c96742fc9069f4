import { expect, test } from 'vitest';
import { designPoints } from '../../../shared/design/train/design-points.ts';
import { trainRequestSchema } from '../../../shared/design/train/request.ts';
import { toDb } from '../../../shared/dsp/decibels.ts';
import { linspace } from '../../../shared/dsp/interval.ts';
import { magnitudes, phasors } from '../../../shared/dsp/sequence.ts';
import { constructCode } from '../../../shared/index.ts';
import { validate } from '../../../shared/validate.ts';
import { DEFAULT_MODEL } from '../../../shared/waveform/model.ts';
import { buildSchedule } from '../../../shared/waveform/schedule/build.ts';
import { reshape } from '../../../shared/waveform/schedule/edit.ts';
import { scheduleSpecSchema } from '../../../shared/waveform/schedule/spec.ts';
import { designTrain } from '../../../workers/schedule/design-train.ts';
import { TrainNorm } from '../../../workers/schedule/train-norm.ts';
import { PEZESHKI_PAIR, randomSequences, signs } from '../../support/direct.ts';
import { trainsOf } from '../../support/schedules.ts';

const requestOf = ({ period = 80, hardware = {}, ...fields }) =>
  validate(trainRequestSchema, {
    ...{ kind: 'reversed', sequences: PEZESHKI_PAIR, pulses: 8, maxDoppler: 0.2, ...fields },
    hardware: { ...DEFAULT_MODEL, oversampling: 1, chipRate: period, pri: 1, ...hardware },
  });
const design = (request, stopped = () => false) => designTrain(request, { stopped, report: () => undefined });
const pairOf = (length: number) => constructCode({ length }).sequences;

/** The worst level in dB in the filter at the centre, summed chip by chip. */
function directDb(request, { sequences = request.sequences, schedule }) {
  const { V, H } = trainsOf(sequences, schedule);
  const { centre, maxDoppler, zone = Infinity, hardware } = request;
  const chips = V[0].re.length;
  const sum = (sent, taps, k, theta) => {
    let re = 0;
    let im = 0;
    for (let n = 0; n < sent.length; n++) {
      const [a, b] = [sent[n], taps[n]];
      for (let i = Math.max(0, k); i < Math.min(chips, chips + k); i++) {
        const pRe = a.re[i] * b.re[i - k] + a.im[i] * b.im[i - k];
        const pIm = a.im[i] * b.re[i - k] - a.re[i] * b.im[i - k];
        const phase =
          n * (theta - centre) + (theta * i) / hardware.chipRate + ((hardware.phaseDroop ?? 0) * i) / (chips - 1);
        const cos = Math.cos(phase);
        const sin = Math.sin(phase);
        re += schedule.weights[n] * (pRe * cos - pIm * sin);
        im += schedule.weights[n] * (pRe * sin + pIm * cos);
      }
    }
    return Math.hypot(re, im);
  };
  const [sides, reach] = [H ? [V, H] : [V], Math.min(chips, zone) - 1];
  let worst = 0;
  for (const theta of linspace([centre - maxDoppler, centre + maxDoppler], 61)) {
    for (const sent of sides) {
      for (const taps of sides) {
        for (let k = -reach; k <= reach; k++)
          if (k || sent !== taps) worst = Math.max(worst, sum(sent, taps, k, theta));
      }
    }
  }
  return toDb(worst / sum(V, V, 0, centre));
}

function checked(request, stopped?: () => boolean) {
  const result = design(request, stopped);
  expect(scheduleSpecSchema.parse(result.schedule)).toEqual(result.schedule);
  expect(result.snrLossDb).toBeLessThanOrEqual(request.maxSnrLoss);
  expect(result.level).toBeLessThanOrEqual(result.ordinaryLevel);
  expect(Math.abs(directDb(request, result) - toDb(result.level))).toBeLessThan(0.15);
  return result;
}

test('free phases reach -84 dB in the reference case, on a transmitter of 12 bits', () => {
  const reference = { sequences: pairOf(64), polarimetric: true, pulses: 16, maxDoppler: 0.5, maxSnrLoss: 0.5 };
  const { level, ordinaryLevel, sequences } = checked(requestOf({ ...reference, kind: 'free-phase', period: 1000 }));
  expect(toDb(ordinaryLevel)).toBeCloseTo(-52.9, 1);
  expect(toDb(level)).toBeLessThan(-84);
  expect(sequences).toHaveLength(32);
  expect(sequences!.flatMap((x) => [...magnitudes(x)]).every((size) => Math.abs(size - 1) < 1e-12)).toBe(true);
}, 600_000);

test('reversed sequences beat the -96.3 dB of the 32-pulse Spano code, with equal weights', () => {
  const result = checked(requestOf({ sequences: pairOf(16), pulses: 32, maxDoppler: 0.05, period: 160 }));
  expect(toDb(result.level)).toBeLessThan(-105);
  expect(result.sequences).toBeUndefined();
});

test.each([
  { polarimetric: true, pulses: 16, maxDoppler: 0.05, centre: 0.4, zone: 5, hardware: { phaseDroop: 0.1 } },
  { kind: 'free-phase', sequences: [signs('+++--+-')], pulses: 4, maxSnrLoss: 1 },
])('a train gains on the ordinary design: %#', (fields) => {
  const { level, ordinaryLevel } = checked(requestOf(fields));
  expect(toDb(ordinaryLevel / level)).toBeGreaterThan(6);
});

test('with reversed sequences, more budget is never worse', () => {
  const levels = [0.1, 0.5, 6].map((maxSnrLoss) =>
    toDb(design(requestOf({ pulses: 6, maxDoppler: 0.4, maxSnrLoss })).level),
  );
  levels.slice(1).forEach((level, i) => expect(level).toBeLessThan(levels[i] + 0.02));
});

test.each([0, 300, 3000])('Stop after %i looks keeps a valid train', (looks) => {
  let seen = 0;
  checked(requestOf({ kind: 'free-phase', maxSnrLoss: 0.5, maxDoppler: Math.PI }), () => seen++ >= looks);
});

test('the norm’s gradient is its finite difference', () => {
  const fields = {
    polarimetric: true,
    pulses: 3,
    centre: 0.3,
    zone: 6,
    bank: true,
    hardware: { droopDb: 1, phaseDroop: 0.2 },
  };
  const request = requestOf(fields);
  const norm = new TrainNorm(request, designPoints(request, 1));
  const [{ re: phases }] = randomSequences(1, 48, 1);
  const weights = Float64Array.of(0.7, 1.2, 1);
  const at = (gradients = [phases.slice(), weights.slice()]) =>
    norm.evaluate(phasors(phases), weights, 2, gradients[0], gradients[1]);
  const gradients = [phases.slice(), weights.slice()];
  const value = at(gradients);
  [phases, weights].forEach((values, part) =>
    values.forEach((held, i) => {
      values[i] += 1e-7;
      expect((at() - value) / 1e-7).toBeCloseTo(gradients[part][i], 4);
      values[i] = held;
    }),
  );
});

test.each([
  [{ pulses: 4097 }, '1 to 4096 pulses'],
  [{ period: 12 }, 'at most 50%'],
  [{ period: 4 }, 'outlasts the PRI'],
  [{ sequences: [signs('++-')] }, 'no order to design'],
  [
    { kind: 'free-phase', sequences: [pairOf(4096), pairOf(4096)].flat(), polarimetric: true, period: 1e4 },
    'at most 16384 chips',
  ],
  [{ sequences: pairOf(8192), period: 1e6 }, 'at most 4096 chips'],
  [{ maxDoppler: 300, centre: 2 }, 'more than a cycle'],
])('a request past a limit is refused: %#', (fields, message) => {
  expect(() => requestOf(fields)).toThrow(message);
});

test('a listed schedule must fit its train and its code', () => {
  const spec = reshape({ kind: 'ptm', pulses: 4, polarimetric: true }, 2, {
    kind: 'listed',
    pulses: 4,
    polarimetric: true,
  });
  expect(buildSchedule(spec, 2)).toEqual(buildSchedule({ kind: 'ptm', pulses: 4, polarimetric: true }, 2));
  expect(() => buildSchedule(spec, 1)).toThrow('the code has only 1');
  expect(() => validate(scheduleSpecSchema, { ...spec, pulses: 5 })).toThrow('lists 4 pulses');
  expect(() => validate(scheduleSpecSchema, { ...spec, h: undefined })).toThrow('lists what H sends');
});
