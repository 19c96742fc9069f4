<script lang="ts">
  import VerifyDialog from './capture/VerifyDialog.svelte';
  import CodeDialog from './codes/CodeDialog.svelte';
  import CodesPanel from './codes/CodesPanel.svelte';
  import Comparison from './comparison/Comparison.svelte';
  import ConstructDialog from './construct/ConstructDialog.svelte';
  import ExamplesDialog from './examples/ExamplesDialog.svelte';
  import ExportDialog from './export/ExportDialog.svelte';
  import FmDialog from './fm/FmDialog.svelte';
  import ImportDialog from './import/ImportDialog.svelte';
  import JobsPanel from './jobs/JobsPanel.svelte';
  import logo from './logo.svg';
  import OptimizeDialog from './optimize/OptimizeDialog.svelte';
  import ProjectBar from './project/ProjectBar.svelte';
  import ReceiverDialog from './receiver/ReceiverDialog.svelte';
  import RecommendButton from './recommend/RecommendButton.svelte';
  import RecommendDialog from './recommend/RecommendDialog.svelte';
  import { saveReport } from './report/report.ts';
  import HardwareDialog from './schedule/HardwareDialog.svelte';
  import ModelSwitch from './schedule/ModelSwitch.svelte';
  import SearchDialog from './search/SearchDialog.svelte';
  import MaskDialog from './spectrum/MaskDialog.svelte';
  import { dialogs } from './state/dialogs.svelte.ts';
  import { attempt } from './state/notices.svelte.ts';
  import { workbench } from './state/workbench.svelte.ts';
  import GlossaryDialog from './ui/GlossaryDialog.svelte';
  import Notices from './ui/Notices.svelte';
  import { unavailable } from './ui/unavailable.ts';
  import WaveformPanel from './waveform/WaveformPanel.svelte';
</script>

<div class="window">
  <header class="row">
    <h1 class="row"><img src={logo} alt="" width="20" height="20" />Sidelobe</h1>
    <div class="row grow"><ProjectBar /></div>
    <button class="quiet" onclick={() => dialogs.open('examples')}>Examples</button>
    <button class="quiet" onclick={() => dialogs.open('glossary')}>Glossary</button>
    <button
      class="quiet"
      {@attach unavailable(!workbench.selected && 'There is no waveform to report on.')}
      onclick={() => attempt(saveReport)}
    >
      Save report
    </button>
    <ModelSwitch />
  </header>
  <aside aria-label="Codes"><RecommendButton /><CodesPanel /></aside>
  <main><Comparison /></main>
  <aside aria-label="Selected waveform"><WaveformPanel /></aside>
  <footer aria-label="Jobs"><JobsPanel /></footer>
</div>

{#if dialogs.isOpen('recommend')}<RecommendDialog />{/if}
<ConstructDialog />
<OptimizeDialog />
{#if dialogs.isOpen('fm')}<FmDialog />{/if}
<SearchDialog />
<ImportDialog />
<ExportDialog />
<VerifyDialog />
<ReceiverDialog />
<HardwareDialog />
{#if dialogs.isOpen('mask')}<MaskDialog onclose={() => dialogs.close('mask')} />{/if}
<CodeDialog />
<ExamplesDialog />
<GlossaryDialog />
<Notices />

<style>
  .window {
    display: grid;
    grid-template: 40px minmax(0, 1fr) auto / var(--codes-width) minmax(0, 1fr) clamp(276px, 19vw, 360px);
    gap: 1px;
    height: 100vh;
    min-width: 960px;
    min-height: 520px;
    background: var(--line);
  }

  header,
  footer {
    grid-column: 1 / -1;
    background: var(--page);
  }

  header {
    gap: 4px;
    padding: 0 10px;
  }

  h1 {
    flex: none;
    margin-right: 10px;
    font-size: 14px;
  }

  aside,
  main {
    display: flex;
    flex-direction: column;
    background: var(--panel);
  }
</style>
