<script lang="ts">
  import BudgetView from '../budget/BudgetView.svelte';
  import PulseView from '../pulse/PulseView.svelte';
  import RecordingView from '../recording/RecordingView.svelte';
  import SceneView from '../scene/SceneView.svelte';
  import SignalView from '../schedule/SignalView.svelte';
  import { workbench, type Tab } from '../state/workbench.svelte.ts';
  import TimingView from '../timing/TimingView.svelte';
  import Ambiguity from './Ambiguity.svelte';
  import Controls from './Controls.svelte';
  import DopplerSeries from './DopplerSeries.svelte';
  import FiguresTable from './FiguresTable.svelte';
  import HiddenWaveforms from './HiddenWaveforms.svelte';
  import UnitsSelect from './UnitsSelect.svelte';

  const TABS: [Tab, string][] = [
    ['maps', 'Maps'],
    ['surface', '3-D surface'],
    ['matrix', 'Polarimetric'],
    ['taylor', 'Doppler series'],
    ['pulse', 'Single pulse'],
    ['signal', 'Signal'],
    ['scene', 'Scene'],
    ['recording', 'Recording'],
    ['timing', 'Near and far'],
    ['budget', 'Error budget'],
  ];

  const { tab, selected } = $derived(workbench);
  const showsAmbiguity = $derived(!['scene', 'recording', 'timing', 'budget', 'signal'].includes(tab));

  function step(event: KeyboardEvent, from: number): void {
    if (event.key !== 'ArrowLeft' && event.key !== 'ArrowRight') return;
    [workbench.tab] = TABS[(from + (event.key === 'ArrowRight' ? 1 : TABS.length - 1)) % TABS.length];
    document.getElementById(`tab-${workbench.tab}`)?.focus();
  }
</script>

<div class="row head">
  <div role="tablist" aria-label="Views">
    {#each TABS as [name, text], i (name)}
      <button
        id="tab-{name}"
        role="tab"
        aria-selected={name === tab}
        aria-controls="view"
        tabindex={name === tab ? 0 : -1}
        onclick={() => (workbench.tab = name)}
        onkeydown={(event) => step(event, i)}
      >
        {text}
      </button>
    {/each}
  </div>
  {#if showsAmbiguity}<UnitsSelect />{/if}
</div>

<div id="view" class="stack grow" role="tabpanel" aria-labelledby="tab-{tab}">
  {#if !selected}
    <p class="empty">
      {workbench.allWaveforms.length > 0
        ? 'Every waveform is hidden. Show one from the list below.'
        : 'Nothing is being compared. Press Recommend, or Compare on a code, or open an example.'}
    </p>
  {:else if tab === 'scene'}
    <SceneView />
  {:else if tab === 'recording'}
    <RecordingView {selected} />
  {:else if tab === 'timing'}
    <TimingView {selected} />
  {:else if tab === 'budget'}
    <BudgetView />
  {:else if tab === 'pulse'}
    <PulseView />
  {:else if tab === 'signal'}
    <SignalView />
  {:else}
    <Controls />
    <div class="grow plots">
      {#if tab === 'taylor'}<DopplerSeries />{:else}<Ambiguity {selected} />{/if}
    </div>
    <FiguresTable />
  {/if}
</div>
<HiddenWaveforms />

<style>
  .head {
    flex: none;
    flex-wrap: wrap;
    gap: 0 4px;
    justify-content: flex-end;
    padding: 0 10px 0 4px;
    border-bottom: 1px solid var(--line);
  }

  [role='tablist'] {
    display: flex;
    flex: auto;
    flex-wrap: wrap;
  }

  [role='tab'] {
    height: 34px;
    padding-inline: clamp(4px, 1vw - 7.5px, 10px);
    border: none;
    border-bottom: 2px solid transparent;
    border-radius: 0;
    background: none;
    color: var(--muted);
    outline-offset: -2px;
  }

  [role='tab'][aria-selected='true'] {
    border-color: var(--accent);
    color: var(--text);
  }

  #view {
    gap: 6px;
    padding: 8px 10px 4px;
    overflow: auto;
  }

  .plots {
    min-height: 340px;
  }

  /* The figures are below the fold here in any case, so the plots may have the whole height. */
  @media (width < 1200px) {
    [role='tab'] {
      flex: auto;
      height: 30px;
      padding-inline: 2px;
      font-size: 12px;
    }

    .plots {
      min-height: 420px;
    }
  }
</style>
