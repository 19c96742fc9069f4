import { describe, expect, test } from 'vitest';
import { bankFigures } from '../../../../shared/analysis/bank-figures.ts';
import { toDb } from '../../../../shared/dsp/decibels.ts';
import { seededRandom } from '../../../../shared/dsp/random.ts';
import { delay, sequenceOf, zeros } from '../../../../shared/dsp/sequence.ts';
import { constructCode } from '../../../../shared/index.ts';
import { causeTable, verdictOf } from '../../../../shared/io/capture/report.ts';
import { importCode } from '../../../../shared/io/import/index.ts';
import { signalChain } from '../../../../shared/waveform/signal-path.ts';
import { captureHandlers } from '../../../../workers/capture/capture-handlers.ts';
import { cf32Bytes, drooped, joined, part, streamOf, through } from '../../../support/capture.ts';
import { codeOf, exported, plain, radarOf } from '../../../support/export.ts';
import { designHere } from '../../../support/filters.ts';

const RATE = 1e7;
const hardware = { oversampling: 1, phaseBits: null, amplitudeBits: null };
const textFile = (name, text) => ({ name, bytes: new TextEncoder().encode(text) });
const filesOf = (x) => [{ name: 'rx.cf32', bytes: cf32Bytes(x) }];
const across = (length, at) => Array.from({ length }, (_, i) => at((i + 0.5) / length - 0.5));
const polar = (sizes, phases) => sequenceOf(...[Math.cos, Math.sin].map((f) => phases.map((p, i) => sizes[i] * f(p))));
const sampled = (length, sizeAt, phaseAt) => polar(across(length, sizeAt), across(length, phaseAt));
const times = (x, y) =>
  sequenceOf(
    x.re.map((re, i) => re * y.re[i] - x.im[i] * y.im[i]),
    x.re.map((re, i) => re * y.im[i] + x.im[i] * y.re[i]),
  );
const spoilt = (x, { fallDb = 0, bend = 0, cycles = 0 }) =>
  times(
    x,
    sampled(
      x.re.length,
      (u) => 10 ** ((-fallDb * u) / 20),
      (u) => bend * u * u + 2 * Math.PI * cycles * u,
    ),
  );
const withHum = ({ re, im }, size, cycles) => ({
  re: re.map(
    (value, n) =>
      value + size * (Math.sin(2 * Math.PI * cycles * n + 1) + 0.3 * Math.cos(6 * Math.PI * cycles * n) + 0.2),
  ),
  im,
});
const onCarrier = (x, frequency) => sequenceOf(through(x, { frequency, phase: 0.7 }).re);

const lfm = (product, oversampling) =>
  sampled(
    product * oversampling,
    () => 1,
    (u) => Math.PI * product * u * u,
  );
const chirp = lfm(60, 2);
const hamming = { kind: 'matched', window: { name: 'hamming' } };
const pair = constructCode({ length: 16 }).sequences;

/** The peak sidelobe beyond the first minima, by a direct sum at 8 delays a sample. */
function directLevel(x, intended) {
  const { length } = intended.re;
  const lags = Array.from({ length: 2 * length - 1 }, (_, k) => {
    let [re, im] = [0, 0];
    for (let i = Math.max(0, length - 1 - k); i < Math.min(length, 2 * length - 1 - k); i++) {
      const [w, n] = [0.54 - 0.46 * Math.cos((2 * Math.PI * i) / (length - 1)), i + k - length + 1];
      re += w * (x.re[n] * intended.re[i] + x.im[n] * intended.im[i]);
      im += w * (x.im[n] * intended.re[i] - x.re[n] * intended.im[i]);
    }
    return [re, im];
  });
  const sinc = (t) => (t === 0 ? 1 : Math.sin(Math.PI * t) / (Math.PI * t));
  const fine = Array.from({ length: 8 * lags.length }, (_, i) =>
    Math.hypot(...[0, 1].map((p) => lags.reduce((sum, lag, k) => sum + lag[p] * sinc(i / 8 - k), 0))),
  );
  const top = fine.indexOf(Math.max(...fine));
  let [left, right] = [top, top];
  while (fine[left - 1] < fine[left]) left--;
  while (fine[right + 1] < fine[right]) right++;
  return toDb(Math.max(...fine.slice(0, left), ...fine.slice(right)) / fine[top]);
}

