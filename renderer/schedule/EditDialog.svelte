<!-- @component A schedule's order and weights as text, to type or paste. -->
<script lang="ts">
  import { untrack } from 'svelte';
  import { nullOrderName } from '../../shared/analysis/ambiguity/taylor.ts';
  import type { Sequence } from '../../shared/dsp/sequence.ts';
  import { messageOf } from '../../shared/errors.ts';
  import { formatDb } from '../../shared/format.ts';
  import { dopplerUnits } from '../../shared/io/numbers/other-units.ts';
  import { parseOrder } from '../../shared/io/numbers/schedule-text.ts';
  import { parsePulseWeights } from '../../shared/io/numbers/weights.ts';
  import { validate } from '../../shared/validate.ts';
  import { speedToTheta, thetaToSpeed } from '../../shared/waveform/radar.ts';
  import { handEdited } from '../../shared/waveform/schedule/edit.ts';
  import { slotName, snrLossDb } from '../../shared/waveform/schedule/schedule.ts';
  import { centreSchema, scheduleSpecSchema, type ScheduleSpec } from '../../shared/waveform/schedule/spec.ts';
  import { stateCount, stateSlots } from '../../shared/waveform/schedule/states.ts';
  import { Query } from '../state/query.svelte.ts';
  import { workbench } from '../state/workbench.svelte.ts';
  import Dialog from '../ui/Dialog.svelte';
  import Field from '../ui/Field.svelte';
  import { unavailable } from '../ui/unavailable.ts';

  interface Props {
    spec: ScheduleSpec;
    sequences: Sequence[];
    onapply: (spec: ScheduleSpec) => void;
    onclose: () => void;
  }

  const { spec, sequences, onapply, onclose }: Props = $props();
  const count = $derived(sequences.length);
  const start = untrack(() => handEdited(spec, count));
  const states = $derived(stateCount(count, start.polarimetric));
  let orderText = $state(start.order.join(' '));
  let weightText = $state(start.weights.every((q) => q === 1) ? '' : start.weights.join(' '));
  let centre = $state(start.centre);

  const MOST_EXPLAINED = 6;
  const key = $derived(
    Array.from({ length: Math.min(states, MOST_EXPLAINED) }, (_, state) => {
      const names = stateSlots(state, 0, count, start.polarimetric).flatMap((slot) =>
        slot ? slotName(slot, count) : [],
      );
      return `${state} sends ${names.length > 1 ? `(${names.join(', ')})` : names[0]}`;
    }).join('; ') + (states > MOST_EXPLAINED ? `, and so on to ${states - 1}` : ''),
  );

  const reading = $derived.by((): { edited?: ScheduleSpec; summary: string } => {
    try {
      const order = parseOrder(orderText, states);
      const weights = weightText.trim() ? parsePulseWeights(weightText) : order.map(() => 1);
      const edited = validate(scheduleSpecSchema, { ...start, pulses: order.length, order, weights, centre });
      return { edited, summary: `${order.length} pulses, SNR loss ${formatDb(snrLossDb(weights), 2)}.` };
    } catch (error) {
      return { summary: messageOf(error) };
    }
  });

  const analysis = new Query(
    'analyze',
    () => reading.edited && { sequences, schedule: reading.edited, zone: workbench.view.zone ?? undefined },
  );
  const nullOrder = $derived(reading.edited && analysis.value?.nullOrder.sidelobe);

  function checkSpeed(speed: number): void {
    validate(centreSchema, speedToTheta(speed, workbench.radar));
  }

  function apply(): void {
    if (!reading.edited) return;
    onapply(reading.edited);
    onclose();
  }
</script>

<Dialog title="Edit the schedule" open {onclose} onsubmit={apply}>
  <label class="field">
    <span>Order</span>
    <textarea class="mono" rows="3" spellcheck="false" bind:value={orderText}></textarea>
  </label>
  <p class="muted">One number a pulse{start.polarimetric ? ', as (V, H)' : ''}: {key}.</p>
  <label class="field">
    <span>Receive weights</span>
    <textarea class="mono" rows="5" spellcheck="false" placeholder="Empty: all equal" bind:value={weightText}
    ></textarea>
  </label>
  <div class="fields">
    <Field
      label="Receiver tuned to"
      kind="speed"
      units={dopplerUnits(workbench.radar, 'speed')}
      digits={6}
      check={checkSpeed}
      value={thetaToSpeed(centre, workbench.radar)}
      onchange={(speed) => (centre = speedToTheta(speed, workbench.radar))}
    />
  </div>
  <p class="note" class:error={!reading.edited} role="status" aria-busy={analysis.pending}>
    {reading.summary}{nullOrder === undefined ? '' : ` Null order: ${nullOrderName(nullOrder)}.`}
  </p>
  {#snippet footer()}
    <button type="button" onclick={onclose}>Cancel</button>
    <button class="primary" {@attach unavailable(!reading.edited && 'Correct the schedule first.')}>Apply</button>
  {/snippet}
</Dialog>

<style>
  textarea {
    resize: vertical;
  }
</style>
