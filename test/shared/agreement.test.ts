// Analysis, export, verify and a direct sum on the exported files give the same levels, for any radar.
import { expect, test } from 'vitest';
import { golayPair } from '../../shared/codes/pairs/golay.ts';
import { seededRandom } from '../../shared/dsp/random.ts';
import { magnitudes, phasors } from '../../shared/dsp/sequence.ts';
import { speedToTheta, WAVE_SPEEDS } from '../../shared/waveform/radar.ts';
import { analyze } from '../../workers/analysis/analyze.ts';
import { captureHandlers } from '../../workers/capture/capture-handlers.ts';
import { codeOf, exported, float32s, plain } from '../support/export.ts';
import { designHere } from '../support/filters.ts';
import { delaysTo, directLevels, mixed, turned, type DirectRadar } from '../support/radar-sum.ts';

const TOLERANCE_DB = 0.05;
/** Below this a level is the rounding of single-precision samples. */
const FLOOR_DB = -100;

function draw(seed: number) {
  const random = seededRandom(7919 * seed);
  const pick = <T>(...choices: T[]) => choices[Math.floor(random() * choices.length)];
  const kind = ['binary', 'polyphase', 'pair', 'chirp'][seed % 4];
  const isChirp = kind === 'chirp';
  const length = isChirp ? 16 : kind === 'pair' ? 8 : pick(7, 10, 13);
  const phaseOf = {
    binary: () => pick(0, Math.PI),
    polyphase: () => 2 * Math.PI * random(),
    chirp: (i) => (Math.PI * (i - 7.5) ** 2) / length / 1.25,
  }[kind];
  const sequences = phaseOf ? [phasors(Float64Array.from({ length }, (_, i) => phaseOf(i)))] : golayPair(8).sequences;
  const sampling = isChirp ? { oversampling: 1.25 } : undefined;
  const shaped = !isChirp && random() < 0.3;
  const S = isChirp ? pick(1, 2) : shaped ? pick(2, 2, 2.5) : pick(1, 2, 3, 2.5);
  const isWhole = Number.isInteger(S);
  const bandwidth = isWhole && S > 1 && !isChirp && random() < 0.3 ? 1.5 : undefined;
  const span = length + (shaped ? 8 : 0) + (bandwidth ? 2 : 0);
  // Levels at whole chips of delay take a neighbouring pulse to the nearest chip, so those PRIs are whole chips.
  const spare = shaped || isChirp ? 0 : pick(0, 1);
  const period = 2 * Math.ceil(span / pick(0.02, 0.1, 0.3, 0.5, 0.6, 0.7) / 2) * S + spare;
  const waveSpeed = pick(...Object.values(WAVE_SPEEDS));
  const chipRate = waveSpeed > 1e6 ? 1e6 : 1e4;
  const radar = { waveSpeed, chipRate, carrier: 1e3 * chipRate, sampleRate: S * chipRate, pri: period / S / chipRate };
  const unambiguousSpeed = waveSpeed / (4 * radar.carrier * radar.pri);
  const times = pick(0, 0.1, 0.6, 1.7, 4.4, 20);
  const limit = speedToTheta(times * unambiguousSpeed, radar);
  const schedule = plain(kind === 'pair' ? 2 : times > 4 || isChirp ? pick(1, 2) : pick(1, 3, 4));
  const droop = pick({}, { droopDb: 1, phaseDroop: 0.2 });
  const model = { oversampling: Math.ceil(S), phaseBits: null, amplitudeBits: null, ...droop };
  const hardware = { ...model, ...(bandwidth && { bandwidth: bandwidth * chipRate }), chipRate, pri: radar.pri };
  const waveform = { sequences, sampling, schedule, ...(shaped && { chips: 'band-limited', rollOff: 0.7 }) };
  const [range, zone] = [[0 - limit, limit], pick(undefined, undefined, 6)];
  const goal = { range, zone, hardware, goal: 'isl', taps: length + pick(0, 2), bank: limit > 0, maxSnrLoss: 1 };
  const receiver = isChirp
    ? { kind: 'matched', window: { name: 'hamming' } }
    : pick(undefined, random() < 0.8 ? designHere({ ...waveform, ...goal }).receiver : undefined);
  const name = `${kind}, ${schedule.pulses} pulses, ${S} samples a ${shaped ? 'shaped ' : ''}chip, PRI ${period}, ${times} times unambiguous, ${receiver?.kind}, band ${bandwidth}, zone ${zone}, droop ${droop.droopDb}`;
  return { name, waveform: { ...waveform, receiver }, radar, hardware, range, zone, times };
}

const SATURATED = { driveDb: 3, smoothness: 2, amPm: 0.3 };
const AMPLIFIED = [
  [{ chips: 'msk' }, {}],
  [{}, { amplifier: SATURATED }],
  [{ chips: 'msk' }, { amplifier: SATURATED, predistort: true }, { tapsPerChip: 1 }],
  [{ chips: 'msk' }, { amplifier: SATURATED, droopDb: 1, phaseDroop: 0.2 }, { tapsPerChip: 2, taps: 26 }],
  [{}, {}, { tapsPerChip: 2, taps: 20 }],
];