async function verifier(changes) {
  const { names, bytes, manifest } = await exported(changes);
  const files = names.slice(0, -1).map((name) => ({ name, bytes: bytes(name) }));
  const own = textFile('t-manifest.json', JSON.stringify(manifest));
  return (x) => captureHandlers.verify({ manifest: own, captures: [filesOf(x)], exported: files, options: {} });
}

const chirpExport = (x, oversampling, pulses, period) => ({
  ...{ code: { ...codeOf([x]), sampling: { oversampling } }, schedule: plain(pulses) },
  ...{ radar: radarOf(1, period), receiver: hamming },
});

async function measure(files, sequences, { radar, schedule }, more = {}) {
  return captureHandlers.measurePulses({ captures: [files], options: {}, sequences, schedule, ...radar, ...more });
}

const levelOf = (waveform, radar) =>
  toDb(bankFigures(signalChain(waveform, { ...hardware, ...radar }), [0, 0]).ownFilter);

describe('a chirp from a real transmitter', () => {
  const request = chirpExport(chirp, 2, 3, 600);
  const waveform = { sequences: [chirp], sampling: { oversampling: 2 }, schedule: plain(3), receiver: hamming };

  test.each([0, 2, 30, -3])(
    'is found with %d samples to spare at each end, and has its real main lobe',
    async (spare) => {
      const sent = spoilt(chirp, { fallDb: 10, bend: 4 });
      const capture = spare < 0 ? part(sent, -spare) : delay(sent, spare, 120 + 2 * spare);
      const result = await (await verifier(request))(capture);
      expect(result.channels[0].pulses).toBe(1);
      if (spare < 0) return expect(result.notes.join()).toMatch(/lacks about [23] of its samples/);
      expect(Math.abs(result.headline.achievedDb - directLevel(sent, chirp))).toBeLessThan(1);
      expect(result.headline.causes.map(({ kind }) => kind)).toContain('amplitude-droop');
      expect(result.curves[0].widening).toBeGreaterThan(1.01);
    },
  );

  test.each([
    [{ cycles: 1.75 }, { offset: 0 }],
    [{ cycles: -7.5 }, { offset: 0 }],
    [{ fallDb: 6, bend: 4 }, {}],
    [{ fallDb: -9, bend: -5 }, {}],
  ])('is measured with %j, and no rate given', async (fault, more) => {
    const sent = spoilt(chirp, fault);
    const { measured } = await measure(filesOf(streamOf([sent, sent, sent], 1, 600, 71)), [chirp], request, more);
    expect(Math.abs(levelOf({ ...waveform, measured }, request.radar) - directLevel(sent, chirp))).toBeLessThan(0.6);
  });

  test('through designed filters, the slope of a widened main lobe is no sidelobe', async () => {
    const asked = { ...waveform, range: [0, 0], maxSnrLoss: 1.5, hardware: { ...hardware, ...request.radar } };
    const { receiver } = designHere(asked);
    const sent = spoilt(chirp, { bend: 4, fallDb: 6 });
    const capture = streamOf([sent, sent, sent], 1, 600, 71);
    const { measured } = await measure(filesOf(capture), [chirp], request);
    const level = levelOf({ ...waveform, receiver, measured }, request.radar);
    const { headline } = await (await verifier({ ...request, receiver }))(capture);
    const onSlope = signalChain({ ...waveform, receiver, measured }, { ...hardware, ...request.radar });
    const asDesigned = { ...onSlope, mainLobe: receiver.mainLobe, mainLobeShift: 0 };
    expect(level).toBeLessThan(toDb(bankFigures(asDesigned, [0, 0]).ownFilter) - 2);
    expect(Math.abs(headline.achievedDb - level)).toBeLessThan(1);
    const again = designHere({ ...asked, measured }).receiver;
    expect(levelOf({ ...waveform, receiver: again, measured }, request.radar)).toBeLessThan(level - 3);
  });
});

