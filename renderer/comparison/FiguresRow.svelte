<!-- @component One waveform's figures. Those of its bank take longest, so each row asks for its own. -->
<script lang="ts">
  import { marginText, type Emission } from '../../shared/analysis/emission.ts';
  import type { Figures } from '../../shared/contract/analysis.ts';
  import type { Reply } from '../../shared/contract/define.ts';
  import { formatDb } from '../../shared/format.ts';
  import { pulsesText } from '../../shared/io/project/names.ts';
  import { waveformSpec } from '../../shared/waveform/waveform.ts';
  import { staleText } from '../receiver/describe.ts';
  import { breaksMask } from '../spectrum/emissions.ts';
  import { workbench, type ComparedWaveform } from '../state/workbench.svelte.ts';
  import WaveformButton from './WaveformButton.svelte';
  import WaveformMenu from './WaveformMenu.svelte';
  import { BankQuery } from './bank-query.svelte.ts';
  import {
    aliasLossText,
    ANY_FILTER,
    BANK_COLUMNS,
    idealLevel,
    isForHardware,
    NULL_ORDER,
    type Column,
  } from './figure-columns.ts';
  import { focus } from './focus.svelte.ts';

  interface Props {
    waveform: ComparedWaveform;
    /** Those of the plotted filter that there is room for. */
    columns: Column[];
    spectrumColumns: Column<Emission>[];
    emission?: Reply<Emission>;
    plotted?: Reply<Figures>;
    ideal?: Reply<Figures>;
    /** Why there are no figures at all. */
    error?: string;
    /** Puts the name on a line of its own. */
    narrow: boolean;
  }

  const { waveform, columns, spectrumColumns, emission, plotted, ideal, error, narrow }: Props = $props();
  const bank = new BankQuery(() => ({
    waveform: waveformSpec(waveform.code, waveform),
    doppler: workbench.view.doppler,
    zone: focus.zone,
  }));
  const stale = $derived(staleText(waveform));
  const aliasLoss = $derived(bank.figures && aliasLossText(bank.figures));
  const pulses = $derived(pulsesText(waveform.schedule.pulses));
  const fault = $derived(plotted?.ok === false ? plotted.message : error);
  /** The headings give the unit. */
  const bare = (level: string): string => level.replace(' dB', '');
</script>

{#snippet name()}
  <div class="row name">
    <WaveformButton {waveform} />
    {#if stale}<span class="warning aside" title={stale}>stale</span>{/if}
    {#if !waveform.name.includes(`· ${pulses}`)}<span class="muted aside pulses">{pulses}</span>{/if}
  </div>
{/snippet}
{#snippet menu()}<WaveformMenu {waveform} label="Actions for {waveform.name}" />{/snippet}

{#if narrow}
  <tr class="above">
    <th scope="row" colspan={columns.length + 2 + BANK_COLUMNS.length + spectrumColumns.length}>
      <div class="row">
        <div class="grow">{@render name()}</div>
        {@render menu()}
      </div>
    </th>
  </tr>
{/if}
<tr aria-busy={bank.pending} aria-label={narrow ? waveform.name : undefined}>
  {#if !narrow}<th scope="row">{@render name()}</th>{/if}
  {#if fault}
    <td class="error clip first" colspan={columns.length} title={fault}>{fault}</td>
  {:else}
    {#each columns as column, i (column.title)}
      <td class="number" class:first={i === 0}>{plotted?.ok ? bare(column.text(plotted.value)) : ''}</td>
    {/each}
  {/if}
  {#if isForHardware(waveform)}
    <td class="number first" title="These filters are designed for the physical model.">–</td>
    <td class="number">–</td>
  {:else}
    <td class="number first">{ideal && bare(idealLevel(waveform, ideal))}</td>
    {@const orders = ideal?.ok ? NULL_ORDER.text(ideal.value) : ''}
    <td class="number clip" title={orders}>{orders}</td>
  {/if}
  {#if bank.fault}
    <td class="error clip first" colspan={BANK_COLUMNS.length} title={bank.fault}>{bank.fault}</td>
  {:else}
    {#each BANK_COLUMNS as column, i (column.title)}
      <td class="number bank" class:first={i === 0} class:plan={column === ANY_FILTER}>
        {bank.figures ? bare(column.text(bank.figures)) : '…'}
      </td>
    {/each}
  {/if}
  {#each spectrumColumns as column, i (column.title)}
    <td class="number band" class:first={i === 0} title={emission?.ok === false ? emission.message : undefined}>
      {emission ? (emission.ok ? column.text(emission.value) : '–') : '…'}
      {#if i === 0 && emission?.ok && typeof emission.value.maskMarginDb === 'number'}
        <div class:over={breaksMask(emission.value)} title="Mask margin: {marginText(emission.value)}">
          {formatDb(emission.value.maskMarginDb)}
        </div>
      {/if}
    </td>
  {/each}
  {#if !narrow}<td class="actions">{@render menu()}</td>{/if}
</tr>
{#if aliasLoss}
  <tr>
    <td
      class="number muted aside"
      colspan={columns.length + BANK_COLUMNS.length + spectrumColumns.length + (narrow ? 2 : 4)}
    >
      {aliasLoss}
    </td>
  </tr>
{/if}

<style>
  th,
  td {
    padding: 1px 5px 1px 0;
  }

  .actions {
    padding: 0;
  }

  .above th {
    padding: 0;
    border-bottom: none;
  }

  .name {
    container: name / inline-size;
    gap: 4px;
  }

  /* The name needs the room more, and gives the number itself wherever that tells two waveforms apart. */
  @container name (width < 170px) {
    .pulses {
      display: none;
    }
  }

  .aside {
    flex: none;
    font-size: 11px;
  }

  .aside[title] {
    cursor: help;
  }

  .first {
    border-left: 1px solid var(--line);
  }

  .error {
    padding-left: 5px;
    font-size: 12px;
  }

  .band {
    line-height: 1.15;
    white-space: nowrap;
  }

  .over {
    color: var(--error);
    font-weight: 600;
  }

  .plan {
    background: var(--chosen);
    font-weight: 600;
  }

  /* Levels that are being worked out again fade, unless the answer comes at once. */
  [aria-busy='true'] .bank {
    opacity: 0.4;
    transition: opacity 0.1s 0.25s;
  }
</style>
