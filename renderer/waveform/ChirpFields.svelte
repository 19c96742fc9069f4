<!-- @component A chirp's pulse width and bandwidth. A change makes the chirp again, in its own place. -->
<script lang="ts">
  import { chipCount } from '../../shared/codes/code.ts';
  import { chirpRequestOf, resizedChirp } from '../../shared/codes/families/chirp-size.ts';
  import { familyRequestSchema } from '../../shared/codes/families/request.ts';
  import { messageOf } from '../../shared/errors.ts';
  import { replaceCode } from '../../shared/io/project/edits.ts';
  import { validate } from '../../shared/validate.ts';
  import { radarSchema } from '../../shared/waveform/radar.ts';
  import { call } from '../host/host.ts';
  import { workbench, type ComparedWaveform } from '../state/workbench.svelte.ts';
  import Field from '../ui/Field.svelte';

  const { waveform }: { waveform: ComparedWaveform } = $props();
  const { code, chipRate = workbench.radar.chipRate } = $derived(waveform);
  const request = $derived(chirpRequestOf(code.recipe));
  const size = $derived({
    pulseWidth: chipCount(code) / chipRate,
    bandwidth: chipRate / (code.sampling?.oversampling ?? 1),
  });
  let fault = $state<string>();
  /** What has been asked for and is not yet made, so that a quick second change keeps the first. */
  let asked = $state.raw<typeof size>();

  async function resize(change: Partial<typeof size>): Promise<void> {
    if (!request) return;
    const { id, code: old } = waveform;
    const wanted = (asked = { ...(asked ?? size), ...change });
    try {
      const [before, made] = await Promise.all([
        call('constructFamily', request),
        call('constructFamily', resizedChirp(request, { ...wanted, carrier: workbench.radar.carrier })),
      ]);
      if (asked !== wanted) return;
      const rate = validate(radarSchema.shape.chipRate, wanted.bandwidth * (made.sampling?.oversampling ?? 1));
      // A name that the user gave stays.
      const name = old.name.replace(/ \(\d+\)$/, '') === before.name ? made.name : old.name;
      workbench.edit(replaceCode(workbench.project, id, { ...made, name, id: crypto.randomUUID() }, rate));
      fault = undefined;
    } catch (error) {
      fault = messageOf(error);
    } finally {
      if (asked === wanted) asked = undefined;
    }
  }
</script>

{#if request}
  <div class="fields" aria-busy={asked !== undefined}>
    <Field
      label="Pulse width"
      kind="time"
      check={familyRequestSchema.shape.pulseWidth}
      value={(asked ?? size).pulseWidth}
      onchange={(pulseWidth) => resize({ pulseWidth })}
    />
    <Field
      label="Swept bandwidth"
      kind="frequency"
      check={familyRequestSchema.shape.bandwidth}
      value={(asked ?? size).bandwidth}
      onchange={(bandwidth) => resize({ bandwidth })}
    />
  </div>
  {#if fault}<p class="note error" role="alert">{fault}</p>{/if}
{/if}
