<!-- @component For an ended optimisation that left sidelobes: compares its code, and opens the design of its filter. -->
<script lang="ts">
  import { chipCount } from '../../shared/codes/code.ts';
  import type { JobState } from '../../shared/contract/jobs.ts';
  import { codeOfJob } from '../jobs/collect.ts';
  import { dialogs } from '../state/dialogs.svelte.ts';
  import { attempt } from '../state/notices.svelte.ts';
  import { workbench } from '../state/workbench.svelte.ts';

  const { job }: { job: JobState } = $props();

  /** An objective under this is zero, to rounding. */
  const NOTHING_LEFT = 1e-9;

  async function design(): Promise<void> {
    const code = await codeOfJob(job);
    const { goal, zone } = code.recipe.parameters;
    const id = workbench.waveforms.find((one) => one.code.id === code.id)?.id ?? workbench.compare(code);
    // A zone that holds all the code's lags means every lag, and a longer filter has more of them.
    const isZoned = typeof zone === 'number' && zone < chipCount(code);
    const preset = { ...(goal === 'psl' && { goal: 'psl' as const }), ...(isZoned && { zone }) };
    dialogs.open('receiver', { id, goal: preset });
  }
</script>

{#if (job.value ?? 0) > NOTHING_LEFT}
  <button class="small" title="Lower the sidelobes that are left, for some SNR" onclick={() => attempt(design)}>
    Design a filter…
  </button>
{/if}
