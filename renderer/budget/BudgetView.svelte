<!-- @component What Doppler and each error of the hardware allow the selected waveform, always in the physical model. -->

<script lang="ts">
  import { untrack } from 'svelte';
  import {
    BUDGET_DEFAULTS,
    BUDGET_MEASURES,
    budgetRequestSchema,
    USUAL_DRIVE_TOLERANCE_DB,
    type BudgetRequest,
    type ErrorBudget,
  } from '../../shared/analysis/error-budget/request.ts';
  import {
    droopText,
    MEASURE_NAMES,
    NO_ERRORS,
    rowSetting,
    SOURCE_NAMES,
    verdict,
    whyAbsent,
  } from '../../shared/analysis/error-budget/text.ts';
  import { ownZone, rateRatio } from '../../shared/analysis/shared-delay.ts';
  import { modelSchema, physicalHardware } from '../../shared/waveform/model.ts';
  import { waveformSpec } from '../../shared/waveform/waveform.ts';
  import { JobRunner } from '../state/job-runner.svelte.ts';
  import { workbench } from '../state/workbench.svelte.ts';
  import Field from '../ui/Field.svelte';
  import ProgressBar from '../ui/ProgressBar.svelte';
  import Segmented from '../ui/Segmented.svelte';
  import Select from '../ui/Select.svelte';
  import BarPlot from './BarPlot.svelte';
  import { scaleOf, type Bar } from './bars.ts';

  const { shape } = budgetRequestSchema;
  const { selected, radar, model } = $derived(workbench);
  const { doppler: range, zone } = $derived(workbench.view);
  const settings = $derived(workbench.project.errorBudget ?? { ...BUDGET_DEFAULTS, measure: 'anyFilterDb' as const });
  const { tapBits, droopToleranceDb, phaseDroopTolerance, measure } = $derived(settings);
  const driveToleranceDb = $derived(workbench.project.errorBudget?.driveToleranceDb);
  const set = (change: Partial<NonNullable<typeof workbench.project.errorBudget>>): void =>
    workbench.edit({ errorBudget: { ...settings, ...change } });
  const runner = new JobRunner();
  let answer = $state.raw<{ request: BudgetRequest; budget: ErrorBudget; name: string; colour: number }>();

  const request = $derived.by((): BudgetRequest | undefined => {
    const hardware = physicalHardware(radar, model);
    if (!selected) return undefined;
    const lags = ownZone(zone ?? undefined, rateRatio(selected, radar));
    const waveform = waveformSpec(selected.code, selected);
    return {
      ...waveform,
      hardware,
      range,
      zone: lags,
      tapBits,
      droopToleranceDb,
      phaseDroopTolerance,
      driveToleranceDb,
    };
  });

  function compute(asked = request): void {
    if (!asked || !selected) return;
    const { name, colour } = selected;
    void runner.run(async ({ wholeJob }) => {
      answer = { request: asked, name, colour, budget: await wholeJob('errorBudget', asked, 'Error budget') };
    });
  }

  $effect(() => {
    const asked = request;
    untrack(() => compute(asked));
    return runner.cancel;
  });

  const bars = $derived.by((): Bar[] => {
    if (!answer) return [];
    const { budget, request: asked } = answer;
    return [
      { name: NO_ERRORS[0], setting: NO_ERRORS[1], level: budget.atRestDb },
      ...budget.rows.map((row): Bar => ({
        name: SOURCE_NAMES[row.source],
        setting: rowSetting(row, asked),
        level: row.counts ? row[measure] : whyAbsent(row, asked),
        role: row.source === budget.limitedBy[measure] ? 'limit' : undefined,
      })),
      { name: 'All together', setting: '', level: budget.together[measure], role: 'total' },
    ];
  });

  const sweep = $derived(
    (answer?.budget.tolerances ?? []).map((one): Bar => ({
      name: droopText(one.droopToleranceDb, one.phaseDroopTolerance, '±'),
      setting: '',
      level: one[measure],
      role: one.multiple === 1 ? 'chosen' : undefined,
    })),
  );
  const lagsText = $derived(answer?.request.zone ? `only lags under ${answer.request.zone}` : 'every lag');
  const scale = $derived(scaleOf([...bars, ...sweep]));
