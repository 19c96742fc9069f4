<!-- @component The open Export dialog: settings on the left, and what they would write on the right. -->
<script lang="ts">
  import { untrack } from 'svelte';
  import { ownZone, rateRatio } from '../../shared/analysis/shared-delay.ts';
  import { ROLL_OFF } from '../../shared/waveform/transmitter/chip-shape.ts';
  import { isForHardware } from '../comparison/figure-columns.ts';
  import StopButton from '../jobs/StopButton.svelte';
  import { hardwareText, staleText } from '../receiver/describe.ts';
  import { dialogs } from '../state/dialogs.svelte.ts';
  import { Query } from '../state/query.svelte.ts';
  import { workbench, type ComparedWaveform } from '../state/workbench.svelte.ts';
  import Dialog from '../ui/Dialog.svelte';
  import ProgressBar from '../ui/ProgressBar.svelte';
  import { unavailable } from '../ui/unavailable.ts';
  import ExportFields from './ExportFields.svelte';
  import Preview from './Preview.svelte';
  import { exporter } from './exporter.svelte.ts';
  import { mendSampleRate } from './sample-rate.ts';

  const { waveform }: { waveform: ComparedWaveform } = $props();
  let name = $state('');
  let form = $state<HTMLFormElement>();

  $effect.pre(() =>
    untrack(() => {
      exporter.settings.chips = waveform.chips ?? 'rectangular';
      exporter.settings.rollOff = waveform.rollOff ?? ROLL_OFF.usual;
      mendSampleRate(exporter.settings, waveform);
    }),
  );

  const request = $derived({
    ...$state.snapshot(exporter.settings),
    code: waveform.code,
    schedule: waveform.schedule,
    receiver: waveform.receiver,
    chipRate: waveform.chipRate,
    measured: waveform.measured,
    hardware: workbench.model,
    radar: workbench.radar,
    zone: ownZone(workbench.view.zone ?? undefined, rateRatio(waveform, workbench.radar)),
    doppler: workbench.view.doppler,
    mask: workbench.mask,
    name,
  });
  const preview = new Query('exportPreview', () => {
    exporter.reset();
    return request;
  });
  const { job, busy, error } = $derived(exporter.runner);
  const stale = $derived(staleText(waveform));
  const assumed = $derived(
    waveform.measured
      ? 'Both are of the pulses as measured.'
      : `Transmitter: ${hardwareText(workbench.model)}. As exported, the files’ rounding replaces its bits.`,
  );
  const close = (): void => dialogs.close('export');
</script>

<Dialog title="Export {waveform.name}" open onclose={close} width={1040} height={820}>
  <!-- It has no submit button: Enter in a field shows the new preview, and writes nothing. -->
  <form class="columns grow" bind:this={form} onsubmit={(event) => event.preventDefault()}>
    <fieldset class="stack" disabled={busy}>
      <ExportFields bind:settings={exporter.settings} bind:name {waveform} />
    </fieldset>
    <section class="stack" aria-label="Preview" aria-busy={preview.pending}>
      {#if stale}<p class="note warning">{stale}</p>{/if}
      {#if preview.error}
        <p class="note error" role="alert">{preview.error}</p>
      {:else if preview.value}
        <Preview
          preview={preview.value}
          zone={request.zone}
          {assumed}
          forHardware={isForHardware(waveform)}
          onbackoff={(backOffDb) => (exporter.settings.backOffDb = backOffDb)}
        />
      {:else}
        <p class="empty">Measuring…</p>
      {/if}
    </section>
  </form>
  {#snippet footer()}
    {#if exporter.conflict}
      {@const { existing } = exporter.conflict}
      <p class="grow warning" role="alert">
        That folder already holds {existing[0]}{existing.length > 1 ? ` and ${existing.length - 1} more of these` : ''}.
      </p>
      <button onclick={() => exporter.reset()} {@attach (button) => button.focus()}>Keep them</button>
      <button class="primary" onclick={() => exporter.replace()}>Replace</button>
    {:else if job}
      <ProgressBar grow fraction={job.fraction || undefined} />
      <button onclick={close}>Continue in the background</button>
      <StopButton {job} />
    {:else}
      {#if error}<p class="grow error" role="alert">{error}</p>{/if}
      <button onclick={close}>Cancel</button>
      <button
        class="primary"
        {@attach unavailable(busy ? 'The export is running.' : preview.error)}
        onclick={() => form?.reportValidity() && exporter.start(request)}
      >
        Export
      </button>
    {/if}
  {/snippet}
</Dialog>

<style>
  .columns {
    display: grid;
    grid-template: minmax(0, 1fr) / 310px minmax(0, 1fr);
    gap: 12px;
  }

  fieldset,
  section {
    margin: -4px 0;
    padding: 4px;
    overflow-y: auto;
  }

  section[aria-busy='true'] {
    opacity: 0.5;
    transition: opacity 0s 0.3s;
  }

  fieldset {
    padding-right: 14px;
    border: solid var(--line);
    border-width: 0 1px 0 0;
  }
</style>
