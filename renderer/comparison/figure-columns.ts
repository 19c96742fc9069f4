import { nullOrderName } from '../../shared/analysis/ambiguity/taylor.ts';
import type { BankFigures } from '../../shared/analysis/bank-figures.ts';
import type { BankLevels, Figures } from '../../shared/contract/analysis.ts';
import type { Reply } from '../../shared/contract/define.ts';
import { toDb } from '../../shared/dsp/decibels.ts';
import { formatDb } from '../../shared/format.ts';
import type { WaveformSettings } from '../../shared/waveform/waveform.ts';
import type { TermName } from '../ui/glossary.ts';

export interface Column<Of = Figures> {
  title: string;
  term: TermName;
  text(figures: Of): string;
}

const level = (title: string, term: TermName, measure: 'worst' | 'isl', kind: 'sidelobe' | 'cross'): Column => ({
  title,
  term,
  text: (figures) =>
    figures.nullOrder[kind] === undefined ? '–' : formatDb(toDb(figures[measure][kind] / figures.peak)),
});

/** The levels in one filter. */
export const FILTER_COLUMNS: Column[] = [
  level('PSL', 'PSL', 'worst', 'sidelobe'),
  level('ISL', 'ISL', 'isl', 'sidelobe'),
  level('Peak cross', 'cross-polar level', 'worst', 'cross'),
  level('Integr. cross', 'ISL', 'isl', 'cross'),
];

export const NULL_ORDER: Column = {
  title: 'Null order',
  term: 'null order',
  text({ nullOrder }) {
    const names = Object.values(nullOrder).map(nullOrderName);
    return names.every((name) => name === 'none') ? 'none' : names.join(' / ');
  },
};

/** For the report, which has room for whole titles. */
export const FIGURE_COLUMNS: Column[] = [
  ...FILTER_COLUMNS.slice(0, 2),
  level('Peak cross-polar', 'cross-polar level', 'worst', 'cross'),
  level('Integrated cross-polar', 'ISL', 'isl', 'cross'),
  { ...NULL_ORDER, title: 'Null order, co / cross' },
  { title: 'SNR loss', term: 'SNR loss', text: ({ snrLossDb }) => formatDb(snrLossDb, 2) },
];

/** The level to plan with. */
export const ANY_FILTER: Column<BankFigures> = {
  title: 'Any filter',
  term: 'any filter',
  text: ({ anyFilter }) => formatDb(toDb(anyFilter)),
};

/** What the SNR loss leaves out where targets alias, if it shows in tenths of a dB. */
export function aliasLossText({ aliasLossDb }: BankFigures): string | undefined {
  if (aliasLossDb < 0.05) return undefined;
  return `The fastest target loses a further ${formatDb(aliasLossDb)}, by its Doppler within the pulse.`;
}

export const BANK_COLUMNS: Column<BankLevels>[] = [
  { title: 'Own filter', term: 'own filter', text: ({ ownFilter }) => formatDb(toDb(ownFilter)) },
  ANY_FILTER,
  {
    title: 'With errors',
    term: 'with errors',
    text: ({ withErrors }) => (withErrors === undefined ? '–' : formatDb(toDb(withErrors))),
  },
  {
    title: 'Doppler sidelobe',
    term: 'Doppler sidelobe',
    text: ({ dopplerSidelobe }) => (dopplerSidelobe === null ? '–' : formatDb(toDb(dopplerSidelobe))),
  },
  { title: 'SNR loss', term: 'SNR loss', text: ({ snrLossDb }) => formatDb(snrLossDb, 2) },
];

/**
 * Mismatched filters designed for the hardware correct faults that the ideal model leaves out, so they have no ideal
 * level.
 */
export function isForHardware({ receiver }: WaveformSettings): boolean {
  return receiver?.kind === 'designed' && receiver.hardware !== undefined;
}

/** The higher of the sidelobe and the cross-polar level, over the peak. */
export const worstLevel = ({ worst, peak }: Figures): number => Math.max(worst.sidelobe, worst.cross) / peak;

/** From figures in the ideal model and the middle filter. */
export function idealLevel(waveform: WaveformSettings, reply: Reply<Figures>): string {
  return !reply.ok || isForHardware(waveform) ? '–' : formatDb(toDb(worstLevel(reply.value)));
}
