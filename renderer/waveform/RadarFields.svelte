<!-- @component The radar's parameters, and what they come to for the selected waveform. -->
<script lang="ts">
  import { chipCount } from '../../shared/codes/code.ts';
  import type { Radar } from '../../shared/waveform/radar.ts';
  import { requiredDoppler } from '../../shared/waveform/requirements.ts';
  import { foldNote } from '../../shared/waveform/timing.ts';
  import { waveformSpec } from '../../shared/waveform/waveform.ts';
  import { Query } from '../state/query.svelte.ts';
  import { workbench } from '../state/workbench.svelte.ts';
  import Facts from '../ui/Facts.svelte';
  import RadarField from './RadarField.svelte';
  import WaveSpeedFields from './WaveSpeedFields.svelte';
  import { radarFacts } from './radar-facts.ts';

  const {
    names = ['carrier', 'pri', 'chipRate', 'sampleRate', 'waveSpeed'],
  }: { names?: Exclude<keyof Radar, 'stagger' | 'recovery'>[] } = $props();

  const { radar, selected, project } = $derived(workbench);
  const sampled = $derived(selected?.code.sampling && waveformSpec(selected.code, selected));
  const compression = new Query('compression', () => sampled);
  const facts = $derived(
    radarFacts(
      { ...radar, chipRate: selected?.chipRate ?? radar.chipRate },
      selected && chipCount(selected.code),
      sampled ? (compression.value?.resolution ?? null) : 1,
    ),
  );
  const aliased = $derived(project.requirements && foldNote(requiredDoppler(project.requirements, radar), radar));
</script>

<div class="fields">
  {#each names as name (name)}
    {#if name === 'waveSpeed'}
      <WaveSpeedFields
        value={radar.waveSpeed}
        onchange={(waveSpeed) => workbench.edit({ radar: { ...radar, waveSpeed } })}
      />
    {:else}
      <RadarField {name} />
    {/if}
  {/each}
</div>
<div class="facts"><Facts rows={facts} /></div>
{#if aliased}<p class="note" role="status">{aliased}</p>{/if}

<style>
  .facts,
  p {
    font-size: 12px;
  }
</style>