describe('faults in random combinations', () => {
  const fine = lfm(24, 8);
  const cases = {
    chirp: { request: chirpExport(fine, 8, 2, 900), code: [fine], order: [fine, fine], perChip: 1 },
    code: {
      request: { sequences: pair, schedule: plain(2), radar: radarOf(12, 900) },
      code: pair,
      order: pair,
      perChip: 12,
    },
  };

  test.each(Object.keys(cases))('on a %s', async (name) => {
    const { request, code, order, perChip } = cases[name];
    const verify = await verifier(request);
    for (let seed = 1; seed <= 4; seed++) {
      const random = seededRandom(seed);
      const has = () => random() < 0.5;
      const fault = { fallDb: has() ? 16 * random() - 8 : 0, bend: has() ? 4 * random() - 2 : 0 };
      const [isReal, isCropped, hum] = [has(), has(), has() ? 3 * random() : 0];
      const frequency = isReal ? 0.17 + 0.13 * random() : has() ? 0.5 * (random() - 0.5) : 0;
      const first = isCropped ? 2 : 300;
      const train = streamOf(
        order.map((x) => spoilt(x, fault)),
        perChip,
        900,
        first,
      );
      const noisy = through(isCropped ? part(train, 0, 900 + 192 + 4) : train, { frequency, noiseDb: -50, seed });
      const capture = withHum(isReal ? sequenceOf(noisy.re) : noisy, hum, 0.001 + 0.002 * random());
      const what = JSON.stringify({ seed, ...fault, isReal, isCropped, hum, frequency });

      const { channels, faults, curves } = await verify(capture);
      expect.soft([faults, channels[0]?.pulses], what).toEqual([[], 2]);
      if (!curves[0]) continue;
      expect.soft(Math.abs(channels[0].delaySamples - first), what).toBeLessThan(1.5);
      expect.soft(Math.abs(channels[0].frequencyOffset / RATE - frequency), what).toBeLessThan(1.2 / 900);
      const { amplitudeDb } = curves[0].error;
      const [early, late] = [0.25, 0.75].map((share) => amplitudeDb[Math.floor(share * amplitudeDb.length)]);
      expect.soft(Math.abs(2 * (early - late) - fault.fallDb), what).toBeLessThan(1.2);

      const { measured } = await measure(filesOf(capture), code, request, { sampleRate: seed % 2 ? RATE : undefined });
      expect
        .soft(
          measured.v.reduce((sum, { count }) => sum + count, 0),
          what,
        )
        .toBe(2);
    }
  });

  test('a real export is found under hum of twice its size, and gives the level that it has without', async () => {
    const request = { sequences: pair, schedule: plain(4), radar: radarOf(24, 2400), offset: RATE / 4.8, real: true };
    const verify = await verifier(request);
    const played = sequenceOf(through(streamOf([...pair, ...pair], 24, 2400), { frequency: 1 / 4.8 }).re);
    const [clean, humming] = [await verify(played), await verify(withHum(played, 2, 50 / 48_000))];
    expect([clean.faults, humming.faults]).toEqual([[], []]);
    expect(humming.channels[0].errorDb).toBeLessThan(-70);
    expect(humming.notes.join()).toMatch(/Hum or a DC offset/);
    const { measured, notes } = await measure(filesOf(withHum(played, 2, 50 / 48_000)), pair, request);
    expect(notes.join()).toMatch(/complex envelope about 2.083 MHz/);
    expect(levelOf({ sequences: pair, schedule: plain(4), measured }, request.radar)).toBeLessThan(-22);
  });
});

