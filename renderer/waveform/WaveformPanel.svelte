<!-- @component The selected waveform: its code, schedule and receiver, the radar, and Export. -->
<script lang="ts">
  import { ownChipRate } from '../../shared/waveform/own-filter.ts';
  import { radarSchema } from '../../shared/waveform/radar.ts';
  import { defaultSchedule } from '../../shared/waveform/schedule/default.ts';
  import {
    CHIP_SHAPE_NAMES,
    CHIP_SHAPES,
    chipSettingsSchema,
    ROLL_OFF,
    type ChipSettings,
  } from '../../shared/waveform/transmitter/chip-shape.ts';
  import MeasuredPulses from '../capture/MeasuredPulses.svelte';
  import WaveformMenu from '../comparison/WaveformMenu.svelte';
  import Swatch from '../plots/Swatch.svelte';
  import ReceiverPanel from '../receiver/ReceiverPanel.svelte';
  import SchedulePanel from '../schedule/SchedulePanel.svelte';
  import { dialogs } from '../state/dialogs.svelte.ts';
  import { sampledChipRate, workbench, type ComparedWaveform } from '../state/workbench.svelte.ts';
  import Field from '../ui/Field.svelte';
  import Select from '../ui/Select.svelte';
  import { unavailable } from '../ui/unavailable.ts';
  import ChirpFields from './ChirpFields.svelte';
  import RadarFields from './RadarFields.svelte';

  const { selected, codes } = $derived(workbench);

  /** The schedule stays unless it was made for another number of sequences, and the chip rate unless the sampling differs. */
  function changeCode({ id, code: old, schedule, chipRate: oldRate }: ComparedWaveform, codeId: string): void {
    const code = codes.find((one) => one.id === codeId) ?? old;
    const fits = code.sequences.length === old.sequences.length;
    const keepsRate = code.sampling?.oversampling === old.sampling?.oversampling && !ownChipRate(code);
    const chipRate = keepsRate ? oldRate : sampledChipRate(code, workbench.radar);
    workbench.editWaveform(id, { codeId, chipRate, schedule: fits ? schedule : defaultSchedule(code) });
  }

  /** Only the physical model shows a chip's shape, and it needs two samples a chip to do so. */
  function changeChips(id: string, chips: ChipSettings['chips']): void {
    if (chips === 'rectangular') return workbench.editWaveform(id, { chips: undefined, rollOff: undefined });
    const { model, project } = workbench;
    workbench.edit({
      waveforms: project.waveforms.map((one) => (one.id === id ? { ...one, chips, rollOff: undefined } : one)),
      model: { ...model, kind: 'physical', oversampling: Math.max(2, model.oversampling) },
    });
  }
</script>

<div class="grow sections">
  {#if selected}
    <section class="stack">
      <div class="row title">
        <h2 class="row grow">Selected waveform <Swatch colour={selected.colour} /></h2>
        <WaveformMenu waveform={selected} label="Actions for this one" />
      </div>
      <div class="fields code">
        <Select
          label="Code"
          value={selected.codeId}
          options={codes
            .filter(({ id, hidden }) => !hidden || id === selected.codeId)
            .map(({ id, name }) => [id, name] as const)}
          onchange={(codeId) => changeCode(selected, codeId)}
        />
        <Field
          label="Own rate"
          term="own rate"
          kind="frequency"
          whenEmpty="radar’s"
          check={radarSchema.shape.chipRate}
          value={selected.chipRate}
          onchange={(chipRate) => workbench.editWaveform(selected.id, { chipRate })}
        />
        <Select
          label="Chip shape"
          value={selected.chips ?? 'rectangular'}
          options={CHIP_SHAPES.map((shape) => [shape, CHIP_SHAPE_NAMES[shape]] as const)}
          onchange={(chips) => changeChips(selected.id, chips)}
        />
        {#if selected.chips === 'band-limited'}
          <Field
            label="Roll-off"
            check={chipSettingsSchema.shape.rollOff.unwrap()}
            value={selected.rollOff ?? ROLL_OFF.usual}
            onchange={(rollOff) => workbench.editWaveform(selected.id, { rollOff })}
          />
        {/if}
      </div>
      {#key selected.id}<ChirpFields waveform={selected} />{/key}
      {#key selected.id}<SchedulePanel waveform={selected} />{/key}
    </section>
    <section class="stack" aria-label="Receiver">
      {#key selected.id}<ReceiverPanel waveform={selected} />{/key}
    </section>
  {/if}
  <section class="stack">
    <h2>Radar</h2>
    <RadarFields />
  </section>
  {#if selected}
    <section class="stack" aria-label="Measured pulses">
      <h2>Measured pulses</h2>
      {#key selected.id}<MeasuredPulses waveform={selected} />{/key}
    </section>
  {/if}
</div>
<section class="row">
  <button
    class="primary grow"
    {@attach unavailable(!selected && 'There is no waveform to export. Press Compare on a code.')}
    onclick={() => dialogs.open('export')}
  >
    Export…
  </button>
  <button onclick={() => dialogs.open('verify')}>Verify…</button>
</section>

<style>
  .sections {
    overflow-y: auto;
  }

  .title {
    margin-block: -4px;
  }

  .code {
    grid-template-columns: 3fr 2fr;
  }

  section {
    gap: 6px;
    padding: 8px 10px;
  }

  * + section {
    border-top: 1px solid var(--line);
  }
</style>
