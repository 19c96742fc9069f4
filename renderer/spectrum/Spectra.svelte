<!-- @component The compared waveforms' spectra, as the transmitter sends them. -->
<script lang="ts">
  import type { Interval } from '../../shared/dsp/interval.ts';
  import { dialogs } from '../state/dialogs.svelte.ts';
  import { Query } from '../state/query.svelte.ts';
  import { workbench } from '../state/workbench.svelte.ts';
  import Segmented from '../ui/Segmented.svelte';
  import SpectrumPlot from './SpectrumPlot.svelte';
  import { emissionInput } from './emissions.ts';

  const PULSES = [
    [false, 'Mean of the pulses'],
    [true, 'Highest pulse'],
  ] as const;

  let highest = $state<boolean>(false);
  let band = $state.raw<Interval>();
  const spectra = new Query('spectra', () => ({ ...emissionInput(), band, highest }));
  const curves = $derived(
    workbench.waveforms.flatMap(({ name, colour }, i) => {
      const reply = spectra.value?.curves[i];
      return reply?.ok ? [{ ...reply.value, label: name, colour }] : [];
    }),
  );
</script>

<div class="stack" aria-busy={spectra.pending}>
  <div class="row">
    <Segmented label="Spectrum" options={PULSES} bind:value={highest} />
    <button onclick={() => dialogs.open('mask')}>Mask…</button>
  </div>
  <div class="grow">
    <SpectrumPlot
      title="Spectrum as transmitted"
      {curves}
      band={spectra.value?.band ?? [-workbench.radar.chipRate, workbench.radar.chipRate]}
      mask={workbench.mask}
      onzoom={(range) => (band = range)}
    />
  </div>
</div>
