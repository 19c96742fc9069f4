import { Option, type Command } from 'commander';
import type { Code } from '../../shared/codes/code.ts';
import type { Sent } from '../../shared/contract/index.ts';
import { TRAIN_KINDS, type TrainKind } from '../../shared/design/train/request.ts';
import { toDb } from '../../shared/dsp/decibels.ts';
import type { Interval } from '../../shared/dsp/interval.ts';
import type { Sequence } from '../../shared/dsp/sequence.ts';
import { InputError } from '../../shared/errors.ts';
import { formatDb } from '../../shared/format.ts';
import { parseOrder } from '../../shared/io/numbers/schedule-text.ts';
import { parsePulseWeights } from '../../shared/io/numbers/weights.ts';
import { validate } from '../../shared/validate.ts';
import type { Hardware } from '../../shared/waveform/model.ts';
import { radarSchema, speedToTheta } from '../../shared/waveform/radar.ts';
import { thetaSchema } from '../../shared/waveform/region.ts';
import { defaultPulses } from '../../shared/waveform/schedule/build.ts';
import { EVEN_SPACING_NOTE, scheduleNote } from '../../shared/waveform/schedule/notes.ts';
import {
  SCHEDULE_NAMES,
  scheduleSpecSchema,
  snrBudgetSchema,
  type ScheduleKind,
  type ScheduleSpec,
} from '../../shared/waveform/schedule/spec.ts';
import { stateCount } from '../../shared/waveform/schedule/states.ts';
import { count as wholeNumber, quantity } from './arguments.ts';
import { addCarrierOptions, type CarrierOptions } from './carrier-options.ts';
import { doppler, thetaOf, type TypedDoppler } from './doppler.ts';
import type { Session } from './session.ts';
import { addPriOptions, pulsePhasesOption, type TimingOptions } from './timing-options.ts';

export interface ScheduleOptions extends CarrierOptions, TimingOptions {
  schedule?: ScheduleKind;
  pulses?: number;
  polarimetric?: boolean;
  maxDoppler?: TypedDoppler;
  maxSpeed?: number;
  centreDoppler?: TypedDoppler;
  centreSpeed?: number;
  maxSnrLoss?: number;
  order?: string;
  weights?: string;
  channels?: number[];
  train?: TrainKind;
  /** The command's own, which a designed train is for too. */
  zone?: number;
  bank?: boolean;
  measured?: string[];
}

export function addScheduleOptions(command: Command): Command {
  const speed = (flags: string, help: string, other: string): Option =>
    new Option(flags, `${help}; needs --carrier and --pri`).argParser(quantity('speed')).conflicts(other);
  return addPriOptions(addCarrierOptions(command))
    .addOption(
      new Option(
        '--schedule <kind>',
        'the schedule (default: ptm; custom with --order; designed with --max-snr-loss)',
      ).choices(Object.keys(SCHEDULE_NAMES).filter((kind) => kind !== 'listed')),
    )
    .option('--pulses <n>', 'pulses in the train (default: 16, or the next full PTM length)', wholeNumber)
    .option('--polarimetric', 'send on V and H, in Alamouti blocks')
    .option('--max-doppler <doppler>', 'the range, each side of the centre: radians a pulse, hertz or a speed', doppler)
    .addOption(speed('--max-speed <speed>', 'the same as a speed', 'maxDoppler'))
    .addOption(pulsePhasesOption())
    .addOption(
      new Option('--prf <frequency>', 'one PRI, as a frequency').argParser(quantity('frequency')).conflicts('pri'),
    )
    .hook('preAction', (self) => {
      const { prf } = self.opts<{ prf?: number }>();
      if (prf === undefined) return;
      if (!(prf > 0)) throw new InputError('--prf must be above zero.');
      self.setOptionValue('pri', 1 / prf);
    })
    .option('--max-snr-loss <dB>', 'designed: the SNR that receive weights may cost (default: 0)', quantity('decibels'))
    .addOption(
      new Option('--train <kind>', 'designed: for the physical model, also with reversed sequences or with free phases')
        .choices(TRAIN_KINDS)
        .implies({ physical: true }),
    )
    .option('--centre-doppler <doppler>', 'designed, custom: the Doppler the receiver is tuned to', doppler)
    .addOption(speed('--centre-speed <speed>', 'the same as a speed', 'centreDoppler'))
    .option('--order <states>', 'custom: the state of each pulse, such as 0110')
    .option('--weights <list>', 'custom: the receive weights, such as 1,3,3,1 (default: equal)')
    .option('--channels <v,h>', 'simultaneous: the sequences on V and H (default: 1,2)', (text) =>
      text.split(',').map(wholeNumber),
    );
}

/** The Doppler range in radians per pulse, however it was given. */
export function dopplerRange(options: ScheduleOptions): { centre: number; maxDoppler?: number } {
  const { carrier, pri } = validate(radarSchema.partial(), { carrier: options.carrier, pri: options.pri });
  const radar = carrier && pri ? { carrier, pri, waveSpeed: options.waveSpeed } : undefined;
  const fromSpeed = (speed: number | undefined, flag: string): number | undefined => {
    if (speed === undefined) return undefined;
    if (!radar) throw new InputError(`${flag} needs --carrier and --pri, to turn a speed into a Doppler.`);
    return speedToTheta(speed, radar);
  };
  const typed = (value: TypedDoppler | undefined, flag: string): number | undefined =>
    value && thetaOf(value, options, flag);
  const maxDoppler = typed(options.maxDoppler, '--max-doppler') ?? fromSpeed(options.maxSpeed, '--max-speed');
  const centre =
    typed(options.centreDoppler, '--centre-doppler') ?? fromSpeed(options.centreSpeed, '--centre-speed') ?? 0;
  if (maxDoppler !== undefined && maxDoppler < 0)
    throw new InputError('The Doppler or speed limit cannot be negative.');
  validate(thetaSchema, Math.abs(centre) + (maxDoppler ?? 0));
  return { centre, maxDoppler };
}

