<!-- @component A code's spectrum under a mask, whose notches can be dragged or moved with the arrow keys. -->
<script lang="ts">
  import type { Notch } from '../../shared/analysis/notch.ts';
  import { chipCount, type Code } from '../../shared/codes/code.ts';
  import { OPTIMIZE_LIMITS } from '../../shared/design/optimize/request.ts';
  import { linspace } from '../../shared/dsp/interval.ts';
  import { formatDb, formatNumber, unitFor } from '../../shared/format.ts';
  import LinePlot from '../plots/LinePlot.svelte';
  import { Query } from '../state/query.svelte.ts';
  import { DEPTH_STEP, FREQUENCY_STEP, moved, type Grip } from './mask-drag.ts';

  interface Props {
    notches: Notch[];
    /** Whose spectrum is drawn. */
    code?: Code;
    /** Given, frequencies are shown in hertz. */
    chipRate?: number;
    onchange: (notches: Notch[]) => void;
  }

  const { notches, code, chipRate, onchange }: Props = $props();

  /** dB */
  const TOP = 10;
  const GRIPS: [Grip, string][] = [
    ['band', 'band'],
    ['depthDb', 'depth'],
    ['low', 'lower edge'],
    ['high', 'upper edge'],
  ];

  /** The axes stand still while something is held. */
  let held = $state.raw<{ x: number; y: number; notch: Notch; floor: number; maxFrequency: number }>();
  let width = $state(0);
  let height = $state(0);

  const floor = $derived(held?.floor ?? -20 * Math.ceil(Math.max(40, ...notches.map((one) => one.depthDb + 10)) / 20));
  const maxFrequency = $derived(
    held?.maxFrequency ?? (notches.some(({ low, high }) => low < -0.5 || high > 0.5) ? 1 : 0.5),
  );
  const unit = $derived(chipRate ? unitFor(chipRate / 2, 'frequency') : { symbol: 'cycles per chip', size: 1 });
  const scale = $derived((chipRate ?? 1) / unit.size);
  const drawn = $derived(
    code && chipCount(code) * code.sequences.length <= OPTIMIZE_LIMITS.maskedChips ? code : undefined,
  );
  const spectrum = new Query('chipSpectrum', () => drawn && { sequences: drawn.sequences });
  const title = $derived(drawn ? `Mask, and the spectrum of ${drawn.name}` : 'Mask');
  /** The spectrum repeats at the chip rate. */
  const series = $derived.by(() => {
    const levels = spectrum.value;
    if (!levels) return [];
    const x = linspace([-maxFrequency * scale, maxFrequency * scale], 2 * maxFrequency * levels.length + 1);
    const first = (maxFrequency + 0.5) * levels.length;
    return [{ label: 'Highest sequence', x, y: x.map((_, n) => levels[(first + n) % levels.length]), colour: 0 }];
  });

  const frequency = (cycles: number): string => `${formatNumber(cycles * scale, 5)} ${unit.symbol}`;
  const percent = (cycles: number): string => `${(100 * cycles) / (2 * maxFrequency)}%`;

  function grab(event: PointerEvent & { currentTarget: HTMLElement }, notch: Notch): void {
    event.currentTarget.setPointerCapture(event.pointerId);
    held = { x: event.clientX, y: event.clientY, notch, floor, maxFrequency };
  }

  function drag({ clientX, clientY }: PointerEvent, index: number, grip: Grip): void {
    if (!held) return;
    const down = Math.min(((clientY - held.y) / height) * (TOP - floor), -floor - held.notch.depthDb);
    const by = grip === 'depthDb' ? down : ((clientX - held.x) / width) * 2 * maxFrequency;
    onchange(notches.with(index, moved(held.notch, grip, by, maxFrequency)));
  }

  function nudge(event: KeyboardEvent, index: number, grip: Grip): void {
    const isDepth = grip === 'depthDb';
    const direction = { ArrowLeft: -1, ArrowRight: 1, ArrowUp: isDepth ? -1 : 1, ArrowDown: isDepth ? 1 : -1 }[
      event.key
    ];
    if (!direction) return;
    event.preventDefault();
    const step = (isDepth ? DEPTH_STEP : FREQUENCY_STEP) * (event.shiftKey ? 10 : 1);
    onchange(notches.with(index, moved(notches[index], grip, direction * step, maxFrequency)));
  }
</script>

<div class="plot" aria-busy={spectrum.pending}>
  <LinePlot
    {title}
    {series}
    xLabel="From the carrier ({unit.symbol})"
    yLabel="Over the mean (dB)"
    xRange={[-maxFrequency * scale, maxFrequency * scale]}
    yRange={[floor, TOP]}
  >
    {#snippet overlay()}
      <div class="mask" bind:clientWidth={width} bind:clientHeight={height}>
        {#each notches as notch, index (index)}
          {@const { low, high, depthDb } = notch}
          <div
            class="notch"
            style:left={percent(low + maxFrequency)}
            style:width={percent(Math.max(0, high - low))}
            style:height="{(100 * (TOP + depthDb)) / (TOP - floor)}%"
          >
            {#each GRIPS as [grip, name] (grip)}
              {@const text = {
                band: `${frequency(low)} to ${frequency(high)}`,
                depthDb: formatDb(depthDb),
                low: frequency(low),
                high: frequency(high),
              }[grip]}
              <div
                class={grip}
                role="slider"
                tabindex="0"
                title={text}
                aria-label="Notch {index + 1}, {name}"
                aria-valuemin={grip === 'depthDb' ? 0 : -maxFrequency}
                aria-valuemax={grip === 'depthDb' ? OPTIMIZE_LIMITS.notchDepthDb : maxFrequency}
                aria-valuenow={grip === 'band' ? low : notch[grip]}
                aria-valuetext={text}
                onpointerdown={(event) => grab(event, notch)}
                onpointermove={(event) => drag(event, index, grip)}
                onlostpointercapture={() => (held = undefined)}
                onkeydown={(event) => nudge(event, index, grip)}
              ></div>
            {/each}
          </div>
        {/each}
      </div>
    {/snippet}
  </LinePlot>
</div>

<style>
  .plot {
    flex: none;
    height: 250px;
  }

  .mask {
    height: 100%;
    pointer-events: none;
  }

  .notch,
  .notch > div {
    position: absolute;
  }

  .notch {
    top: 0;
    outline: 1px solid var(--accent);
    background: color-mix(in srgb, var(--accent) 22%, transparent);
  }

  .notch > div {
    pointer-events: auto;
    touch-action: none;
  }

  .band {
    inset: 0 -2px;
    cursor: grab;
  }

  /* The edges are held from outside, which leaves a narrow notch's middle free. */
  .low,
  .high {
    top: 0;
    bottom: 0;
    width: 9px;
    cursor: ew-resize;
  }

  .low {
    right: calc(100% + 2px);
  }

  .high {
    left: calc(100% + 2px);
  }

  .depthDb {
    inset: 100% -8px auto;
    height: 11px;
    cursor: ns-resize;
  }

  .notch > :not(.band)::after {
    content: '';
    position: absolute;
    border-radius: 2px;
    background: var(--accent);
  }

  .low::after {
    inset: calc(50% - 9px) -1px calc(50% - 9px) 6px;
  }

  .high::after {
    inset: calc(50% - 9px) 6px calc(50% - 9px) -1px;
  }

  .depthDb::after {
    inset: 0 calc(50% - 9px) 7px;
  }
</style>
