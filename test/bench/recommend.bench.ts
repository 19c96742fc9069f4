// How soon Recommend's list begins and is whole, on a service that has just started; and what nine typical radars get.
import { Service } from '../../main/service/service.ts';
import { thetaToSpeed } from '../../shared/waveform/radar.ts';
import { DIST, scratch } from '../support/cli.ts';
import { RADARS, recommendToFile } from '../support/radars.ts';
import { printTable } from './measure.ts';

const radar = { carrier: 10e9, pri: 100e-6, chipRate: 10e6 };
const REQUESTS = {
  reference: { radar, maxSpeed: thetaToSpeed(0.5, radar), pulseWidth: 6.4e-6, maxSnrLoss: 0.5 },
  wide: { radar: { carrier: 9.4e9, pri: 250e-6, chipRate: 20e6 }, maxSpeed: 30, pulseWidth: 10e-6 },
};

async function time(name: string) {
  const service = new Service({ dist: DIST, dataFolder: scratch() });
  const started = performance.now();
  const arrivals: number[] = [];
  const { id, result } = service.start('recommend', { ...REQUESTS[name], pulses: 16, polarimetric: true });
  service.jobs.subscribe(() => {
    while (arrivals.length < service.jobs.items(id, 0).length) arrivals.push((performance.now() - started) / 1000);
  });
  const { candidates, notes } = await result;
  const ended = (performance.now() - started) / 1000;
  const best = arrivals[service.jobs.items(id, 0).indexOf(candidates[0])];
  await service.close();
  printTable(
    ['Request', 'Candidates', 'Best, any filter (dB)', 'First (s)', 'Best (s)', 'Whole list (s)', 'With its notes (s)'],
    [[name, candidates.length, candidates[0].anyFilterDb.toFixed(1), arrivals[0], best, arrivals.at(-1)!, ended]],
  );
  console.log(notes.join('\n'));
}

/** Each from its requirements to a verified file, by the command line. */
function radars() {
  const rows = Object.entries(RADARS).map(([name, flags]) => {
    const started = performance.now();
    const { candidates, verified } = recommendToFile(flags);
    if (!verified.ok) process.exitCode = 1;
    const [best, seconds] = [candidates[0], (performance.now() - started) / 1000];
    return [name, candidates.length, best.name, best.anyFilterDb ?? 'exact', verified.ok ? 'yes' : 'no', seconds];
  });
  printTable(['Radar', 'Candidates', 'Best', 'Any filter (dB)', 'Verified', 'To the verdict (s)'], rows);
}

export default { reference: () => time('reference'), wide: () => time('wide'), radars };
