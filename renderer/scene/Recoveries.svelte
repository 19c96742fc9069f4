<!-- @component One target's true range and scattering matrix, over what each waveform measures of it. -->
<script lang="ts">
  import { CHANNELS } from '../../shared/analysis/ambiguity/surface.ts';
  import type { Target } from '../../shared/analysis/scene/scene.ts';
  import type { Recovery, SceneResult } from '../../shared/analysis/scene/simulate.ts';
  import type { Reply } from '../../shared/contract/define.ts';
  import { toDb } from '../../shared/dsp/decibels.ts';
  import { formatDb, formatQuantity } from '../../shared/format.ts';
  import { formatComplex } from '../../shared/io/numbers/complex.ts';
  import WaveformButton from '../comparison/WaveformButton.svelte';
  import { workbench } from '../state/workbench.svelte.ts';

  const { target, index, replies }: { target: Target; index: number; replies?: Reply<SceneResult>[] } = $props();

  /** A target is masked when the other echoes in its range gate and Doppler bin come within 10 dB of it. */
  const MASKED_DB = -10;
</script>

{#snippet measured({ range, scattering }: Omit<Recovery, 'error'>)}
  <td class="number">{formatQuantity(range, 'distance', 5)}</td>
  {#each CHANNELS as channel (channel)}
    {@const value = scattering[channel]}
    <td class="number clip" title={value && formatComplex(value, 12)}>{value ? formatComplex(value, 2) : '–'}</td>
  {/each}
{/snippet}

<table aria-label="Recovered scattering matrix">
  <thead>
    <tr>
      <th scope="col">Scattering matrix</th>
      <th scope="col" class="number range">Range</th>
      {#each CHANNELS as channel (channel)}<th scope="col" class="number part">{channel}</th>{/each}
      <th scope="col" class="number verdict" title="The norm of the matrix’s error, over the true matrix’s">Error</th>
    </tr>
  </thead>
  <tbody>
    <tr>
      <th scope="row" class="clip">{target.name}, true</th>
      {@render measured(target)}
      <td></td>
    </tr>
    {#each workbench.waveforms as waveform, i (waveform.id)}
      {@const reply = replies?.[i]}
      {@const recovery = reply?.ok ? reply.value.recoveries.at(index) : undefined}
      <tr>
        <th scope="row"><div class="row"><WaveformButton {waveform} /></div></th>
        {#if recovery}
          {@const error = toDb(recovery.error)}
          {@render measured(recovery)}
          <td class="number">
            {#if error < Infinity}
              {formatDb(error)}
              <span class={error < MASKED_DB ? 'good' : 'error'}>{error < MASKED_DB ? 'clear' : 'masked'}</span>
            {:else}
              no echo
            {/if}
          </td>
        {:else}
          {@const message = reply?.ok === false ? reply.message : ''}
          <td class="error clip" colspan={CHANNELS.length + 2} title={message}>{message}</td>
        {/if}
      </tr>
    {/each}
  </tbody>
</table>

<style>
  table {
    width: 100%;
    table-layout: fixed;
    font-size: 12px;
  }

  th,
  td {
    height: 25px;
    padding: 1px 4px;
  }

  .range {
    width: max(74px, 6vw);
  }

  .part {
    width: 7.2vw;
  }

  .verdict {
    width: max(120px, 9vw);
  }

  span {
    display: inline-block;
    width: 48px;
  }

  tbody tr:last-child > * {
    border: none;
  }

  /* Each name has a line of its own. */
  @media (width < 1200px) {
    tr {
      display: grid;
      grid-template-columns: 74px repeat(4, 1fr) 120px;
    }

    tr > :first-child {
      grid-column: 1 / -1;
      border: none;
    }

    th,
    td {
      align-content: center;
      height: 22px;
    }

    td[colspan] {
      grid-column: 1 / -1;
    }

    th.number {
      width: auto;
    }
  }
</style>
