// An export's levels: what the analysis is given, and its answer as tables.
import { exportedLevels, type LevelRow, type RealLevels } from '../../analysis/exported-levels.ts';
import type { BankLevelsDb } from '../../analysis/bank-figures.ts';
import { toDb } from '../../dsp/decibels.ts';
import type { Interval } from '../../dsp/interval.ts';
import { formatCount, formatDb, formatNumber } from '../../format.ts';
import { LEAST_ENERGY_LOSS_DB } from '../../waveform/energy-loss.ts';
import { DEFAULT_MODEL } from '../../waveform/model.ts';
import type { ReceiverSpec } from '../../waveform/receiver-spec.ts';
import { waveformSpec } from '../../waveform/waveform.ts';
import { EXPORT_LIMITS } from './limits.ts';
import type { ExportPlan } from './plan.ts';
import { fidelityOf, writtenPulses } from './written-pulses.ts';

const TOO_LONG = `The distinct pulses hold over ${formatCount(EXPORT_LIMITS.measuredSamples)} samples, so the levels as quantised are only those of the chips and the taps.`;

/** At the tuned Doppler, then over the range. */
export function measureLevels(plan: ExportPlan): LevelRow[] {
  const { request, chain, range, taps, timing } = plan;
  const { oversampling, phaseBits, amplitudeBits } = DEFAULT_MODEL;
  const model = request.hardware ?? { oversampling, phaseBits, amplitudeBits };
  const exported = {
    waveform: { ...waveformSpec(request.code, request), chipRate: undefined, stagger: timing.stagger },
    code: chain,
    written: writtenPulses(plan),
    unmeasured: fidelityOf(plan) === 'none' ? TOO_LONG : undefined,
    correlatesWithFile: !taps && !request.real,
    tapBits: taps?.bits,
    transmitter: { ...model, chipRate: timing.chipRate, pri: timing.pri, stagger: timing.stagger },
    zone: request.zone,
  };
  const tuned: Interval = [chain.centre, chain.centre];
  return exportedLevels(exported, request.doppler || range[0] < range[1] ? [tuned, range] : [tuned]);
}

export function realLevelsIn(rows: LevelRow[]): RealLevels | undefined {
  return rows.at(-1)?.real;
}

/** `at 0 rad`, or `from −0.5 to 0.5 rad`. */
export function dopplerText(doppler: Interval): string {
  const [from, to] = doppler.map((theta) => formatNumber(theta, 3));
  return doppler[0] === doppler[1] ? `at ${from} rad` : `from ${from} to ${to} rad`;
}

/** Rows of a label, the ideal level and the level as quantised. */
export function levelTable(
  all: LevelRow[],
  polarimetric: boolean,
  receiver: ReceiverSpec['kind'] = 'matched',
): string[][] {
  // Mismatched filters undo Doppler within the pulse, so over a range they would look poor in a model that has none.
  const rows = receiver === 'designed' ? all.slice(0, 1) : all;
  const kinds = [['Sidelobe', 'sidelobe'] as const, ...(polarimetric ? [['Cross-polar', 'cross'] as const] : [])];
  return rows.flatMap(({ doppler, ideal, quantised }) => {
    const where = dopplerText(doppler);
    return kinds.map(([label, key]) => [`${label} ${where}`, ...[ideal, quantised].map((l) => formatDb(toDb(l[key])))]);
  });
}

/** Rows of a label, the figure as designed and the figure as exported. */
export function realLevelTable({ designed, exported, energyLossDb = 0 }: RealLevels): string[][] {
  const row = (label: string, show: (levels: BankLevelsDb) => string): string[] => [
    label,
    ...[designed, exported].map((levels) => (levels ? show(levels) : 'not computed')),
  ];
  // JSON carries a level of exactly zero as null.
  const level = (db: number | null): string => formatDb(db ?? -Infinity);
  return [
    row('Own filter', ({ ownFilterDb }) => level(ownFilterDb)),
    row('Any filter', ({ anyFilterDb }) => level(anyFilterDb)),
    row('Doppler sidelobe', ({ dopplerSidelobeDb: db }) => (db === null ? 'none in range' : level(db))),
    row('SNR loss', ({ bankSnrLossDb }) => formatDb(bankSnrLossDb, 2)),
    ...((designed ?? exported)?.aliasLossDb === undefined
      ? []
      : [row('Further loss of the fastest target', ({ aliasLossDb = 0 }) => formatDb(aliasLossDb, 2))]),
    ...(energyLossDb > LEAST_ENERGY_LOSS_DB ? [['Energy lost at the same peak', '', formatDb(energyLossDb, 2)]] : []),
  ];
}