/** An option that the chosen schedule would ignore is refused, so that nobody believes it took effect. */
function refuseStrays(kind: ScheduleKind, options: ScheduleOptions): void {
  const uses: [flag: string, value: unknown, kinds: ScheduleKind[]][] = [
    ['--centre-doppler', options.centreDoppler, ['designed', 'custom']],
    ['--centre-speed', options.centreSpeed, ['designed', 'custom']],
    ['--train', options.train, ['designed']],
    ['--order', options.order, ['custom']],
    ['--weights', options.weights, ['custom']],
    ['--channels', options.channels, ['simultaneous']],
  ];
  for (const [flag, value, kinds] of uses) {
    if (value !== undefined && !kinds.includes(kind)) {
      throw new InputError(`${flag} goes with --schedule ${kinds.join(' or ')}, not ${kind}.`);
    }
  }
}

function impliedKind({ order, maxSnrLoss, train }: ScheduleOptions): ScheduleKind {
  if (order !== undefined) return 'custom';
  return maxSnrLoss === undefined && !train ? 'ptm' : 'designed';
}

/** What a schedule is for. */
export interface ScheduleUse extends Pick<Code, 'sampling'> {
  /** Designed filters take any schedule, tuned anywhere, and replace its weights. */
  designedFilters?: boolean;
  hardware?: Hardware;
}

export interface ResolvedSchedule {
  spec: ScheduleSpec;
  /** The code that the schedule sends, if the design made a new one. */
  sequences?: Sequence[];
  centre: number;
  range?: Interval;
}

/** Designs a train for the physical model, and says what that gained. */
async function resolveTrain(
  session: Session,
  { zone, bank, measured }: ScheduleOptions,
  request: Omit<Sent<'designTrain'>, 'hardware'>,
  hardware?: Hardware,
): Promise<Pick<ResolvedSchedule, 'spec' | 'sequences'>> {
  if (measured) throw new InputError('--train makes new pulses, which --measured cannot describe.');
  if (!hardware) throw new InputError('--train designs for the physical model, and needs --chip-rate and --pri.');
  const { schedule, sequences, level, ordinaryLevel } = await session.run('designTrain', {
    ...request,
    hardware,
    zone,
    bank,
  });
  const [now, before] = [level, ordinaryLevel].map((value) => formatDb(toDb(value)));
  const where = bank ? 'in any filter of the bank' : 'in the filter at the centre';
  session.warn(
    level < ordinaryLevel
      ? `note: This train gives ${now} ${where}, and the ordinary design ${before}.`
      : `note: No train was found that beats the ordinary design’s ${before} ${where}, so that is used.`,
  );
  return { spec: schedule, sequences };
}

/** The schedule that the options ask for, for this code, designing it if need be. */
export async function resolveSchedule(
  session: Session,
  options: ScheduleOptions,
  sequences: Sequence[],
  { designedFilters = false, hardware, sampling }: ScheduleUse = {},
): Promise<ResolvedSchedule> {
  const count = sequences.length;
  const kind = options.schedule ?? impliedKind(options);
  if (designedFilters && options.train) {
    throw new InputError('--train is for receivers that can only match. Leave it out with --filter designed.');
  }
  refuseStrays(kind, designedFilters ? { ...options, centreDoppler: undefined, centreSpeed: undefined } : options);
  const { centre, maxDoppler } = dopplerRange(options);
  const maxSnrLoss = validate(snrBudgetSchema.optional(), options.maxSnrLoss);
  const polarimetric = options.polarimetric ?? false;
  const states = stateCount(count, polarimetric);
  const pulses = options.pulses ?? defaultPulses(kind === 'simultaneous' ? 2 : count, polarimetric);
  const range: Interval | undefined = maxDoppler === undefined ? undefined : [centre - maxDoppler, centre + maxDoppler];
  let fields: object = { kind, pulses, polarimetric };
  if (kind === 'designed') {
    if (maxDoppler === undefined) {
      throw new InputError('A design needs a Doppler range: --max-doppler, or --max-speed with --carrier and --pri.');
    }
    const request = { sequences, polarimetric, pulses, maxDoppler, centre, maxSnrLoss };
    if (options.train)
      return {
        ...(await resolveTrain(session, options, { ...request, kind: options.train, sampling }, hardware)),
        centre,
        range,
      };
    fields = (await session.run('designSchedule', { ...request, count })).spec;
  } else if (kind === 'custom') {
    if (options.order === undefined) throw new InputError('--schedule custom needs --order, such as --order 0110.');
    const order = parseOrder(options.order, states);
    const weights = options.weights === undefined ? order.map(() => 1) : parsePulseWeights(options.weights);
    fields = { ...fields, pulses: options.pulses ?? order.length, order, weights, centre };
  } else if (kind === 'simultaneous') {
    const { channels = [1, 2] } = options;
    if (channels.length !== 2) throw new InputError('--channels names two sequences, such as 1,3.');
    fields = { ...fields, polarimetric: true, channels: channels.map((number) => number - 1) };
  }
  const spec = validate(scheduleSpecSchema, fields);
  const note = designedFilters ? undefined : scheduleNote(spec, count);
  if (note) session.warn(`note: ${note}`);
  if (kind === 'designed' && options.stagger) session.warn(`note: ${EVEN_SPACING_NOTE}`);
  return { spec, centre, range };
}
