// From a verified capture to filters that are designed for its pulses, in one step.
import type { Code } from '../../shared/codes/code.ts';
import { accumulate, energy, scale } from '../../shared/dsp/sequence.ts';
import { formatQuantity } from '../../shared/format.ts';
import { readManifest } from '../../shared/io/capture/manifest.ts';
import type { VerifyInput } from '../../shared/io/capture/verify.ts';
import { requestFromManifest } from '../../shared/io/export/rebuild.ts';
import type { ExportRequest } from '../../shared/io/export/request.ts';
import { sameData } from '../../shared/io/project/same-data.ts';
import { buildSchedule } from '../../shared/waveform/schedule/build.ts';
import { requestFor, startingSettings, useFilters } from '../receiver/design.svelte.ts';
import type { JobSteps } from '../state/job-runner.svelte.ts';
import { notices } from '../state/notices.svelte.ts';
import { workbench, type ComparedWaveform } from '../state/workbench.svelte.ts';

function isSameCode({ sequences: a }: Code, { sequences: b }: Code): boolean {
  if (a.length !== b.length || a[0].re.length !== b[0].re.length) return false;
  return a.every((x, m) => energy(accumulate(scale(x, -1), b[m])) < 1e-12 * energy(x));
}

/** The project's waveform that sends what was exported. It is added if there is none. */
function exportedWaveform({
  code,
  schedule,
  radar,
  chips,
  rollOff,
  pulsePhases,
}: ExportRequest): ComparedWaveform | undefined {
  const orderOf = (spec: ExportRequest['schedule']): unknown => {
    const { v, h } = buildSchedule(spec, code.sequences.length);
    return [v, h];
  };
  const known = [workbench.selected ?? [], workbench.waveforms]
    .flat()
    .find(
      (one) =>
        isSameCode(one.code, code) &&
        sameData(orderOf(one.schedule), orderOf(schedule)) &&
        (one.chips ?? 'rectangular') === chips &&
        sameData(one.pulsePhases, pulsePhases) &&
        (one.chipRate ?? workbench.radar.chipRate) === radar.chipRate,
    );
  if (known) return known;
  const shape = chips === 'rectangular' ? {} : { chips, rollOff };
  const inProject = workbench.codes.find((one) => isSameCode(one, code));
  const id = workbench.compare(inProject ?? code, schedule, { ...shape, pulsePhases, chipRate: radar.chipRate });
  return workbench.waveforms.find((one) => one.id === id);
}

/** Gives the exported waveform the capture as its measured pulses, and filters that are designed for them. */
export async function redesignOnCapture(input: VerifyInput, { wholeJob }: JobSteps): Promise<void> {
  const { captures, sampleRate, options } = input;
  const exported = requestFromManifest(readManifest(input.manifest).json);
  const { code, schedule, radar, chips, doppler } = exported;
  const { measured } = await wholeJob(
    'measurePulses',
    {
      sequences: code.sequences,
      schedule,
      chips,
      chipRate: radar.chipRate,
      pri: radar.pri,
      captures,
      sampleRate,
      options,
    },
    'Measuring the pulses',
  );
  const isRetimed = radar.pri !== workbench.radar.pri || !sameData(radar.stagger, workbench.radar.stagger);
  if (isRetimed) workbench.edit({ radar: { ...workbench.radar, pri: radar.pri, stagger: radar.stagger } });
  const found = exportedWaveform(exported);
  if (!found) return;
  const waveform = { ...found, measured };
  const settings = { ...startingSettings(waveform), chooseOrder: false };
  const request = requestFor(waveform, { ...settings, range: doppler ?? settings.range });
  const design = await wholeJob(
    'designReceiver',
    { ...request, zone: exported.zone ?? request.zone },
    `Filters for ${found.name}`,
  );
  useFilters(waveform, design, found.id, settings.zone);
  const notes = [
    `${found.name} now has filters for its measured pulses. Export it again for the new taps.`,
    isRetimed && `The radar’s PRI is now the export’s, ${formatQuantity(radar.pri, 'time')}.`,
    ...design.notes,
  ];
  notices.tell(notes.filter(Boolean).join(' '));
}
