import type { Emission } from '../../shared/analysis/emission.ts';
import type { Sent } from '../../shared/contract/index.ts';
import { formatQuantity } from '../../shared/format.ts';
import type { Column } from '../comparison/figure-columns.ts';
import { workbench } from '../state/workbench.svelte.ts';

/** What the compared waveforms' spectra depend on. Their receivers are left out, since taps may be large. */
export function emissionInput(): Sent<'emissions'> {
  const { waveforms, radar, model } = workbench.comparison();
  return {
    waveforms: waveforms.map((waveform) => ({ ...waveform, receiver: undefined })),
    radar,
    model,
    mask: workbench.mask,
  };
}

const width = (hertz: number | null): string => (hertz === null ? '–' : formatQuantity(hertz, 'frequency', 3));

export const BAND_COLUMN: Column<Emission> = {
  title: '99% band',
  term: 'occupied bandwidth',
  text: ({ occupiedBandwidth }) => width(occupiedBandwidth),
};

export const SKIRT_COLUMN: Column<Emission> = {
  title: '−40 dB band',
  term: 'occupied bandwidth',
  text: ({ bandwidth40Db }) => width(bandwidth40Db),
};

/** With a mask, the margin stands under the band. */
export const BAND_AND_MARGIN_COLUMN: Column<Emission> = {
  ...BAND_COLUMN,
  title: 'Band, margin',
  term: 'emission mask',
};

export const breaksMask = ({ maskMarginDb }: Emission): boolean => (maskMarginDb ?? 0) < 0;
