// What the questions are asked about. A change here needs a new recording.
import { fixed, PHYSICAL, RADAR, SCENE } from '../094b6a6/inputs.ts';
import type { Product } from '../product.ts';

export const TIMING = '--pri 20us --chip-rate 2MHz';
export const RANGE = [-0.4, 0.4];
export const HARDWARE = { chipRate: 2e6, pri: 20e-6, oversampling: 2, phaseBits: 12, amplitudeBits: 12 };
export const DROOP = { droopDb: 0.5, phaseDroop: 0.1 };
export const REQUIREMENTS = { maxSpeed: 40, pulseWidth: 4e-6, pulses: 4, polarimetric: false, maxSnrLoss: 1 };
const CLUTTER = { name: 'Rain', range: 600, extent: 300, speed: 4, spread: 2, level: -20, crossPolar: -15 };

/** The exports that are kept whole, by the name that their files begin with. */
export const STORED_EXPORTS = {
  bank: `golay.json --pulses 4 --polarimetric ${TIMING} --sample-rate 4MHz --format ci16 --filter designed --bank --max-doppler 0.8 --max-snr-loss 1`,
  moved: `golay.json --pulses 4 ${TIMING} --sample-rate 7.3MHz --resample --offset 1MHz --chips band-limited --format sigmf --max-doppler 0.2`,
  swept: `lfm.json --pulses 2 --schedule conventional --pri 20us --chip-rate 4MHz --sample-rate 4MHz --format cf32 --filter hamming --references`,
};

/** A stored code, as the library takes it. */
export function codeIn(product: Product, file: string) {
  const { name, sequences, recipe, sampling } = JSON.parse(product.read(file).toString());
  return { ...product.library.codeOf(name, sequences, recipe), ...(sampling && { sampling }) };
}

export const projectIn = (product: Product, file: string) => product.library.readProject(product.read(file));

/** The waveforms of the stored project as the service takes them: a designed bank, measured pulses, windows, a chirp. */
export function storedWaveforms(product: Product) {
  const { codes, waveforms } = projectIn(product, 'receivers.sidelobe');
  const [bank, measured, windowed, chirp] = waveforms.map(({ codeId, schedule, receiver, chipRate, measured }) => {
    const { sequences, sampling } = codes.find(({ id }) => id === codeId);
    return { sequences, sampling, schedule, receiver, chipRate, measured };
  });
  return { bank, measured, windowed, chirp };
}

/** Golay 10 on four PTM pulses at 4 samples a chip: late, turned, drooping, and with a ripple that stands for noise. */
function loopBack(product: Product) {
  const pulses = product.library.waveformOf(codeIn(product, 'golay.json'), fixed('ptm', 4, false)).pulses();
  const samples = Float32Array.from({ length: 2 * 700 }, (_, i) => 1e-3 * Math.sin(i * i));
  pulses.forEach(({ v }, n) => {
    for (let i = 0; i < 40; i++) {
      const [size, phase, at] = [0.5 * v.re[i >> 2] * (1 - 0.002 * i), 0.7 + 0.003 * i, 2 * (23 + 160 * n + i)];
      samples[at] += size * Math.cos(phase);
      samples[at + 1] += size * Math.sin(phase);
    }
  });
  return new Uint8Array(samples.buffer);
}

export function measureRequest(product: Product) {
  const [code, capture] = [codeIn(product, 'golay.json'), product.path('loop.cf32')];
  return { code, schedule: fixed('ptm', 4, false), chipRate: 2e6, pri: 20e-6, capture, sampleRate: 8e6 };
}

export async function writeReceiverFiles(product: Product) {
  product.json('construct lfm --time-bandwidth 12 --oversampling 2 --out lfm.json');
  for (const [name, line] of Object.entries(STORED_EXPORTS)) product.json(`export ${line} --name ${name} --out .`);
  product.json(`recommend --carrier 10GHz ${TIMING} --max-speed 40 --pulse-width 4us --pulses 4 --out best.sidelobe`);
  product.write('loop.cf32', loopBack(product));

  const { designReceiver, measurePulses } = await product.node();
  const [golay, lfm] = ['golay', 'lfm'].map((id) => ({ ...codeIn(product, `${id}.json`), id }));
  const goal = { range: [-0.8, 0.8], bank: true, maxSnrLoss: 1, hardware: { ...HARDWARE, ...DROOP } };
  const { receiver, schedule } = await designReceiver({ code: golay, schedule: fixed('ptm', 4), ...goal });
  const { measured } = await measurePulses(measureRequest(product));
  const windows = { window: { name: 'taylor', attenuationDb: 30, nbar: 4 }, dopplerWindow: { name: 'hamming' } };
  const waveforms = [
    { codeId: 'golay', schedule, receiver, name: 'Bank' },
    { codeId: 'golay', schedule: fixed('ptm', 4, false), measured },
    { codeId: 'golay', schedule: fixed('ptm', 8), receiver: { kind: 'matched', ...windows }, chipRate: 1e6 },
    {
      codeId: 'lfm',
      schedule: fixed('conventional', 4, false),
      receiver: { kind: 'matched', window: { name: 'hamming' } },
      chipRate: 4e6,
      hidden: true,
    },
  ].map((waveform, n) => ({ ...waveform, id: `w${n}`, colour: n }));
  const empty = product.library.emptyProject();
  const project = {
    codes: [golay, lfm],
    waveforms,
    radar: RADAR,
    requirements: { ...REQUIREMENTS, designedFilters: true, phases: 4 },
    model: { ...PHYSICAL, ...DROOP, bandwidth: 5e6, jitter: 0.002, jitterSeed: 3 },
    view: { ...empty.view, filterDoppler: 0.5, envelopes: true },
    scene: { ...SCENE, clutter: [CLUTTER] },
    errorBudget: { tapBits: 12, droopToleranceDb: 0.02, phaseDroopTolerance: 0.003, measure: 'ownFilterDb' },
  };
  product.write('receivers.sidelobe', product.library.writeProject(project));
}
