<!-- @component The project's emission mask, with every waveform's spectrum and margin under it. Changes apply at once. -->
<script lang="ts">
  import {
    emissionMaskSchema,
    maskCorners,
    maskLevelDb,
    SKIRT_DB,
    SPECTRUM_FLOOR_DB,
    USUAL_MASK_SLOPE,
    type EmissionMask,
  } from '../../shared/analysis/emission-mask.ts';
  import { marginText } from '../../shared/analysis/emission.ts';
  import { messageOf } from '../../shared/errors.ts';
  import { formatDb, significant } from '../../shared/format.ts';
  import { maskPointsText, parseMaskPoints, readMaskFile } from '../../shared/io/numbers/mask-points.ts';
  import { loadFiles } from '../import/sources.ts';
  import Swatch from '../plots/Swatch.svelte';
  import { Query } from '../state/query.svelte.ts';
  import { workbench } from '../state/workbench.svelte.ts';
  import Dialog from '../ui/Dialog.svelte';
  import Field from '../ui/Field.svelte';
  import FileButton from '../ui/FileButton.svelte';
  import Segmented from '../ui/Segmented.svelte';
  import SpectrumPlot from './SpectrumPlot.svelte';
  import { breaksMask, emissionInput } from './emissions.ts';

  const KINDS = [
    ['none', 'No mask'],
    ['roll-off', 'Width and roll-off'],
    ['points', 'Points'],
  ] as const;
  const { shape } = emissionMaskSchema.options[1];
  /** A new mask's width, in the radar's chip rates. */
  const STARTING_WIDTH = 4;

  const { onclose }: { onclose: () => void } = $props();
  const { mask, waveforms, radar } = $derived(workbench);
  const spectra = new Query('spectra', emissionInput);
  const emissions = new Query('emissions', emissionInput);
  const curves = $derived(
    waveforms.flatMap(({ name, colour }, i) => {
      const reply = spectra.value?.curves[i];
      return reply?.ok ? [{ ...reply.value, label: name, colour }] : [];
    }),
  );
  let fault = $state<string>();
  /** The last of each kind, so that a look at another loses nothing. */
  const earlier: Partial<Record<EmissionMask['kind'], EmissionMask>> = {};

  function set(emissionMask?: EmissionMask): void {
    fault = undefined;
    workbench.edit({ emissionMask });
  }

  function choose(kind: (typeof KINDS)[number][0]): void {
    if (mask) earlier[mask.kind] = mask;
    if (kind === 'none') return set();
    const width = Math.min(1e11, STARTING_WIDTH * radar.chipRate);
    const rollOff = earlier['roll-off'] ?? { kind: 'roll-off', width, slope: USUAL_MASK_SLOPE };
    if (kind === 'roll-off') return set(rollOff);
    const edge = Math.min(1e11, ...maskCorners(rollOff).map(Math.abs));
    const points = [1, 2, 5].map((times): [number, number] => [
      times * edge,
      significant(Math.min(SKIRT_DB, maskLevelDb(rollOff, times * edge)), 3),
    ]);
    set(earlier.points ?? { kind, points });
  }

  async function read(take: () => EmissionMask | Promise<EmissionMask>): Promise<void> {
    try {
      set(await take());
    } catch (error) {
      fault = messageOf(error);
    }
  }
</script>

<Dialog title="Emission mask" open {onclose} width={900} height={600}>
  <div class="row">
    <Segmented label="Kind of mask" options={KINDS} value={mask?.kind ?? 'none'} onchange={choose} />
    <FileButton onfiles={(files) => read(async () => readMaskFile((await loadFiles(files))[0]))}>
      Read points from a file…
    </FileButton>
  </div>
  <div class="both grow">
    <div class="stack">
      {#if mask?.kind === 'roll-off'}
        <Field
          label="Whole width at −40 dB"
          kind="frequency"
          check={shape.width}
          value={mask.width}
          onchange={(width) => set({ ...mask, width })}
        />
        <Field
          label="Roll-off in each decade"
          kind="decibels"
          check={shape.slope}
          value={mask.slope}
          onchange={(slope) => set({ ...mask, slope })}
        />
        <Field
          label="Floor"
          kind="decibels"
          whenEmpty={formatDb(SPECTRUM_FLOOR_DB, 0)}
          check={shape.floorDb}
          value={mask.floorDb}
          onchange={(floorDb) => set({ ...mask, floorDb })}
        />
      {:else if mask}
        <label class="field grow">
          <span>Distance from the carrier, and level</span>
          <textarea
            class="mono"
            rows="10"
            spellcheck="false"
            aria-invalid={fault !== undefined}
            value={maskPointsText(mask.points)}
            onchange={({ currentTarget: { value } }) => read(() => parseMaskPoints(value))}></textarea>
        </label>
        <p class="muted">
          Straight lines join the points, and the last level holds. With no negative distance, the mask is mirrored.
        </p>
      {:else}
        <p class="muted">A mask is the most that a licence lets the spectrum be, in dB over its own peak.</p>
      {/if}
      {#if fault}<p class="note error" role="alert">{fault}</p>{/if}
    </div>
    <div class="stack" aria-busy={spectra.pending || emissions.pending}>
      <div class="grow">
        <SpectrumPlot
          title="Spectrum as transmitted"
          {curves}
          {mask}
          band={spectra.value?.band ?? [-radar.chipRate, radar.chipRate]}
        />
      </div>
      <table aria-label="Margins">
        <tbody>
          {#each waveforms as { id, name, colour }, i (id)}
            {@const reply = emissions.value?.[i]}
            <tr>
              <th scope="row"><span class="row"><Swatch {colour} /><span class="clip">{name}</span></span></th>
              {#if reply?.ok === false}
                <td class="error clip" title={reply.message}>{reply.message}</td>
              {:else}
                <td class="number" class:error={reply && breaksMask(reply.value)}>
                  {reply && mask ? marginText(reply.value) : ''}
                </td>
              {/if}
            </tr>
          {/each}
        </tbody>
      </table>
    </div>
  </div>
  {#snippet footer()}
    <button class="primary" onclick={onclose}>Done</button>
  {/snippet}
</Dialog>

<style>
  .both {
    display: grid;
    grid-template: minmax(0, 1fr) / 230px minmax(0, 1fr);
    gap: 16px;
  }

  textarea {
    height: 100%;
    resize: none;
  }

  table {
    width: 100%;
    table-layout: fixed;
  }
</style>
