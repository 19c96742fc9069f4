<script lang="ts">
  import type { ExactPhases } from '../../shared/codes/digits.ts';
  import { IEEE_802_11AD_LENGTHS } from '../../shared/codes/pairs/ieee-802-11ad.ts';
  import { exactLengthSchema, setSizeSchema, type ConstructRequest } from '../../shared/contract/construct.ts';
  import { messageOf } from '../../shared/errors.ts';
  import { call } from '../host/host.ts';
  import { dialogs } from '../state/dialogs.svelte.ts';
  import { Query } from '../state/query.svelte.ts';
  import { workbench } from '../state/workbench.svelte.ts';
  import Dialog from '../ui/Dialog.svelte';
  import Field from '../ui/Field.svelte';
  import Segmented from '../ui/Segmented.svelte';
  import Answer from './Answer.svelte';

  const ALPHABETS = [
    [2, 'Binary'],
    [3, '3-phase'],
    [4, '4-phase'],
  ] as const;

  let length = $state(64);
  let phases = $state<ExactPhases>(2);
  let size = $state<number>();
  let building = $state(false);
  let fields = $state<HTMLElement>();

  const open = $derived(dialogs.isOpen('construct'));
  const answers = new Query('existence', () => (open ? { length, phases, size } : undefined));
  /** Why the last construction failed; the next answer clears it. */
  let fault = $derived(answers.answer ? undefined : answers.error);

  async function build(request: ConstructRequest, compare: boolean): Promise<void> {
    const mistyped = fields?.querySelector<HTMLElement>(':invalid');
    if (mistyped && !request.standard) return mistyped.focus();
    building = true;
    try {
      const { code } = await call('construct', request);
      if (compare) workbench.compare(code);
      else workbench.addCode(code);
      dialogs.close('construct');
    } catch (error) {
      fault = messageOf(error);
    } finally {
      building = false;
    }
  }
</script>

<Dialog title="Construct an exact code" width={740} height={640} {open} onclose={() => dialogs.close('construct')}>
  <div class="fields" style:--columns={3} bind:this={fields}>
    <Field label="Length" kind="count" check={exactLengthSchema} bind:value={length} />
    <div class="field">
      <span>Alphabet</span>
      <Segmented label="Alphabet" options={ALPHABETS} bind:value={phases} />
    </div>
    <Field label="Another set size" kind="count" check={setSizeSchema} whenEmpty="none" bind:value={size} />
  </div>
  {#if fault}<p class="note error" role="alert">{fault}</p>{/if}
  <div class="stack" aria-busy={answers.pending || building}>
    {#if answers.answer}
      {@const { input, value } = answers.answer}
      {#each value as answer (answer.size)}
        <Answer
          {answer}
          length={input.length}
          phases={input.phases}
          disabled={building}
          onlength={(nearest) => (length = nearest)}
          onbuild={(compare) => build({ kind: 'set', size: answer.size, length, phases }, compare)}
        />
      {/each}
    {/if}
  </div>
  {#snippet footer()}
    <span class="grow muted">
      {building ? 'Building and verifying…' : 'Every code is verified in integer arithmetic.'}
    </span>
    <span>IEEE 802.11ad</span>
    {#each IEEE_802_11AD_LENGTHS as chips (chips)}
      <button
        title="Compare the standard’s pair of {chips} chips"
        disabled={building}
        onclick={() => build({ kind: 'pair', length: chips, standard: '802.11ad' }, true)}
      >
        Ga/Gb {chips}
      </button>
    {/each}
  {/snippet}
</Dialog>