describe('the headline', () => {
  const code = constructCode({ length: 32 }).sequences;
  const request = { sequences: code, schedule: plain(8), radar: radarOf(4, 400) };
  const trainOf = (change) =>
    streamOf(
      Array.from({ length: 8 }, (_, n) => change(code[n % 2], n)),
      4,
      400,
      20,
    );
  const turned = (x, phase) =>
    times(
      x,
      sampled(
        32,
        () => 1,
        () => phase,
      ),
    );
  const smoothed = ({ re, im }) => ({ re: re.map((v, n) => 0.7 * v + 0.3 * (re[n - 1] ?? 0)), im });
  const kindsOf = ({ headline }) => headline.causes.map(({ kind }) => kind);

  test('a droop that filters were not designed for is the headline, with its size', async () => {
    const range = [-0.3, 0.3];
    const asked = { ...request, range, bank: true, goal: 'isl', maxSnrLoss: 1 };
    const { receiver } = designHere({ ...asked, hardware: { ...hardware, ...request.radar } });
    const verify = await verifier({ ...request, receiver, hardware, doppler: range });
    const result = await verify(
      through(
        trainOf((x) => drooped(x, 0.5, 5)),
        { noiseDb: -70, phase: 1, gain: 0.3 },
      ),
    );
    const [phase, amplitude] = result.headline.causes;
    expect([result.ok, kindsOf(result)]).toEqual([true, ['phase-droop', 'amplitude-droop']]);
    expect((phase.size * 180) / Math.PI).toBeCloseTo(5, 1);
    expect(amplitude.size).toBeCloseTo(0.5, 1);
    // The two errors are in quadrature, and each is in proportion to its size in nepers or radians.
    expect(phase.aloneDb - amplitude.aloneDb).toBeCloseTo(toDb(0.0873 / 0.0576), 0);
    expect(phase.withoutDb).toBeCloseTo(amplitude.aloneDb, 0);
    expect(verdictOf(result)).toMatchObject({ tone: 'error', headline: expect.stringMatching(/dB short/) });
    expect(causeTable(result)[2][0]).toMatch(/^Amplitude droop of 0.5/);
    const { phase: phases } = result.curves[0].error;
    expect(((phases.at(-1) - phases[0]) * 180) / Math.PI).toBeCloseTo(5, 1);
    expect(verdictOf(await verify(trainOf((x) => x))).tone).toBe('good');
  });

  test('each other error is named alone, and none is green', async () => {
    const verify = await verifier(request);
    const captures = {
      ripple: trainOf((x) =>
        times(
          x,
          sampled(
            32,
            (u) => 1 + 0.03 * Math.cos(6 * Math.PI * u),
            () => 0,
          ),
        ),
      ),
      jitter: trainOf((x, n) => turned(x, [0.02, -0.03, 0.01, 0, 0.03, -0.02, 0.02, -0.02][n])),
      'band-limit': smoothed(trainOf((x) => x)),
      noise: through(
        trainOf((x) => x),
        { noiseDb: -30 },
      ),
    };
    for (const [kind, capture] of Object.entries(captures)) {
      const result = await verify(capture);
      expect.soft([kindsOf(result), verdictOf(result).tone]).toEqual([[kind], kind === 'noise' ? 'warning' : 'error']);
    }
  });

  test('compression of band-limited chips', async () => {
    const shaped = { ...request, chips: 'band-limited' };
    const values = new Float32Array(new Uint8Array((await exported(shaped)).bytes('t-v.cf32')).buffer);
    const re = values.filter((_, n) => n % 2 === 0).map((value) => value / (1 + value ** 4) ** 0.25);
    const result = await (await verifier(shaped))(joined(zeros(9), sequenceOf(re)));
    expect(kindsOf(result)).toEqual(['compression']);
    expect(result.headline.causes[0].gainDb).toBeGreaterThan(20);
  });
});

