import { Option, type Command } from 'commander';
import { plainArrays } from '../../../shared/analysis/arrays.ts';
import { chipCount } from '../../../shared/codes/code.ts';
import {
  hardwareFor,
  recommendRequestSchema,
  type Candidate,
  type RecommendRequest,
} from '../../../shared/design/recommend/request.ts';
import { InputError } from '../../../shared/errors.ts';
import { formatCount, formatDb, formatQuantity } from '../../../shared/format.ts';
import { chipRateUnits, priUnits, pulsesUnits } from '../../../shared/io/numbers/other-units.ts';
import { pulsesText } from '../../../shared/io/project/names.ts';
import { emptyProject } from '../../../shared/io/project/project.ts';
import { withCandidates } from '../../../shared/io/project/recommended.ts';
import { writeProject } from '../../../shared/io/project/write.ts';
import { validate } from '../../../shared/validate.ts';
import { blindRange } from '../../../shared/waveform/blanking.ts';
import { requiredChips, requiredRange } from '../../../shared/waveform/requirements.ts';
import { unambiguousRange, unambiguousSpeed } from '../../../shared/waveform/timing.ts';
import { waveformSpec } from '../../../shared/waveform/waveform.ts';
import { checkWritable } from '../../service/files.ts';
import { count, quantity } from '../arguments.ts';
import { addCarrierOptions, assumedMedium, type CarrierOptions } from '../carrier-options.ts';
import { addHardwareOptions, resolveHardware, type HardwareOptions } from '../hardware-options.ts';
import { saveOut } from '../out-file.ts';
import type { Block, Session } from '../session.ts';
import { addPriOptions } from '../timing-options.ts';

interface Options extends HardwareOptions, CarrierOptions {
  maxSpeed: number;
  pulseWidth: number;
  prf?: number;
  maxRange?: number;
  resolution?: number;
  pulses?: number;
  dwell?: number;
  polarimetric?: boolean;
  maxSnrLoss?: number;
  alphabet?: number;
  matchedOnly?: boolean;
  zone?: number;
  arrays?: boolean;
  out?: string;
  recovery?: number;
}

function needed(value: number | undefined, flags: string): number {
  if (value === undefined) throw new InputError(`Recommend needs ${flags}.`);
  return value;
}

function requestOf(options: Options): RecommendRequest {
  const { carrier, waveSpeed, prf, maxRange, resolution, dwell, pulseWidth } = options;
  const toPri = priUnits({ waveSpeed }, pulseWidth);
  const pri = needed(
    options.pri ?? (prf && toPri.frequency(prf)) ?? (maxRange && toPri.distance(maxRange)),
    '--pri, --prf or --max-range',
  );
  const chipRate = needed(
    options.chipRate ?? (resolution && chipRateUnits({ waveSpeed }).distance(resolution)),
    '--chip-rate or --resolution',
  );
  const pulses = needed(options.pulses ?? (dwell && pulsesUnits({ pri }).time(dwell)), '--pulses or --dwell');
  const model = { ...resolveHardware({ ...options, physical: true, pri, chipRate }), kind: 'physical' };
  const abilities = { phases: options.alphabet, designedFilters: !options.matchedOnly };
  return validate(recommendRequestSchema, {
    ...options,
    ...abilities,
    pulses,
    model,
    radar: { carrier, pri, stagger: options.stagger, recovery: options.recovery, chipRate, waveSpeed },
  });
}

