<!-- @component What V and H send in each pulse, and its receive weight. Only the pulses in view are in the page. -->
<script lang="ts">
  import { tick } from 'svelte';
  import { sequenceName } from '../../shared/codes/code.ts';
  import { clamp } from '../../shared/dsp/interval.ts';
  import { largest } from '../../shared/dsp/sequence.ts';
  import { formatNumber } from '../../shared/format.ts';
  import { slotName, type Schedule, type Slot } from '../../shared/waveform/schedule/schedule.ts';
  import TrainOverview from './TrainOverview.svelte';
  import { sequenceColour } from './sequence-colour.ts';

  interface Props {
    schedule: Schedule;
    /** Sequences in the code. */
    count: number;
    /** A click on a pulse; left out, pulses cannot be changed. */
    onpick?: (pulse: number) => void;
  }

  const { schedule, count, onpick }: Props = $props();
  const { v, h, weights } = $derived(schedule);
  const heaviest = $derived(largest(weights));

  let scroller = $state<HTMLElement>();
  let width = $state(0);
  let left = $state(0);
  let focused = $state(0);

  /** The ~ of conjugate reversal is drawn as an accent on a single letter, and in front of names such as s1. */
  const lettered = $derived(sequenceName(0, count).length === 1);
  /** px */
  const narrowest = $derived(lettered ? 15 : count > 9 ? 44 : 36);
  const cell = $derived(Math.max(narrowest, width / v.length));
  const scrolls = $derived(width > 0 && narrowest * v.length > width);
  const first = $derived(clamp(Math.floor(left / cell), 0, Math.max(0, v.length - Math.ceil(width / cell))));
  const shown = $derived(
    Array.from({ length: Math.min(v.length - first, Math.ceil(width / cell) + 1) }, (_, i) => first + i),
  );
  const last = $derived(Math.min(v.length, Math.round((left + width) / cell)));
  const tabStop = $derived(shown.includes(focused) ? focused : first);

  function describe(n: number): string {
    const sends = `V ${slotName(v[n], count)}${h ? `, H ${slotName(h[n], count)}` : ''}`;
    return `Pulse ${n + 1}: ${sends}, weight ${formatNumber(weights[n], 4)}`;
  }

  function scrollTo(pixels: number): void {
    if (!scroller) return;
    scroller.scrollLeft = pixels;
    left = scroller.scrollLeft;
  }

  async function step(event: KeyboardEvent, n: number): Promise<void> {
    const page = Math.floor(width / cell);
    const moves: Record<string, number> = {
      ArrowLeft: -1,
      ArrowRight: 1,
      PageUp: -page,
      PageDown: page,
      Home: -n,
      End: v.length,
    };
    if (!(event.key in moves)) return;
    event.preventDefault();
    focused = clamp(n + moves[event.key], 0, v.length - 1);
    scrollTo(clamp(left, (focused + 1) * cell - width, focused * cell));
    await tick();
    scroller?.querySelector<HTMLElement>('[tabindex="0"]')?.focus({ preventScroll: true });
  }
</script>

{#snippet sent({ sequence, reversed, negated }: Slot)}
  <span class="slot" style:background={sequenceColour(sequence)}>
    {negated ? '-' : ''}{reversed && !lettered ? '~' : ''}<span class:reversed={reversed && lettered}>
      {sequenceName(sequence, count)}
    </span>
  </span>
{/snippet}

<div class="strip" role="group" aria-label="Pulses">
  <div class="names muted" aria-hidden="true">
    <span>V</span>{#if h}<span>H</span>{/if}<span title="Receive weight">q</span>
  </div>
  <div
    class="scroller"
    bind:this={scroller}
    bind:clientWidth={width}
    onscroll={() => (left = scroller?.scrollLeft ?? 0)}
  >
    <div class="train" style:width={scrolls ? `${cell * v.length}px` : '100%'} style:--rows={h ? 3 : 2}>
      {#each shown as n (n)}
        <button
          style="left: {n * cell}px; width: {cell}px"
          tabindex={n === tabStop ? 0 : -1}
          title={describe(n)}
          aria-label={describe(n)}
          aria-disabled={!onpick}
          onfocus={() => (focused = n)}
          onclick={() => onpick?.(n)}
          onkeydown={(event) => step(event, n)}
        >
          {@render sent(v[n])}
          {#if h}{@render sent(h[n])}{/if}
          <span class="weight" style:--share="{(100 * weights[n]) / heaviest}%"></span>
        </button>
      {/each}
    </div>
  </div>
  {#if scrolls}
    <div class="under">
      <TrainOverview {schedule} view={[left / cell, last]} onmove={(pulse) => scrollTo(pulse * cell - width / 2)} />
    </div>
  {/if}
  <p class="under muted">
    {#if scrolls}{Math.round(left / cell) + 1}–{last} of {v.length}.{/if}
    {#if onpick}{scrolls ? 'Click to change one.' : 'Click a pulse to change it.'}{/if}
  </p>
</div>

<style>
  .strip {
    --row: 20px;
    display: grid;
    grid-template-columns: 13px minmax(0, 1fr);
    gap: 3px 0;
    font-size: 11px;
  }

  .names,
  button {
    display: grid;
    grid-auto-rows: var(--row);
    align-content: start;
    line-height: var(--row);
  }

  .under {
    grid-column: 2;
  }

  .scroller {
    overflow: auto hidden;
    scrollbar-width: none;
  }

  .train {
    position: relative;
    height: calc(var(--rows) * var(--row));
  }

  button {
    position: absolute;
    grid-template-columns: 100%;
    padding: 0;
    border: none;
    border-radius: 0;
    background: none;
    outline-offset: -2px;
  }

  button[aria-disabled='true'] {
    cursor: default;
  }

  button[aria-disabled='false']:hover {
    outline: 1px solid var(--accent);
    outline-offset: -1px;
  }

  .slot,
  .weight {
    margin: 0 1px 1px 0;
    border-radius: 2px;
  }

  .reversed {
    position: relative;
  }

  .reversed::before {
    content: '~';
    position: absolute;
    inset: -9px 0 auto;
    font-size: 9px;
  }

  .weight {
    background: linear-gradient(to top, var(--edge) var(--share), var(--raised) 0);
  }
</style>
