import type { Family } from './family.ts';
import { chirp } from './sampled.ts';

export const lfm: Family = {
  title: 'LFM',
  formula: 'The phase is ±π B t² / T, for |t| < T / 2: the frequency sweeps B evenly.',
  source: 'Klauder, Price, Darlington and Albersheim, “The theory and design of chirp radars”',
  takes: ['timeBandwidth', 'pulseWidth', 'bandwidth', 'oversampling', 'sweep', 'taper'],
  example: 100,
  build: (request) => chirp(request, (t) => (t * t) / 2),
};