</script>

<div class="toolbar">
  <div class="waveform">
    <Select
      inline
      label="Budget of"
      value={selected?.id ?? ''}
      options={workbench.waveforms.map(({ id, name }) => [id, name] as const)}
      onchange={(id) => workbench.select(id)}
    />
  </div>
  <Segmented
    label="Level"
    options={BUDGET_MEASURES.map((one) => [one, MEASURE_NAMES[one]] as const)}
    value={measure}
    onchange={(measure) => set({ measure })}
  />
</div>
<div class="toolbar">
  <Field
    --width="44px"
    inline
    label="Tap bits"
    kind="count"
    check={shape.tapBits}
    value={tapBits}
    onchange={(tapBits) => set({ tapBits })}
  />
  <Field
    inline
    label="Droop known to ±"
    kind="decibels"
    check={shape.droopToleranceDb}
    value={droopToleranceDb}
    onchange={(droopToleranceDb) => set({ droopToleranceDb })}
  />
  <Field
    --width="64px"
    inline
    label="Its phase to ±"
    kind="angle"
    degrees
    digits={3}
    check={shape.phaseDroopTolerance}
    value={phaseDroopTolerance}
    onchange={(phaseDroopTolerance) => set({ phaseDroopTolerance })}
  />
  {#if model.amplifier}
    <Field
      inline
      label="Drive to ±"
      kind="decibels"
      check={shape.driveToleranceDb}
      value={driveToleranceDb ?? USUAL_DRIVE_TOLERANCE_DB}
      onchange={(driveToleranceDb) => set({ driveToleranceDb })}
    />
  {/if}
  <Field
    --width="64px"
    inline
    label="Jitter, rms"
    kind="angle"
    degrees
    digits={3}
    whenEmpty="none"
    check={modelSchema.shape.jitter}
    value={model.jitter}
    onchange={(jitter) => workbench.edit({ model: { ...model, jitter } })}
  />
</div>

<div class="row verdict">
  {#if runner.busy}
    <ProgressBar fraction={runner.job?.fraction} label="Error budget" width={160} />
    <button onclick={runner.stop}>Stop</button>
  {:else if runner.error}
    <p class="note error grow" role="alert">{runner.error}</p>
  {:else if runner.status === 'stopped'}
    <p role="status">Stopped.</p>
    <button onclick={() => compute()}>Compute</button>
  {:else if answer}
    <p role="status">{[verdict(answer.budget, measure), ...answer.budget.notes].join(' ')}</p>
  {/if}
</div>

<section class="stack grow" class:old={runner.busy} aria-label="Error budget" aria-busy={runner.busy}>
  {#if answer && (runner.busy || runner.status === 'done')}
    <div class="bars">
      <BarPlot
        title="{answer.name}: one error at a time, {MEASURE_NAMES[measure].toLowerCase()}, {lagsText}"
        {bars}
        {scale}
        colour={answer.colour}
      />
    </div>
    {#if sweep.length}
      <div class="sweep">
        <BarPlot title="If the droop is known only to" bars={sweep} {scale} colour={answer.colour} />
      </div>
    {/if}
  {/if}
</section>

<style>
  .waveform :global(select) {
    max-width: 300px;
  }

  .verdict {
    flex: none;
    min-height: 28px;
  }

  [role='status'] {
    font-weight: 600;
  }

  section {
    min-height: 440px;
  }

  .old {
    opacity: 0.5;
  }

  .bars {
    flex: 2;
    min-height: 280px;
  }

  .sweep {
    flex: 1;
    min-height: 150px;
  }
</style>