function blocksOf(request: RecommendRequest, candidates: Candidate[]): Block[] {
  const { radar, pulses, maxSnrLoss, zone } = request;
  const reach = `${formatQuantity(unambiguousRange(radar), 'distance', 3)} and ±${formatQuantity(unambiguousSpeed(radar), 'speed', 3)}`;
  return [
    `${pulsesText(pulses)} of up to ${requiredChips(request, radar)} chips, blind to ${formatQuantity(blindRange(request.pulseWidth, radar), 'distance', 3)}, unambiguous to ${reach}, for at most ${formatDb(maxSnrLoss, 2)} of SNR loss. Physical model, ${zone ? `|k| < ${zone}` : 'every lag'}.`,
    [
      ['', 'Any filter', 'Own filter', 'SNR loss', 'Energy lost', 'Multiplies', 'Waveform'],
      ...candidates.map(({ name, anyFilterDb, ownFilterDb, snrLossDb, energyLossDb, multiplies, baseline }, rank) => [
        rank + 1,
        ...[anyFilterDb, ownFilterDb].map((level) => formatDb(level)),
        ...[snrLossDb, energyLossDb].map((loss) => formatDb(loss, 2)),
        formatCount(multiplies),
        baseline ? `${name} (baseline)` : name,
      ]),
    ],
  ];
}

async function arraysOf(session: Session, request: RecommendRequest, best: Candidate): Promise<object> {
  const asked = {
    hardware: hardwareFor(request),
    range: requiredRange(request, request.radar),
    bank: true,
    arrays: true,
  };
  return plainArrays(await session.call('analyze', { ...waveformSpec(best.code, best), ...asked }));
}

async function recommend(session: Session, options: Options): Promise<void> {
  const request = requestOf(options);
  const { out } = options;
  await checkWritable(out);
  const { candidates, notes, stagger } = await session.run('recommend', request);
  const listed = candidates.map(({ code, schedule, receiver, chipRate, ...figures }) => ({
    ...figures,
    ...{ chips: chipCount(code), chipRate: chipRate ?? request.radar.chipRate, schedule: schedule.kind },
    receiver: receiver?.kind ?? 'matched',
    blindRange: blindRange(chipCount(code) / (chipRate ?? request.radar.chipRate), request.radar),
  }));
  const arrays = options.arrays && candidates.length > 0 ? await arraysOf(session, request, candidates[0]) : {};
  session.print(
    { candidates: listed, notes, stagger, ...arrays },
    ...blocksOf(request, candidates),
    ...notes,
    ...assumedMedium(options),
  );
  if (!out || candidates.length === 0) return;
  let ids = 0;
  const project = withCandidates(emptyProject(), request, candidates, () => String(++ids));
  await saveOut(session, out, writeProject(project));
  session.warn(`Saved the best ${project.waveforms.length} in ${out}.`);
}

export function addRecommend(program: Command, session: Session): void {
  const option = (flags: string, help: string, kind: Parameters<typeof quantity>[0], ...others: string[]): Option =>
    new Option(flags, help).argParser(quantity(kind)).conflicts(others);
  const command = program
    .command('recommend')
    .description('build the waveforms that meet a radar’s requirements, and rank them by the levels that it gets');
  addPriOptions(addCarrierOptions(command, true))
    .addOption(option('--prf <frequency>', 'one PRI, as a rate', 'frequency', 'pri'))
    .addOption(option('--max-range <distance>', 'the same as the farthest target', 'distance', 'pri', 'prf'))
    .requiredOption('--max-speed <speed>', 'the fastest target, closing or opening', quantity('speed'))
    .addOption(option('--chip-rate <rate>', 'the bandwidth, such as 20MHz', 'frequency'))
    .addOption(option('--resolution <distance>', 'the same as a range resolution', 'distance', 'chipRate'))
    .requiredOption('--pulse-width <time>', 'the longest that a pulse may be, such as 10us', quantity('time'))
    .addOption(option('--pulses <n>', 'pulses in the train', 'count'))
    .addOption(option('--dwell <time>', 'the same as a time', 'time', 'pulses'))
    .option('--polarimetric', 'send on V and H')
    .option('--max-snr-loss <dB>', 'what the receiver may lose (default: 1)', quantity('decibels'))
    .option('--alphabet <q>', 'the transmitter has only this many phases: 2, 4, 8 and so on', count)
    .option('--matched-only', 'the receiver cannot hold designed taps')
    .option('--zone <z>', 'count only lags |k| < z (default: every lag)', count)
    .option('--arrays', 'with --json: also the best one’s train and taps')
    .option('--out <project>', 'save the best four as a project');
  addHardwareOptions(command).action((options: Options) => recommend(session, options));
}