describe('captures that are read as codes or tables', () => {
  const barker = sequenceOf([1, 1, 1, 1, 1, -1, -1, 1, 1, -1, 1, -1, 1]);
  const extracted = (x) => importCode(filesOf(x), { extract: 'pulses' }).code.sequences;
  const signsOf = ({ re }) => [...re].map(Math.round);

  test('a real chirp on a carrier is taken by its complex envelope', () => {
    const real = onCarrier(lfm(50, 10), 0.23);
    for (const x of [real, withHum(real, 2, 0.002)]) {
      const { readings, notes } = importCode([textFile('chirp.txt', x.re.join('\n'))], { values: 'chips' });
      expect(Math.abs(readings[0].summary.pslDb + 13.5)).toBeLessThan(0.4);
      expect(notes.join()).toMatch(/complex envelope/);
    }
    const raw = importCode([textFile('chirp.txt', real.re.join('\n'))], { extract: 'samples' });
    expect(raw.code.sequences[0].re).toEqual(real.re.subarray(0));
  });

  test('pulses are extracted under an offset, noise, hum, a tilt or a carrier', () => {
    const train = streamOf([barker, barker, barker], 10, 1000, 40);
    const lifted = { ...train, re: train.re.map((value) => value + 1e-6) };
    const noisy = through(train, { noiseDb: -30 });
    const offFrequency = through(train, { noiseDb: -40, frequency: 0.01, phase: -0.8 * Math.PI });
    for (const x of [
      lifted,
      noisy,
      withHum(noisy, 2, 0.0013),
      onCarrier(train, 0.24),
      withHum(onCarrier(noisy, 0.24), 2, 0.002),
    ]) {
      expect.soft(extracted(x).map(signsOf).map(String)).toEqual([String(signsOf(barker))]);
    }
    expect(extracted(offFrequency).map(({ re }) => re.length)).toEqual([13]);
    const tilted = through(
      streamOf(
        [...pair, ...pair].map((x) => drooped(x, 5, 0)),
        4,
        500,
        9,
      ),
      { noiseDb: -40 },
    );
    expect(extracted(tilted).map(({ re }) => [...re].map(Math.sign))).toEqual(pair.map(({ re }) => [...re]));
    // With no gaps, the commoner chip is no offset.
    expect(extracted(streamOf([barker], 40, 520)).map(signsOf)).toEqual([signsOf(barker)]);
  });

  test.each([
    ['a,b,c,d,e,f,g\n', '', undefined],
    ['a,b,c,d,e,f,g\n', '', 'rows'],
    ['', ',', undefined],
  ])('a pulse in each row, under %j and before %j', async (header, end, layout) => {
    const code = sequenceOf([1, 1, 1, -1, -1, 1, -1]);
    const sent = drooped(code, 2, 0);
    const text = header + `${sent.re.join()}${end}\n`.repeat(5);
    const request = { radar: radarOf(1, 100), schedule: plain(4) };
    const { measured } = await measure([textFile('rows.csv', text)], [code], request, { options: { layout } });
    const at = (lag) => Math.abs(code.re.reduce((sum, chip, i) => sum + chip * (sent.re[i + lag] ?? 0), 0));
    const direct = toDb(Math.max(...[1, 2, 3, 4, 5, 6].flatMap((lag) => [at(lag), at(-lag)])) / at(0));
    expect(levelOf({ sequences: [code], schedule: plain(4), measured }, request.radar)).toBeCloseTo(direct, 2);
    const short = textFile('rows.csv', `${sent.re.slice(0, -1).join()},\n`.repeat(5));
    await expect(measure([short], [code], request)).rejects.toThrow(
      /6 samples each.*has 7. Is a row or a column empty/,
    );
  });
});
