import type { AmbiguityMap, MapWindow } from '../../shared/analysis/ambiguity/map.ts';
import { axesFor, heatOf, valueText, zoneText, type Axes } from '../../shared/analysis/axes.ts';
import { scaled, type HeatMapData } from '../../shared/analysis/plot-data.ts';
import { rateRatio } from '../../shared/analysis/shared-delay.ts';
import { chipCount } from '../../shared/codes/code.ts';
import type { ComparisonInput } from '../../shared/contract/analysis.ts';
import { clamp, type Interval } from '../../shared/dsp/interval.ts';
import { LIMITS } from '../../shared/limits.ts';
import { drawnRange } from '../../shared/waveform/requirements.ts';
import { tapSpan } from '../../shared/waveform/smooth-taps.ts';
import { workbench, type ComparedWaveform } from '../state/workbench.svelte.ts';
import { shownDoppler, withShownFilter } from './shown-filter.ts';

/** In the radar's chips, and radians per pulse. */
export interface Cursor {
  delay: number;
  doppler: number;
}

type Zoom = Partial<Record<keyof Cursor, Interval>>;

const NARROWEST = { delay: 2, doppler: 1e-9 };
/** More rows than this add nothing that an eye can see, and cost time. */
const MOST_ROWS = 301;

/** The part of `range` inside `whole`, widened to `least`; all of `whole` if they do not meet. */
function within(range: Interval | undefined, whole: Interval, least: number): Interval {
  if (!range || range[1] <= whole[0] || range[0] >= whole[1] || whole[1] - whole[0] <= least) return whole;
  const from = clamp(range[0], whole[0], whole[1] - least);
  return [from, clamp(range[1], from + least, whole[1])];
}

/**
 * The largest lag with any response, in the waveform's own chips. A mismatched filter longer than the pulse adds to it.
 */
function longestLag({ code, receiver }: ComparedWaveform): number {
  const chips = chipCount(code);
  return Math.ceil((chips + (receiver?.kind === 'designed' ? tapSpan(receiver) : chips)) / 2) - 1;
}

/** Keeps the previous object while its value is unchanged, so that an unrelated edit does not redraw a plot. */
function steady<T>(): (value: T) => T {
  let last: T;
  return (value) => (JSON.stringify(value) === JSON.stringify(last) ? last : (last = value));
}

const [steadyAxes, steadyCursor, steadyDelay] = [steady<Axes>(), steady<Cursor>(), steady<Interval>()];

/** The cursor, zoom and Doppler filter that every plot of the comparison shares. */
class Focus {
  private zoom = $state.raw<Zoom>({});
  private pinned = $state.raw<Cursor>({ delay: 9, doppler: 0.1 });
  private hovered = $state.raw<Cursor>();

  private readonly ratios = $derived(workbench.waveforms.map((waveform) => rateRatio(waveform, workbench.radar)));
  /** The shortest chip of any waveform. */
  private readonly finest = $derived(this.ratios.length > 0 ? 1 / Math.max(...this.ratios) : 1);
  private readonly maxLag = $derived(
    Math.max(this.finest, ...workbench.waveforms.map((waveform, i) => longestLag(waveform) / this.ratios[i])),
  );
  private readonly wholeDoppler = $derived(drawnRange(workbench.view.doppler));
  private readonly units = $derived(workbench.view.units);
  private readonly floorDb = $derived(workbench.view.floorDb);

  /** Whether some waveform's chips are not the radar's. */
  readonly ownRates = $derived(this.ratios.some((ratio) => ratio !== 1));
  readonly filterDoppler = $derived.by(() => {
    const { filterDoppler, doppler } = workbench.view;
    return filterDoppler === undefined ? undefined : clamp(filterDoppler, ...doppler);
  });
  readonly channel = $derived(workbench.view.channel);
  readonly zone = $derived(workbench.view.zone ?? undefined);
  /** dB */
  readonly scale: Interval = $derived([this.floorDb, 0]);
  readonly delay = $derived(
    steadyDelay(within(this.zoom.delay, [-this.maxLag, this.maxLag], NARROWEST.delay * this.finest)),
  );
  readonly doppler = $derived(within(this.zoom.doppler, this.wholeDoppler, NARROWEST.doppler));
  readonly isZoomed = $derived(Object.keys(this.zoom).length > 0);
  readonly axes = $derived(steadyAxes(axesFor(this.units, workbench.radar, this.delay, this.doppler, this.ownRates)));
  readonly zoneText = $derived(zoneText(workbench.view.zone, this.ownRates ? workbench.radar : undefined));

  /** It follows the pointer over a map, and goes back to where it was last pinned. */
  readonly cursor: Cursor = $derived.by(() => {
    const { delay, doppler } = this.hovered ?? this.pinned;
    return steadyCursor({
      delay: clamp(delay, -this.maxLag, this.maxLag),
      doppler: clamp(doppler, ...this.wholeDoppler),
    });
  });

  /** The part of a plot's request that names the waveforms, the model and the filter. */
  comparison(shown?: ComparedWaveform[]): ComparisonInput {
    const { waveforms, ...rest } = workbench.comparison(shown);
    const { filterDoppler } = this;
    return {
      ...rest,
      filterDoppler,
      waveforms: waveforms.map((one) => withShownFilter(one, filterDoppler, rest.radar.stagger)),
    };
  }

  /** Such as ", filter at 0.5 rad/pulse", once a filter has been chosen. */
  filterText(waveform: ComparedWaveform): string {
    if (this.filterDoppler === undefined) return '';
    return `, filter at ${valueText(shownDoppler(waveform, this.filterDoppler, workbench.radar.stagger), this.axes.doppler)}`;
  }

  heat(map: AmbiguityMap): HeatMapData {
    const heat = heatOf(map, this.axes);
    if (!this.ownRates) return heat;
    // Every map covers at least this delay range, whatever the width of its cells.
    return { ...heat, xShown: scaled(this.delay, this.axes.delay.scale) };
  }

  /** The nearest whole chip of the fastest waveform. */
  wholeChip(delay: number): number {
    return Math.round(delay / this.finest) * this.finest + 0;
  }

  /** What to ask for, to fill so many pixels. */
  window(columns: number, rows: number, mostRows = MOST_ROWS): MapWindow {
    const cells = (pixels: number, most: number): number => clamp(Math.floor(pixels) - 1, 3, most);
    const { delay, doppler } = this;
    return { delay, doppler, columns: cells(columns, LIMITS.mapSide), rows: cells(rows, mostRows) };
  }

  pin(change: Partial<Cursor>): void {
    this.pinned = { ...this.cursor, ...change };
    this.hovered = undefined;
  }

  hover(cursor?: Cursor): void {
    this.hovered = cursor;
  }

  /** With no argument, shows everything. */
  zoomTo(zoom?: Zoom): void {
    this.zoom = zoom ? { ...this.zoom, ...zoom } : {};
  }
}

export const focus = new Focus();