/** MSK chips, an amplifier and smooth taps, at 8 samples a chip. Smooth taps also meet the neighbouring pulses. */
function drawAmplified(seed: number) {
  const [shape, transmitter, layout] = AMPLIFIED[seed % 100];
  const radar = { chipRate: 1e6, sampleRate: 8e6, pri: layout && !transmitter.predistort ? 16e-6 : 50e-6 };
  const hardware = {
    oversampling: 2,
    phaseBits: null,
    amplitudeBits: null,
    ...transmitter,
    chipRate: 1e6,
    pri: radar.pri,
  };
  const waveform = { sequences: golayPair(8).sequences, schedule: plain(2), ...shape };
  const range = [-0.1 * Math.PI, 0.1 * Math.PI];
  const goal = { range, hardware, goal: 'isl', bank: true, maxSnrLoss: 1, ...layout };
  const receiver = layout && designHere({ ...waveform, ...goal }).receiver;
  const name = JSON.stringify(AMPLIFIED[seed % 100]);
  return { name, waveform: { ...waveform, receiver }, radar, hardware, range, zone: undefined, times: 0.1 };
}

function amplified(pulses, { driveDb, smoothness: p, amPm }) {
  const peak = Math.max(...pulses.flatMap((x) => [...magnitudes(x)]));
  return pulses.map((x) => {
    const a = magnitudes(x).map((size) => (size / peak) * 10 ** (driveDb / 20));
    return turned(
      x,
      (i) => (amPm * a[i] ** 2) / (1 + a[i] ** 2),
      (i) => (1 + a[i] ** (2 * p)) ** (-0.5 / p),
    );
  });
}

function bSpline(u: number) {
  return [1, -4, 6, -4, 1].reduce((sum, c, k) => sum + (c * Math.max(0, 2 - Math.abs(u) - k) ** 3) / 6, 0);
}

/** The radar that the files and the manifest's `receiver.apply` describe. */
function radarIn(
  { manifest, bytes },
  { droopDb = 0, phaseDroop = 0, bandwidth = 0, amplifier = undefined },
  sampling?,
): DirectRadar {
  const { samplesPerChip: S, samplesPerPri: period, chipRate } = manifest.radar;
  const { samplesPerPulse, chipShape, tailChips: tail = 0 } = manifest.export;
  const { receiver, code, levels } = manifest;
  const signal = (parts: number[], from: number, count: number) => ({
    re: Float64Array.from({ length: count }, (_, i) => parts[2 * (from + i)]),
    im: Float64Array.from({ length: count }, (_, i) => parts[2 * (from + i) + 1]),
  });
  const starts = manifest.schedule.v.map((_, n) => n * period);
  const written = starts.map((start) => signal(float32s(bytes('t-v.cf32')), start, samplesPerPulse));
  const timeOf = (i: number) => (chipShape ? (i + 0.5) / S - tail : i / S);
  const share = (i: number) => (chipShape ? timeOf(i) - 0.5 : Math.floor(timeOf(i) + 1e-9)) / (code.chips - 1);
  const sigma = bandwidth && (Math.sqrt(Math.LN2) * chipRate) / (Math.PI * bandwidth);
  const margin = Math.ceil(5 * sigma) * S;
  const gaussian = (t: number) => (Math.abs(t) > margin ? 0 : Math.exp(-((t / (sigma * S)) ** 2) / 2));
  const pulses = (amplifier ? amplified(written, amplifier) : written)
    .map((x) =>
      turned(
        x,
        (i) => phaseDroop * share(i),
        (i) => 10 ** ((-droopDb * share(i)) / 20),
      ),
    )
    .map((x) => (sigma ? mixed(x, samplesPerPulse + 2 * margin, (i, k) => gaussian(i - margin - k)) : x));
  function g(t: number) {
    if (!chipShape) return Number(t > -1e-9 && t < 1 - 1e-9);
    const place = (t + tail) * chipShape.samplesPerChip - 0.5;
    const nodes = [-1, 0, 1, 2].map((k) => Math.floor(place) + k);
    const lagrange = (k) => nodes.reduce((product, j) => (j === k ? product : (product * (place - j)) / (k - j)), 1);
    return nodes.reduce((sum, k) => sum + (chipShape.values[k] ?? 0) * lagrange(k), 0);
  }
  const K = receiver.tapsPerChip;
  const tapAt = (i: number, k: number) =>
    K ? bSpline(K * ((i + 0.5) / S - tail + receiver.lead) - k - 0.5) : g(timeOf(i) - k + receiver.lead);
  const early = Math.ceil(receiver.lead * S) + (K ? S : 0);
  const late = K ? (receiver.taps / K - code.chips - receiver.lead + 1) * S : early;
  const stored =
    receiver.files && bytes('t-taps-v.csv').toString().trim().split('\n').slice(1).join().split(',').map(Number);
  const tapsOf = (set: number, n: number) =>
    stored
      ? mixed(
          signal(stored, (set * starts.length + n) * receiver.taps, receiver.taps),
          samplesPerPulse + early + late,
          (i, k) => tapAt(i - early, k),
        )
      : written[n];
  const filters = receiver.filters.map(({ doppler, set, steer }) => ({
    doppler,
    taps: starts.map((_, n) => turned(tapsOf(set, n), () => n * steer)),
  }));
  const mainLobe = receiver.kind === 'designed' ? receiver.mainLobe : receiver.mainLobe + margin / S;
  const finer = sampling ? 16 : 1;
  const centre = (theta: number) => Math.round((receiver.coupling?.v ?? 0) * theta * finer) / finer;
  const last = samplesPerPulse + margin + Math.max(margin, late) - 1;
  const zone = Math.ceil(((levels.zone ?? Infinity) - 1) * S);
  return {
    ...{ pulses, starts, period, filters, finer, lead: early - margin },
    breaks:
      receiver.coupling &&
      delaysTo((finer * last) / S).flatMap((k) => [0.499, 0.501].map((u) => (k + u) / finer / receiver.coupling.v)),
    delays: delaysTo(last, Number.isInteger(S) && (tail >= 1 || sampling) ? S : 1),
    counts: (delay, theta) => Math.abs(delay / S - centre(theta)) >= mainLobe - 1e-9 && Math.abs(delay) <= zone,
  };
}

