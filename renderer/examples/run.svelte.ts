import type { JobName, Output, Sent } from '../../shared/contract/index.ts';
import { messageOf } from '../../shared/errors.ts';
import { call } from '../host/host.ts';
import { jobs } from '../state/jobs.svelte.ts';
import type { Example, Findings, Lab } from './example.ts';

class Stopped extends Error {}

/** One run of an example. It goes on while the dialog is closed, and its jobs show in the jobs panel. */
export class ExampleRun {
  findings = $state.raw<Findings>({ blocks: [] });
  status = $state<'running' | 'done' | 'stopped' | 'failed'>('running');
  error = $state<string>();
  private jobId = $state<string>();
  private stopping = false;

  /** The job that it waits for. */
  readonly job = $derived(jobs.find(this.jobId));

  constructor(
    example: Example,
    readonly whole: boolean,
  ) {
    void this.follow(example);
  }

  async stop(): Promise<void> {
    if (this.status !== 'running') return;
    this.stopping = true;
    if (this.jobId) await jobs.stop(this.jobId);
  }

  private async follow(example: Example): Promise<void> {
    const lab: Lab = {
      call: async (name, input) => {
        if (this.stopping) throw new Stopped();
        return call(name, input);
      },
      job: (name, input, title) => this.runJob(name, input, title),
    };
    try {
      for await (const findings of example.run(lab, this.whole)) this.findings = findings;
      this.status = 'done';
    } catch (error) {
      this.status = this.stopping ? 'stopped' : 'failed';
      if (!this.stopping) this.error = messageOf(error);
    }
  }

  private async runJob<N extends JobName>(operation: N, input: Sent<N>, title: string): Promise<Output<N>> {
    if (this.stopping) throw new Stopped();
    const id = (this.jobId = await call('startJob', { operation, input, title, background: true }));
    try {
      if (this.stopping) throw new Stopped();
      const output = await jobs.result<N>(id);
      // The jobs panel has a Stop of its own, and `jobs.list` may lag behind it.
      const { jobs: now } = await call('watchJobs', { revision: -1 });
      if (now.find((job) => job.id === id)?.status === 'done') return output;
      this.stopping = true;
      throw new Stopped();
    } finally {
      await jobs.forget(id);
    }
  }
}
