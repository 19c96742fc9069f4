<!-- @component Designs mismatched filters for a waveform, and shows its levels before and after. -->
<script lang="ts">
  import { onDestroy, untrack } from 'svelte';
  import { chipCount } from '../../shared/codes/code.ts';
  import type { ReceiverDesign, ReceiverRequest } from '../../shared/design/receiver/problem.ts';
  import { InputError, messageOf } from '../../shared/errors.ts';
  import { lengthUnits, zoneUnits } from '../../shared/io/numbers/other-units.ts';
  import { sameData } from '../../shared/io/project/same-data.ts';
  import { validate } from '../../shared/validate.ts';
  import { bankDopplers } from '../../shared/waveform/bank.ts';
  import { filterGoalSchema, storedTaps, type FilterGoal } from '../../shared/waveform/receiver-spec.ts';
  import { dopplerPeriod } from '../../shared/waveform/stagger.ts';
  import { waveformSpec } from '../../shared/waveform/waveform.ts';
  import DopplerRange from '../comparison/DopplerRange.svelte';
  import { JobRunner } from '../state/job-runner.svelte.ts';
  import { workbench, type ComparedWaveform } from '../state/workbench.svelte.ts';
  import Dialog from '../ui/Dialog.svelte';
  import Field from '../ui/Field.svelte';
  import ProgressBar from '../ui/ProgressBar.svelte';
  import Select from '../ui/Select.svelte';
  import { unavailable } from '../ui/unavailable.ts';
  import BeforeAndAfter from './BeforeAndAfter.svelte';
  import { hardwareText } from './describe.ts';
  import { canChooseOrder, requestFor, roomForTaps, startingSettings, useFilters } from './design.svelte.ts';

  interface Props {
    waveform: ComparedWaveform;
    preset?: Partial<FilterGoal>;
    onclose: () => void;
  }

  const GOALS = [
    ['psl', 'Minimax'],
    ['isl', 'Least squares'],
  ] as const;
  const { shape } = filterGoalSchema;

  const { waveform, preset, onclose }: Props = $props();
  let form = $state(untrack(() => ({ ...startingSettings(waveform), ...preset })));
  const settings = $derived($state.snapshot(form));
  const runner = new JobRunner();
  onDestroy(runner.cancel);
  let answer = $state.raw<{ request: ReceiverRequest; design: ReceiverDesign }>();
  let failed = $state.raw<ReceiverRequest>();

  const { request, fault } = $derived.by((): { request?: ReceiverRequest; fault?: string } => {
    try {
      return { request: requestFor(waveform, settings) };
    } catch (error) {
      return { fault: messageOf(error) };
    }
  });
  /** An answer to other settings is not shown, nor is a failure. */
  const design = $derived(sameData(answer?.request, request) ? answer?.design : undefined);
  const error = $derived(fault ?? (sameData(failed, request) ? runner.error : undefined));
  const stopping = $derived(runner.job?.status === 'stopping');
  const chips = $derived(chipCount(waveform.code));
  const mayBeSmooth = $derived((form.tapsPerChip ?? (waveform.measured || workbench.model.amplifier ? 2 : 1)) > 1);

  const bankSize = $derived(
    bankDopplers(
      waveform.schedule.pulses,
      settings.range,
      dopplerPeriod(workbench.radar.stagger, waveform.schedule.pulses),
    ).length,
  );
  const noRoom = $derived(
    workbench.noRoomBeside(waveform.id) ??
      (storedTaps(design?.receiver) > roomForTaps() && 'The window has no room for the taps of both.'),
  );

  function checkTaps(taps: number): void {
    validate(shape.taps, taps);
    if (taps < chips) throw new InputError(`Give at least one for each of the ${chips} chips.`);
  }

  const start = (): Promise<void> =>
    runner.run(async ({ job }) => {
      const asked = (failed = request);
      if (!asked) return;
      answer = undefined;
      answer = { request: asked, design: await job('designReceiver', asked, `Filters for ${waveform.name}`) };
    });

  function use(designed: ReceiverDesign, id: string): void {
    useFilters(waveform, designed, id, settings.zone);
    onclose();
  }
