<!-- @component What an export would write: its samples, levels and files. -->
<script lang="ts">
  import { emissionRows } from '../../shared/analysis/emission.ts';
  import { formatBytes, formatCount, formatDb, formatNumber } from '../../shared/format.ts';
  import { dopplerText, levelTable, realLevelsIn, realLevelTable } from '../../shared/io/export/levels.ts';
  import { notchTable } from '../../shared/io/export/notches.ts';
  import { peakText } from '../../shared/io/export/peak.ts';
  import type { ExportPreview } from '../../shared/io/export/preview.ts';
  import { receiverSummary } from '../../shared/io/export/receiver-sheet.ts';
  import { sampleIntervals } from '../../shared/io/formats/timing.ts';
  import SpectrumPlot from '../spectrum/SpectrumPlot.svelte';
  import LevelTable from './LevelTable.svelte';
  import PulsePlot from './PulsePlot.svelte';

  interface Props {
    preview: ExportPreview;
    zone?: number;
    /** The assumptions behind the levels of the exported samples. */
    assumed: string;
    /** The filters undo a transmitter's faults, which the ideal levels leave out. */
    forHardware: boolean;
    onbackoff: (backOffDb: number) => void;
  }

  const { preview, zone, assumed, forHardware, onbackoff }: Props = $props();

  const { files, bytes, samples, timing, fullScale, levels, peak, notches, notes, load, firstPulses } =
    $derived(preview);
  const real = $derived(realLevelsIn(levels));
  const { spectrum, spectrumCurves } = $derived(preview);
  const curves = $derived(
    (['transmitted', 'written'] as const).flatMap((how, colour) => {
      const curve = spectrumCurves[how];
      return curve ? [{ ...curve, label: `As ${how}`, colour }] : [];
    }),
  );
  const within = $derived(zone ? `, |k| < ${zone}` : '');
</script>

<p>
  <strong>{formatCount(samples)} samples</strong> ({Number.isInteger(timing.samplesPerChip)
    ? formatCount(timing.samplesPerChip)
    : formatNumber(timing.samplesPerChip, 6)} a chip,
  {sampleIntervals(timing).map(formatCount).join(' / ')} a PRI), <strong>{formatBytes(bytes)}</strong> in {files.length} files
</p>
{#each notes as note (note)}
  <p class="note warning row">
    <span class="grow">{note}</span>
    {#if peak && note === peakText(peak)}
      <button type="button" class="small" onclick={() => onbackoff(peak.backOffDb)}>
        Back off {formatDb(peak.backOffDb)}
      </button>
    {/if}
  </p>
{/each}
<div class="plots">
  {#each firstPulses as pulse, c (c)}<PulsePlot polarisation={'VH'[c]} {pulse} {fullScale} />{/each}
</div>
<div class="levels">
  {#if real}
    <LevelTable
      name="Real levels"
      heads={[`In a real radar, ${dopplerText(real.doppler)}${within}`, 'As designed', 'As exported']}
      rows={realLevelTable(real)}
    />
    <p class="muted">{assumed}</p>
  {/if}
  <LevelTable
    name="Levels"
    heads={[`Doppler between pulses only${within}`, 'Ideal', 'As quantised']}
    rows={levelTable(levels, firstPulses.length > 1, preview.receiver.kind)}
  />
  {#if forHardware}<p class="muted">
      These leave out the transmitter that the filters are designed for, so plan with the levels in a real radar.
    </p>{/if}
  {#if notches.length > 0}
    <LevelTable name="Notches" heads={['Notch', 'Asked for', 'As quantised']} rows={notchTable(notches)} />{/if}
</div>
{#if curves.length > 0}
  <div class="plots spectrum">
    <SpectrumPlot title="Spectrum" {curves} band={curves[0].band} mask={spectrum.mask} legend />
  </div>
  <LevelTable
    name="Spectrum"
    heads={['Spectrum', 'As transmitted', 'As written']}
    rows={emissionRows(spectrum.transmitted, spectrum.written)}
    width={220}
  />
{/if}
{#if spectrum.missing}<p class="muted">{spectrum.missing}</p>{/if}
<p class="muted">{receiverSummary(preview.receiver)}</p>
{#if peak && !notes.includes(peakText(peak))}<p class="muted">{peakText(peak)}</p>{/if}
<table aria-label="Files">
  <thead><tr><th style:width="42%">File</th><th>Holds</th><th class="number">Size</th></tr></thead>
  <tbody>
    {#each files as file (file.name)}
      <tr>
        <th scope="row" class="mono">{file.name}</th>
        <td class="muted">{file.holds}</td>
        <td class="number">{formatBytes(file.bytes)}</td>
      </tr>
    {/each}
  </tbody>
</table>
<details>
  <summary>How to load them</summary>
  <!-- A step that is no sentence is a command. -->
  {#each load as step, i (i)}<p class:mono={!/[.:]$/.test(step)}>{step}</p>{/each}
</details>

<style>
  .plots {
    display: grid;
    flex: 1 0 180px;
    grid-auto-columns: 1fr;
    grid-auto-flow: column;
    grid-template-rows: minmax(0, 1fr);
    gap: 8px;
  }

  .spectrum {
    flex-basis: 240px;
  }

  .note button {
    color: var(--text);
  }

  .levels {
    display: grid;
    gap: 8px;
  }

  .mono,
  details p {
    overflow-wrap: anywhere;
  }

  details p {
    margin: 4px 0 0 14px;
  }
</style>
