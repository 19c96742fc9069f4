<!-- @component Each waveform's levels: in the plotted filter, as the papers count them, and in a real radar's bank. -->
<script lang="ts">
  import { wideRangeNote } from '../../shared/analysis/bank-figures.ts';
  import { motionNotes } from '../../shared/analysis/target-motion.ts';
  import { formatNumber } from '../../shared/format.ts';
  import { DEFAULT_MODEL } from '../../shared/waveform/model.ts';
  import BankOffer from '../receiver/BankOffer.svelte';
  import { assumptionsText } from '../receiver/describe.ts';
  import { BAND_AND_MARGIN_COLUMN, BAND_COLUMN, emissionInput, SKIRT_COLUMN } from '../spectrum/emissions.ts';
  import { dialogs } from '../state/dialogs.svelte.ts';
  import { Query } from '../state/query.svelte.ts';
  import { workbench } from '../state/workbench.svelte.ts';
  import Term from '../ui/Term.svelte';
  import FiguresRow from './FiguresRow.svelte';
  import { ANY_FILTER, BANK_COLUMNS, FILTER_COLUMNS, isForHardware, NULL_ORDER } from './figure-columns.ts';
  import { focus } from './focus.svelte.ts';

  /** px. A narrower table leaves the integrated cross-polar level to the report. */
  const ROOMY = 880;
  /** px. A narrower table has no room for the names beside the figures. */
  const NARROW = 730;
  /** Columns whose titles and figures are short leave their spare room to the names. */
  const SLIM = /filter$|errors$|loss$/;
  const IDEAL_COLUMNS = [{ title: 'Worst level', term: 'ideal level' } as const, NULL_ORDER];

  const { model, waveforms } = $derived(workbench);
  const doppler = $derived(workbench.view.doppler);
  const plotsAreIdeal = $derived(model.kind === 'ideal' && focus.filterDoppler === undefined);
  const plotted = new Query('figures', () => ({ ...focus.comparison(), zone: focus.zone, doppler }));
  /** Filters designed for the hardware have no ideal level, so they are not asked about. */
  const matched = $derived(waveforms.filter((waveform) => !isForHardware(waveform)));
  const ideal = new Query(
    'figures',
    () =>
      plotsAreIdeal ? undefined : { ...workbench.comparison(matched), model: DEFAULT_MODEL, zone: focus.zone, doppler },
    { slow: true, brief: true },
  );
  const emissions = new Query('emissions', emissionInput, { slow: true, brief: true });

  let width = $state(0);
  const narrow = $derived(width > 0 && width < NARROW);
  const columns = $derived(width < ROOMY ? FILTER_COLUMNS.slice(0, -1) : FILTER_COLUMNS);
  const spectrumColumns = $derived([
    workbench.mask ? BAND_AND_MARGIN_COLUMN : BAND_COLUMN,
    ...(width < ROOMY ? [] : [SKIRT_COLUMN]),
  ]);
  const groups = $derived([
    { title: `Plotted filter, ${model.kind} (dB)`, columns },
    { title: 'Ideal model', columns: IDEAL_COLUMNS },
    { title: 'Whole bank, physical model (dB)', columns: BANK_COLUMNS },
    { title: 'Spectrum', columns: spectrumColumns },
  ]);
  const span = $derived(doppler.map((theta) => formatNumber(theta * focus.axes.doppler.scale, 4)).join(' to '));
  const wideRange = $derived(wideRangeNote(doppler, Math.max(...waveforms.map(({ code }) => code.sequences.length))));
</script>

<div bind:clientWidth={width} style:--figure={narrow ? 'auto' : width < ROOMY ? '56px' : '6.3%'}>
  <table aria-label="Figures" aria-busy={plotted.pending || ideal.pending || emissions.pending}>
    {#if narrow}<caption class="over muted">Over {focus.zoneText}, {span} {focus.axes.doppler.unit}</caption>{/if}
    {#if !narrow}<colgroup><col /></colgroup>{/if}
    {#each groups as group, g (g)}
      <colgroup>
        {#each group.columns as { title } (title)}<col
            class="figure"
            class:slim={!narrow && SLIM.test(title)}
            class:band={group.columns === spectrumColumns}
          />{/each}
      </colgroup>
    {/each}
    {#if !narrow}<colgroup><col class="last" /></colgroup>{/if}
    <thead>
      <tr>
        {#if !narrow}
          <th scope="col" rowspan="2" class="over">Over {focus.zoneText},<br />{span} {focus.axes.doppler.unit}</th>
        {/if}
        {#each groups as group, g (g)}
          <th scope="colgroup" class="group first clip" colspan={group.columns.length}>{group.title}</th>
        {/each}
        {#if !narrow}<td rowspan="2"></td>{/if}
      </tr>
      <tr>
        {#each groups as group, g (g)}
          {#each group.columns as column, i (column.title)}
            <th scope="col" class:first={i === 0} class:plan={column === ANY_FILTER}>
              <Term name={column.term}>{column.title}</Term>
            </th>
          {/each}
        {/each}
      </tr>
    </thead>
    <tbody>
      {#each waveforms as waveform, i (waveform.id)}
        <FiguresRow
          {waveform}
          {columns}
          {spectrumColumns}
          emission={emissions.value?.[i]}
          {narrow}
          plotted={plotted.value?.[i]}
          ideal={plotsAreIdeal ? plotted.value?.[i] : ideal.value?.[matched.indexOf(waveform)]}
          error={plotted.error}
        />
      {/each}
    </tbody>
  </table>
  <p class="row muted">
    <span class="grow">Plan with <strong>Any filter</strong>. It assumes {assumptionsText()}.</span>
    <button class="small" aria-label="Change these assumptions" onclick={() => dialogs.open('hardware')}>
      Change…
    </button>
    <button class="small" onclick={() => dialogs.open('mask')}>Mask…</button>
    <BankOffer />
  </p>
  {#if model.kind === 'ideal' && matched.length < waveforms.length}
    <p class="row warning" role="status">
      <span class="grow">The plots use the ideal model, which designed filters are not made for.</span>
      <button class="small" onclick={() => workbench.edit({ model: { ...model, kind: 'physical' } })}>
        Plot the physical model
      </button>
    </p>
  {/if}
  {#if wideRange}<p class="warning" role="status">{wideRange}</p>{/if}
  {#each motionNotes(waveforms, workbench.radar, doppler) as note (note)}<p class="warning" role="status">
      {note}
    </p>{/each}
</div>

<style>
  table {
    width: 100%;
    table-layout: fixed;
    font-size: 12px;
  }

  .figure {
    width: var(--figure);
  }

  .band {
    width: 68px;
  }

  .slim {
    width: 45px;
  }

  .last {
    width: 32px;
  }

  th {
    padding: 0 5px 2px 3px;
    line-height: 1.15;
    text-align: right;
    vertical-align: bottom;
  }

  .over {
    text-align: left;
  }

  .group {
    font-size: 11px;
    padding: 0 2px 2px;
    border-bottom: none;
    text-align: center;
  }

  .first {
    border-left: 1px solid var(--line);
  }

  .plan {
    background: var(--chosen);
    color: var(--text);
    font-weight: 600;
  }

  p {
    margin-top: 3px;
    font-size: 12px;
  }
</style>
