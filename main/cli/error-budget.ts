import { Option, type Command } from 'commander';
import {
  BUDGET_DEFAULTS,
  BUDGET_MEASURES,
  budgetRequestSchema,
  USUAL_DRIVE_TOLERANCE_DB,
  type BudgetLevels,
  type BudgetRequest,
  type ErrorBudget,
  type Tolerances,
} from '../../shared/analysis/error-budget/request.ts';
import {
  droopText,
  formatDegrees,
  MEASURE_NAMES,
  NO_ERRORS,
  rowSetting,
  SOURCE_NAMES,
  verdict,
  whyAbsent,
} from '../../shared/analysis/error-budget/text.ts';
import { InputError } from '../../shared/errors.ts';
import { formatDb } from '../../shared/format.ts';
import { validate } from '../../shared/validate.ts';
import type { Hardware } from '../../shared/waveform/model.ts';
import { count, quantity } from './arguments.ts';
import type { ResolvedWaveform } from './receiver-options.ts';
import type { Block, Session } from './session.ts';

export interface BudgetOptions {
  budget?: boolean;
  bank?: boolean;
  zone?: number;
  tapBits?: number;
  droopTolerance?: number;
  phaseDroopTolerance?: number;
  driveTolerance?: number;
}

/** Those that the flags give. */
export function tolerancesOf({
  tapBits,
  droopTolerance,
  phaseDroopTolerance,
  driveTolerance,
}: BudgetOptions): Tolerances {
  return { tapBits, droopToleranceDb: droopTolerance, phaseDroopTolerance, driveToleranceDb: driveTolerance };
}

export function addBudgetOptions(command: Command): Command {
  const { tapBits, droopToleranceDb, phaseDroopTolerance } = BUDGET_DEFAULTS;
  const options = [
    new Option('--budget', 'what Doppler, droop, bits, rounded taps and jitter each allow'),
    new Option('--tap-bits <n>', `bits in each part of a stored tap (default: ${tapBits})`).argParser(count),
    new Option('--droop-tolerance <dB>', `how closely the droop is known (default: ${droopToleranceDb})`).argParser(
      quantity('decibels'),
    ),
    new Option(
      '--phase-droop-tolerance <angle>',
      `how closely the phase droop is known (default: ${formatDegrees(phaseDroopTolerance)})`,
    ).argParser(quantity('angle')),
    new Option(
      '--drive-tolerance <dB>',
      `how closely the amplifier’s drive is known (default: ${USUAL_DRIVE_TOLERANCE_DB})`,
    ).argParser(quantity('decibels')),
  ];
  for (const option of options) {
    command.addOption(option.implies({ budget: true, physical: true }).helpGroup('The error budget:'));
  }
  return command;
}

function blocksOf(budget: ErrorBudget, request: BudgetRequest, bank = false): Block[] {
  const { rows, together, limitedBy, tolerances } = budget;
  const names = BUDGET_MEASURES.map((measure) => MEASURE_NAMES[measure]);
  const cells = (levels: BudgetLevels): string[] => BUDGET_MEASURES.map((measure) => formatDb(levels[measure]));
  const measure = bank ? 'anyFilterDb' : 'middleFilterDb';
  const sweep = tolerances.map((one) => [droopText(one.droopToleranceDb, one.phaseDroopTolerance, '±'), ...cells(one)]);
  return [
    [
      ['Doppler and one error', '', ...names],
      [...NO_ERRORS, formatDb(budget.atRestDb)],
      ...rows.map((row) => [
        SOURCE_NAMES[row.source],
        rowSetting(row, request),
        ...(row.counts ? cells(row) : [whyAbsent(row, request)]),
      ]),
      ['All together', '', ...cells(together)],
      ['Limited by', '', ...BUDGET_MEASURES.map((one) => SOURCE_NAMES[limitedBy[one]])],
    ],
    ...(sweep.length ? [[['Droop known to', ...names], ...sweep]] : []),
    `${MEASURE_NAMES[measure]}: ${verdict(budget, measure)}`,
  ];
}

/** The budget for `--json` and as text, or neither if it was not asked for. */
export async function resolveBudget(
  session: Session,
  options: BudgetOptions,
  { waveform, range }: ResolvedWaveform,
  hardware?: Hardware,
): Promise<{ budget?: ErrorBudget; blocks: Block[] }> {
  if (!options.budget) return { blocks: [] };
  if (!range)
    throw new InputError('--budget needs a Doppler range: --max-doppler, or --max-speed with --carrier and --pri.');
  if (options.driveTolerance !== undefined && !hardware?.amplifier)
    throw new InputError('--drive-tolerance goes with --drive.');
  const { zone, tapBits, droopTolerance: droopToleranceDb, phaseDroopTolerance } = options;
  const asked = { hardware, range, zone, tapBits, droopToleranceDb, phaseDroopTolerance };
  const request = validate(budgetRequestSchema, { ...waveform, ...asked, driveToleranceDb: options.driveTolerance });
  const budget = await session.run('errorBudget', request);
  for (const note of budget.notes) session.warn(`note: ${note}`);
  return { budget, blocks: blocksOf(budget, request, options.bank) };
}