// Radars 57 and 60 are trains of a few dozen samples, whose rate verify can only roughly measure.
test.each([...Array.from({ length: 24 }, (_, i) => i + 1), 57, 60, 100, 101, 102, 103, 104])(
  'radar %i',
  async (seed) => {
    const { name, waveform, radar, hardware, range, zone, times } = seed < 100 ? draw(seed) : drawAmplified(seed);
    expect(range[1]).toBeCloseTo(times * Math.PI, 9);
    const { sequences, sampling, ...settings } = waveform;
    const code = { ...codeOf(sequences), sampling };
    const tapFormat = settings.receiver || settings.chips === 'msk' ? 'csv' : undefined;
    const files = await exported({
      ...settings,
      code,
      radar,
      hardware,
      zone,
      doppler: range,
      resample: true,
      tapFormat,
    });
    const { manifest, names, bytes } = files;
    const agree = (what: string, found: number | null, wanted: number | null) => {
      const [a, b] = [found, wanted].map((level) => Math.max(FLOOR_DB, level ?? -Infinity));
      expect.soft(Math.abs(a - b), `${what}: ${a} and ${b} dB (${name})`).toBeLessThan(TOLERANCE_DB);
    };
    const isWhole = Number.isInteger(manifest.radar.samplesPerChip);
    const analysis = analyze({ ...waveform, hardware, range, zone, bank: true, dopplers: [] });
    const { designed, exported: written } = manifest.levels.real;
    agree('as designed, own', designed.ownFilterDb, analysis.ownFilterDb);
    agree('as designed, any', designed.anyFilterDb, analysis.anyFilterDb);
    // Whole chips of delay fall between the samples of a fractional rate. Shaped chips are the same signal at any rate,
    // so there the analysis stands in for the sum. Rectangular ones differ in width, which only the files show.
    const hasSum = isWhole || !settings.chips;
    const direct = hasSum ? directLevels(radarIn(files, hardware, sampling), range) : undefined;
    if (direct) agree('export and sum, own', written.ownFilterDb, direct.own);
    if (direct) agree('export and sum, any', written.anyFilterDb, direct.any);
    if (isWhole || settings.chips) {
      agree('export and analysis, own', written.ownFilterDb, analysis.ownFilterDb);
      agree('export and analysis, any', written.anyFilterDb, analysis.anyFilterDb);
    }
    if (!direct) return;

    // The files hold no droop or band limit, so verify finds in them the levels of a perfect transmitter.
    const { faults, levels } = await captureHandlers.verify({
      manifest: { name: names.at(-1), bytes: bytes(names.at(-1)) },
      exported: names.slice(0, -1).map((file) => ({ name: file, bytes: bytes(file) })),
      ...{ captures: [], options: {} },
    });
    expect(faults, name).toEqual([]);
    // At rest, verify judges a matched filter pulse by pulse.
    const isMatched = manifest.receiver.kind === 'matched';
    const alone = isMatched && times === 0;
    const isPerfect = !hardware.droopDb && !hardware.bandwidth && !alone;
    const perfect = isPerfect
      ? direct
      : directLevels({ ...radarIn(files, { amplifier: hardware.amplifier }, sampling), alone }, range);
    const last = (kind: string) => levels.findLast((level) => level.kind === kind).achievedDb;
    if (isMatched || times === 0) return agree('verify and sum', last('sidelobe'), perfect.middle);
    agree('verify and sum, own', last('ownFilter'), perfect.own);
    agree('verify and sum, any', last('anyFilter'), perfect.any);
  },
);
