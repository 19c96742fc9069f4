<!-- @component A term that explains itself on hover or focus. Its children, if any, are shown in place of its name. -->
<script lang="ts">
  import type { Snippet } from 'svelte';
  import { GLOSSARY, type TermName } from './glossary.ts';
  import { placeNear } from './place-near.ts';

  const { name, children }: { name: TermName; children?: Snippet } = $props();
  const id = $props.id();
  let anchor = $state<HTMLElement>();

  function show(tip: HTMLElement): void {
    tip.showPopover();
    if (anchor) placeNear(tip, anchor);
  }
  const enter = (event: Event): unknown => (anchor = event.currentTarget as HTMLElement);
  const leave = (): unknown => (anchor = undefined);
</script>

<!-- svelte-ignore a11y_no_noninteractive_tabindex, a11y_no_noninteractive_element_interactions -->
<span
  class="term"
  role="term"
  tabindex="0"
  aria-describedby={anchor && id}
  onpointerenter={enter}
  onpointerleave={leave}
  onfocus={(event) => event.currentTarget.matches(':focus-visible') && enter(event)}
  onblur={leave}
  onkeydown={(event) => event.key === 'Escape' && leave()}
>
  {#if children}{@render children()}{:else}{name}{/if}
</span>{#if anchor}<span {id} role="tooltip" popover="manual" {@attach show}>{GLOSSARY[name]}</span>{/if}

<style>
  .term {
    text-decoration: underline dotted;
    text-underline-offset: 2px;
    cursor: help;
  }

  [popover] {
    width: 290px;
    padding: 7px 10px;
    font-size: 12px;
    font-weight: 400;
    letter-spacing: normal;
    text-align: left;
    text-transform: none;
    white-space: normal;
    pointer-events: none;
  }
</style>
