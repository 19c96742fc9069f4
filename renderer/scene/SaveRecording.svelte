<!-- @component Saves the selected waveform's echoes of a scene, for the Recording tab or another receiver. -->
<script lang="ts">
  import type { Scene } from '../../shared/analysis/scene/scene.ts';
  import { safeFileName } from '../../shared/io/file-name.ts';
  import { waveformSpec } from '../../shared/waveform/waveform.ts';
  import { host } from '../host/host.ts';
  import { sampleRateFor } from '../recording/waveform-request.ts';
  import { JobRunner, type JobSteps } from '../state/job-runner.svelte.ts';
  import { notices } from '../state/notices.svelte.ts';
  import { workbench } from '../state/workbench.svelte.ts';

  const { scene }: { scene: Scene } = $props();
  const runner = new JobRunner({ onerror: (error) => notices.fail(error) });

  async function save({ wholeJob }: JobSteps): Promise<void> {
    const { selected, model } = workbench;
    if (!selected) return;
    const { name, code } = selected;
    const radar = { ...workbench.radar, sampleRate: sampleRateFor(selected) };
    const input = { waveform: waveformSpec(code, selected), radar, model, scene, name };
    const archive = await wholeJob('sceneRecording', input, 'Recording the scene');
    await host.saveFile(`${safeFileName(name)}-scene.sigmf`, new Uint8Array(archive));
  }
</script>

<button
  title="One dwell of the selected waveform’s echoes, as SigMF"
  aria-busy={runner.busy}
  onclick={() => runner.run(save)}
>
  Save recording
</button>
