<!-- @component One search's progress, totals and rows. -->
<script lang="ts">
  import { isActive } from '../../shared/contract/jobs.ts';
  import { formatDuration } from '../../shared/radar/duration.ts';
  import { problemSlug } from '../../shared/search/problem.ts';
  import { formatFraction, fractionDone, writeSearchFile } from '../../shared/search/record.ts';
  import { countsText, totalRows } from '../../shared/search/totals.ts';
  import { saveText } from '../host/host.ts';
  import { dialogs } from '../state/dialogs.svelte.ts';
  import { jobs } from '../state/jobs.svelte.ts';
  import { attempt, notices } from '../state/notices.svelte.ts';
  import { workbench } from '../state/workbench.svelte.ts';
  import ResultList from './ResultList.svelte';
  import type { Results } from './results.svelte.ts';

  const { results }: { results: Results } = $props();
  const { table, rowCount, result, error, jobId } = $derived(results);
  const job = $derived(jobs.find(jobId));
  const fraction = $derived(result && fractionDone(result.record));

  const summary = $derived.by(() => {
    if (!result) return rowCount > 0 ? countsText(table.classes[0].problem, table.members, table.classes.length) : '';
    const totals = totalRows(result.record, result.totals).map(([label, value]) => `${label} ${value}`);
    return totals.join(' · ');
  });
  const status = $derived.by(() => {
    if (fraction === 1) return 'Complete';
    if (fraction !== undefined) return `Stopped at ${formatFraction(fraction)}: the list is not complete`;
    if (job?.status === 'stopping') return 'Stopping';
    return job?.secondsLeft === undefined ? job?.message : `About ${formatDuration(job.secondsLeft)} left`;
  });

  function pick(id: number, compare: boolean): void {
    const code = table.code(id);
    if (compare) {
      workbench.compare(code);
      dialogs.close('search');
    } else {
      workbench.addCode(code);
      notices.tell(`Added ${code.name} to the project.`);
    }
  }
</script>

<div class="row head">
  <strong class="grow clip">{job?.title}</strong>
  {#if !error}
    <span
      role="status"
      aria-label="Status"
      class={fraction === undefined ? 'muted' : fraction < 1 ? 'warning' : 'good'}
    >
      {status}
    </span>
  {/if}
  {#if job && isActive(job)}
    <progress aria-label="Search progress" {...job.fraction === undefined ? {} : { value: job.fraction }}></progress>
    <button type="button" disabled={job.status === 'stopping'} onclick={() => attempt(() => jobs.stop(jobId))}>
      Stop
    </button>
  {:else if result}
    {@const { record } = result}
    <button
      type="button"
      onclick={() => attempt(() => saveText(`${problemSlug(record.problem)}.json`, writeSearchFile(record)))}
    >
      Save list
    </button>
  {/if}
</div>
{#if error}<p class="note error" role="alert">{error}</p>{/if}
{#if rowCount > 0}
  <ResultList {table} {rowCount} onpick={(id, compare) => attempt(() => pick(id, compare))} />
{:else}
  <p class="empty">{fraction === 1 ? 'There are none.' : 'None found yet.'}</p>
{/if}
<p class="muted totals">
  {summary}
  {#if rowCount > 0 && rowCount < table.members}
    · The list is full at {rowCount.toLocaleString('en')} rows, so later classes show one member each.
  {/if}
</p>

<style>
  .head {
    flex: none;
    min-height: 37px;
    padding-top: 10px;
    border-top: 1px solid var(--line);
  }

  progress {
    width: 160px;
  }

  .empty {
    height: auto;
  }

  .totals {
    min-height: 1.35em;
    font-variant-numeric: tabular-nums;
  }
</style>
