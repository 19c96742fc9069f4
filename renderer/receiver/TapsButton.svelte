<!-- @component Gives a waveform the user's own filter, from a file. -->
<script lang="ts">
  import { call } from '../host/host.ts';
  import { leadingFiles, loadFiles, withCompanions } from '../import/sources.ts';
  import { attempt, notices } from '../state/notices.svelte.ts';
  import { workbench, type ComparedWaveform } from '../state/workbench.svelte.ts';
  import FileButton from '../ui/FileButton.svelte';

  const { waveform }: { waveform: ComparedWaveform } = $props();

  async function load(chosen: File[]): Promise<void> {
    const { id, code, schedule, receiver: old } = waveform;
    const all = await loadFiles(chosen);
    const { receiver, notes } = await call('importTaps', {
      files: withCompanions(leadingFiles(all).at(0) ?? all[0], all),
      sequences: code.sequences,
      sampling: code.sampling,
      schedule,
      range: workbench.view.doppler,
      dopplerWindow: old?.dopplerWindow,
    });
    workbench.editWaveform(id, { receiver });
    if (notes.length > 0) notices.tell(notes.join(' '));
  }
</script>

<FileButton small title="Use your own filter, from a file" onfiles={(files) => attempt(() => load(files))}>
  Taps…
</FileButton>
