// What the questions are asked about. A change here needs a new recording.
import type { Product } from '../product.ts';

export const RADAR = { carrier: 10e9, pri: 20e-6, chipRate: 2e6, sampleRate: 6e6 };
export const IDEAL = { kind: 'ideal', oversampling: 2, phaseBits: 12, amplitudeBits: 12 };
export const PHYSICAL = { kind: 'physical', oversampling: 3, phaseBits: 6, amplitudeBits: 8 };

export const fixed = (kind: string, pulses: number, polarimetric = true) => ({ kind, pulses, polarimetric });
/** Uneven weights, and a receiver tuned away from zero. */
export const CUSTOM = {
  ...fixed('custom', 6),
  order: [0, 1, 1, 0, 1, 0],
  weights: [0.5, 1, 2, 2.5, 1, 0.25],
  centre: 0.1,
};
export const SIMULTANEOUS = { ...fixed('simultaneous', 4), channels: [1, 0] };

export const SCENE = {
  targets: [
    {
      name: 'Lorry',
      range: 900,
      speed: 30,
      level: 0,
      scattering: { VV: [1, 0], VH: [0.1, 0.2], HV: [0, 0.1], HH: [-0.9, 0] },
    },
    {
      name: 'Drone',
      range: 1210,
      speed: -5,
      level: -40,
      scattering: { VV: [1, 0], VH: [0, 0.3], HV: [0.3, 0], HH: [0.6, 0] },
    },
  ],
  noise: -50,
  seed: 7,
};

/** The chips of a stored code, as the service takes them. */
export function sequencesIn(product: Product, file: string) {
  const { sequences } = JSON.parse(product.read(file).toString());
  return sequences.map(({ re, im }) => ({ re: Float64Array.from(re), im: Float64Array.from(im) }));
}

export const upload = (product: Product, name: string) => ({ name, bytes: new Uint8Array(product.read(name)) });

/** Has a release write a file of each format that it reads back. Later versions are given these, not their own. */
export function writeStoredFiles(product: Product) {
  const commands = {
    'golay.json': 'construct pair --length 10',
    'triad.json': 'construct triad --length 5',
    // Complex, of uneven amplitude and not complementary, so that no symmetry hides a fault.
    'uneven.json': 'optimize qozcp --length 12 --zone 3 --papr 2 --seed 3 --starts 1',
    'shard-1.json': 'search triads --length 11 --shard 1/2',
    'shard-2.json': 'search triads --length 11 --shard 2/2',
  };
  for (const [file, line] of Object.entries(commands)) product.json(`${line} --out ${file}`);
  product.json('search pairs --length 20 --checkpoint checkpoint.json');
  product.json(
    'export golay.json --pulses 4 --pri 20us --chip-rate 2MHz --sample-rate 4MHz --format ci16 --name first --out .',
  );

  const { codeOf, designedSchedule, emptyProject, writeProject } = product.library;
  const codes = ['golay', 'uneven'].map((id) => ({ ...codeOf(id, sequencesIn(product, `${id}.json`)), id }));
  const designed = designedSchedule(codes[0], { pulses: 8, polarimetric: true, maxDoppler: 0.3, maxSnrLoss: 1 });
  const waveforms = [designed, CUSTOM, SIMULTANEOUS, fixed('binomial', 5, false)].map((schedule, n) => ({
    id: `w${n}`,
    codeId: codes[n % 2].id,
    schedule,
    colour: 3 - n,
  }));
  const view = { channel: 'VH', zone: 3, doppler: [-0.1, 0.4], units: 'range', floorDb: -90 };
  const project = { ...emptyProject(), codes, waveforms, radar: RADAR, model: PHYSICAL, view, scene: SCENE };
  product.write('study.sidelobe', writeProject(project));
}