</script>

<Dialog title="Design filters for {waveform.name}" open {onclose} width={700} onsubmit={start}>
  <div class="fields" style:--columns={4}>
    <Field
      label="SNR budget"
      term="SNR loss"
      kind="decibels"
      whenEmpty="none"
      check={shape.maxSnrLoss}
      bind:value={form.maxSnrLoss}
    />
    <DopplerRange inline={false} range={settings.range} onchange={(range) => (form.range = range)} />
    <Select
      label="Filters"
      term="bank"
      options={[
        [true, `The bank of ${bankSize}`],
        [false, 'The middle one'],
      ]}
      bind:value={form.bank}
    />
    <Select label="Goal" term="minimax" options={GOALS} bind:value={form.goal} />
    <Field
      label="Taps for each pulse"
      term="taps"
      kind="count"
      units={lengthUnits({ chipRate: waveform.chipRate ?? workbench.radar.chipRate })}
      whenEmpty={mayBeSmooth ? 'chosen' : `${chips}, one a chip`}
      check={checkTaps}
      bind:value={form.taps}
    />
    <Field
      label="Taps a chip"
      kind="count"
      whenEmpty={mayBeSmooth && !form.taps ? 'chosen' : '1'}
      disabled={!!waveform.code.sampling}
      check={shape.tapsPerChip}
      bind:value={form.tapsPerChip}
    />
    <Field
      label="Zone"
      term="zone"
      kind="count"
      units={zoneUnits(workbench.radar)}
      whenEmpty="every lag"
      check={shape.zone}
      bind:value={form.zone}
    />
    <Field
      label="Doppler sidelobe limit"
      term="Doppler sidelobe"
      kind="decibels"
      whenEmpty="none"
      check={shape.maxDopplerSidelobe}
      bind:value={form.maxDopplerSidelobe}
    />
  </div>
  {#if canChooseOrder(waveform)}
    <label class="row tick">
      <input type="checkbox" bind:checked={form.chooseOrder} />
      Choose the order of the pulses too
      <span class="muted">The best for one filter is seldom the best for a bank.</span>
    </label>
  {/if}

  <BeforeAndAfter
    before={waveformSpec(waveform.code, waveform)}
    after={design && waveformSpec(waveform.code, { ...waveform, ...design })}
    region={request && { doppler: settings.range, zone: settings.zone }}
  />

  <div class="outcome stack" aria-busy={runner.busy}>
    {#if runner.busy}
      <ProgressBar label="Design" fraction={runner.job?.fraction} />
      <p class="muted">{stopping ? 'Stopping, with the best filters so far' : (runner.job?.message ?? 'Starting')}…</p>
    {:else if error}
      <p class="note error" role="alert">{error}</p>
    {:else}
      {#each design?.notes ?? [] as note (note)}<p class="note warning" role="status">{note}</p>{/each}
      <p class="muted">
        The filters are designed for {waveform.measured
          ? 'the measured pulses'
          : `the physical transmitter, with ${hardwareText(workbench.model)}`}. The levels hold only if the radar really
        sends those pulses.
      </p>
    {/if}
  </div>

  {#snippet footer()}
    <!-- Always first in the form, so that Enter in a changed field designs again. -->
    <button
      class="primary"
      hidden={runner.busy || design !== undefined}
      {@attach unavailable(!request && (fault ?? 'Correct the settings first.'))}
    >
      Design
    </button>
    {#if runner.busy}
      <button type="button" {@attach unavailable(stopping && 'It is stopping.')} onclick={runner.stop}>Stop</button>
    {:else if design}
      <button type="button" {@attach unavailable(noRoom)} onclick={() => use(design, crypto.randomUUID())}>
        Add to the comparison
      </button>
      <button
        type="button"
        class="primary"
        onclick={() => use(design, waveform.id)}
        {@attach (button) => button.focus()}
      >
        Use these filters
      </button>
    {/if}
  {/snippet}
</Dialog>

<style>
  .tick {
    gap: 6px;
  }

  .tick input {
    margin: 0;
  }

  .outcome {
    flex: none;
    min-height: 52px;
  }
</style>
