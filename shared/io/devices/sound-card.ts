import { hertz } from '../formats/timing.ts';
import type { Device } from './device.ts';

export const soundCard: Device = {
  title: 'Sound card',
  formats: ['wav'],
  rates: [44_100, 48_000, 96_000, 192_000].map((rate) => [rate, rate]),
  channels: 2,
  realOnly: true,
  sources: [],
  unconfirmed: 'These are the customary rates, from no one document. A card may lack the higher ones.',
  load: ({ files, sampleRate, both }) => [
    `Set the card to ${hertz(sampleRate)} with every effect off, so that the system does not resample it. Start at a low volume.`,
    both
      ? `With SoX, V left and H right, together: play -M ${files[0]} ${files[1]} gain -20 repeat 1000`
      : `With SoX: play ${files[0]} gain -20 repeat 1000`,
  ],
};
