import { join } from 'node:path';
import { scratch, sidelobe, sidelobeJson } from './cli.ts';

/** Typical radars of nine kinds, as Recommend's flags. */
export const RADARS = {
  marine:
    '--carrier 9.4GHz --pri 250us --max-speed 30 --chip-rate 20MHz --pulse-width 10us --pulses 16 --max-snr-loss 0.5',
  weather:
    '--carrier 9.55GHz --pri 500us --max-speed 15 --chip-rate 2.2MHz --pulse-width 67us --pulses 64 --max-snr-loss 0.5',
  'weather, full matrix':
    '--carrier 9.55GHz --pri 500us --max-speed 15 --chip-rate 2.2MHz --pulse-width 67us --pulses 64 --max-snr-loss 0.5 --polarimetric',
  airport: '--carrier 2.8GHz --pri 1ms --max-speed 280 --chip-rate 1MHz --pulse-width 89us --pulses 8',
  'rain, from orbit':
    '--carrier 35.75GHz --pri 1.66ms --max-speed 0 --chip-rate 2.5MHz --pulse-width 166us --pulses 1 --max-snr-loss 0.5',
  'ice sounder':
    '--carrier 450MHz --pri 200us --max-speed 1 --chip-rate 25MHz --pulse-width 20us --pulses 1000 --max-snr-loss 0.5',
  'wind profiler':
    '--carrier 46.5MHz --pri 400us --max-speed 30 --chip-rate 1MHz --pulse-width 16us --pulses 512 --alphabet 2 --matched-only',
  ionosonde:
    '--carrier 5MHz --pri 10ms --max-speed 100 --chip-rate 30kHz --pulse-width 534us --pulses 128 --alphabet 2 --polarimetric',
  ultrasound:
    '--carrier 5MHz --pri 200us --max-speed 0.2 --chip-rate 2.5MHz --pulse-width 20us --pulses 8 --wave-speed tissue',
};

/** Recommends, exports the best as it was saved, and verifies the files. Of a flag that is given twice, the last counts. */
export function recommendToFile(flags: string) {
  const [project, out] = [join(scratch(), 'best.sidelobe'), scratch()];
  const { candidates, notes } = sidelobeJson('recommend', ...flags.split(' '), '--out', project);
  const exported = sidelobeJson('export', project, '--waveform', 1, '--format', 'sigmf', '--out', out);
  const manifest = exported.files.find((name) => name.endsWith('manifest.json'));
  return { project, candidates, notes, exported, verified: JSON.parse(sidelobe('verify', manifest, '--json').stdout) };
}
