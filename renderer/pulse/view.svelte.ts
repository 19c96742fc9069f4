// What the Single pulse tab shows. Delay is in the radar's chips, and Doppler in cycles per such chip.
import type { Channel } from '../../shared/analysis/ambiguity/surface.ts';
import { pulseAxes } from '../../shared/analysis/pulse/axes.ts';
import type { PulseWindow } from '../../shared/analysis/pulse/map.ts';
import { defaultMaxDoppler } from '../../shared/analysis/pulse/default-doppler.ts';
import { FARTHEST } from '../../shared/analysis/pulse/request.ts';
import { rateRatio } from '../../shared/analysis/shared-delay.ts';
import { chipCount } from '../../shared/codes/code.ts';
import type { Sent } from '../../shared/contract/index.ts';
import { clamp, type Interval } from '../../shared/dsp/interval.ts';
import { workbench, type ComparedWaveform } from '../state/workbench.svelte.ts';

export type DelayDoppler = [delay: number, doppler: number];

/** The plots extend a little past the pulse, or the period, so that its end is seen. */
const MARGIN = 1.05;

class PulseView {
  subject = $state<'ambiguity' | 'periodic' | 'modulation'>('ambiguity');
  style = $state<'map' | 'contours' | 'surface'>('map');
  decibels = $state(true);
  floorDb = $state(-50);
  periods = $state(1);
  /** From 1. */
  pulse = $state(1);
  chosenChannel = $state<Channel>('VV');
  cursor = $state.raw<DelayDoppler>([0, 0]);
  hovered = $state.raw<DelayDoppler>();
  /** What the user chose; otherwise the plots follow the waveforms. */
  zoom = $state.raw<{ delay?: Interval; doppler?: Interval }>({});

  readonly isPolarimetric = $derived(workbench.waveforms.some(({ schedule }) => schedule.polarimetric));
  readonly channel = $derived(this.isPolarimetric ? this.chosenChannel : 'VV');
  readonly delay = $derived(
    this.zoom.delay ?? this.widestSpan(({ code }, ratio) => (MARGIN * chipCount(code)) / ratio),
  );
  readonly doppler = $derived(
    this.zoom.doppler ??
      this.widestSpan(({ code }, ratio) => defaultMaxDoppler(code, this.subject === 'periodic') * ratio),
  );
  readonly axes = $derived(pulseAxes(workbench.view.units, workbench.radar, this.delay, this.doppler));
  readonly scale: Interval = $derived(this.decibels ? [this.floorDb, 0] : [0, 1]);
  readonly scaleLabel = $derived(this.decibels ? '20 log₁₀ |χ| / peak (dB)' : '|χ| / peak');

  /** The part of a request that names the waveforms and the pulse. */
  choice(waveforms?: ComparedWaveform[]): Sent<'modulations'> {
    return { ...workbench.comparison(waveforms), pulse: this.pulse - 1, channel: this.channel };
  }

  request(
    window: Partial<PulseWindow> & Pick<PulseWindow, 'columns' | 'rows'>,
    waveforms?: ComparedWaveform[],
  ): Sent<'pulseMaps'> {
    const { delay, doppler, decibels } = this;
    const periods = this.subject === 'periodic' ? this.periods : undefined;
    return { ...this.choice(waveforms), periods, window: { delay, doppler, decibels, ...window } };
  }

  /** To intervals in the axes' units; or back to everything. */
  zoomTo(shown?: { x?: Interval; y?: Interval }): void {
    const own = (range: Interval | undefined, along: 'delay' | 'doppler'): Interval | undefined => {
      const [from, to] = range?.map((end) => clamp(end / this.axes[along].scale, -FARTHEST, FARTHEST)) ?? [0, 0];
      return to - from > 1e-9 ? [from, to] : this.zoom[along];
    };
    this.zoom = shown ? { delay: own(shown.x, 'delay'), doppler: own(shown.y, 'doppler') } : {};
  }

  toShown([delay, doppler]: DelayDoppler): DelayDoppler {
    return [delay * this.axes.delay.scale, doppler * this.axes.doppler.scale];
  }

  fromShown([x, y]: DelayDoppler): DelayDoppler {
    return [x / this.axes.delay.scale, y / this.axes.doppler.scale];
  }

  private widestSpan(of: (waveform: ComparedWaveform, ratio: number) => number): Interval {
    const halfWidths = workbench.waveforms.map((waveform) => of(waveform, rateRatio(waveform, workbench.radar)));
    const most = halfWidths.length > 0 ? Math.min(FARTHEST, Math.max(...halfWidths)) : 1;
    return [-most, most];
  }
}

export const pulseView = new PulseView();
