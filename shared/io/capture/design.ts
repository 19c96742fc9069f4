// The train that a manifest describes: rebuilt from the design that it records, or else read from the exported files.
import type { Design } from '../../analysis/capture/design.ts';
import { CAPTURE_LIMITS } from '../../analysis/capture/limits.ts';
import { spanOf, type SampleSource } from '../../analysis/capture/sample-source.ts';
import { energy, type Sequence } from '../../dsp/sequence.ts';
import { InputError } from '../../errors.ts';
import { formatCount } from '../../format.ts';
import { MATCHED, receiverName } from '../../waveform/receiver-spec.ts';
import type { Slot } from '../../waveform/schedule/schedule.ts';
import { buildSchedule } from '../../waveform/schedule/build.ts';
import { chipShapeOf, filterChips } from '../../waveform/transmitter/chip-shape.ts';
import { phaseCode, type PulsePhases } from '../../waveform/transmitter/pulse-phases.ts';
import { transmit } from '../../waveform/transmitter/transmit.ts';
import { hardwareOnGrid } from '../export/exported-receiver.ts';
import type { ExportPlan } from '../export/plan.ts';
import { exportedSamples, requestFromManifest } from '../export/rebuild.ts';
import { sampleIntervals, startSamples } from '../formats/timing.ts';
import { tapSheetOf, type Manifest } from './manifest.ts';
import { exportedReceiver } from './taps.ts';

export function entriesOf({ schedule: { v, h } }: Manifest): number[][] {
  return h ? [v, h] : [v];
}

/** Refuses, before any sample is made, a train whose distinct pulses are past the limits. */
export function requireVerifiable({ export: { samplesPerPulse }, schedule }: Manifest): void {
  const { pulseSamples, samples } = CAPTURE_LIMITS;
  if (samplesPerPulse <= pulseSamples && samplesPerPulse * schedule.table.length <= samples) return;
  throw new InputError(
    `A pulse of this train has ${formatCount(samplesPerPulse)} samples. One that is verified has at most ${formatCount(pulseSamples)}, and the distinct ones ${formatCount(samples)} together.`,
  );
}

/** Each entry of the pulse table, from where V's or H's train first sends it. Undefined if a train lacks it. */
export function tableIn(manifest: Manifest, trains: (SampleSource | undefined)[]): Sequence[] | undefined {
  const { radar, schedule, export: written } = manifest;
  const starts = startSamples(radar, schedule.v.length);
  const table = schedule.table.flatMap((_, entry) => {
    const found = entriesOf(manifest).flatMap((order, c) => {
      const [train, from] = [trains[c], starts[order.indexOf(entry)] ?? -1];
      const to = from + written.samplesPerPulse;
      return train && from >= 0 && to <= train.length ? [spanOf(train, from, to)] : [];
    });
    return found.slice(0, 1);
  });
  return table.length === schedule.table.length ? table : undefined;
}

/** From the pulses alone, each as a sequence of its own, with the matched filter under the schedule's weights. */
export function designWith(manifest: Manifest, table: Sequence[]): Design {
  const { radar, code, schedule, levels } = manifest;
  if (!table.every((x) => energy(x) > 0 && Number.isFinite(energy(x)))) {
    throw new InputError(`The exported files do not hold the pulses where ${manifest.name} says that they are.`);
  }
  const { sampleRate, samplesPerChip, samplesPerPri, stagger } = radar;
  const grid = { samplesPerChip, chipShape: chipShapeOf(manifest.export, samplesPerChip) };
  const sequences = table.map((x) => filterChips(x, grid, { firstSample: 0, firstChip: 0, chips: code.chips }));
  const entries = entriesOf(manifest);
  const [v, h] = entries.map((order) => order.map((sequence): Slot => ({ sequence, reversed: false, negated: false })));
  const rates = { chipRate: sampleRate / samplesPerChip, pri: samplesPerPri / sampleRate, stagger };
  return {
    ...{ ...grid, sampleRate, samplesPerPri, stagger, table, entries, chips: code.chips },
    code: transmit({ sequences, stagger }, { v, h, weights: schedule.weights, centre: schedule.centre }),
    transmitter: { ...rates, oversampling: 1, phaseBits: null, amplitudeBits: null },
    receiver: { kind: 'matched' },
    receiverName: receiverName(),
    correlatesWithFile: true,
    zone: levels.zone ?? undefined,
    range: levels.worst.map(({ doppler }) => doppler).find(([from, to]) => from < to),
  };
}

/** Throws InputError unless the plan that a manifest's design gives has the train that the manifest lists. */
export function requireListedTrain(
  { entries, timing }: ExportPlan,
  manifest: Manifest,
  pulsePhases?: PulsePhases,
): void {
  const { radar, schedule } = manifest;
  const planned = [
    entries,
    sampleIntervals(timing),
    timing.sampleRate,
    pulsePhases && phaseCode(pulsePhases, entries[0].length),
  ];
  const listed = [entriesOf(manifest), sampleIntervals(radar), radar.sampleRate, schedule.phases];
  if (JSON.stringify(planned) === JSON.stringify(listed)) return;
  throw new InputError(`${manifest.name} is damaged: its design does not give the train that it lists.`);
}

/**
 * The unrounded samples, so that an exported file's error is that of its format.
 *
 * @param taps - The bytes of the manifest's `tapFiles`, if they are at hand and whole.
 */
export function rebuiltDesign(manifest: Manifest, taps?: Uint8Array[]): Design {
  const request = requestFromManifest(manifest.json);
  const { code, schedule, receiver, offset, real, pulsePhases } = request;
  const trainsOf = (changes: object): SampleSource[] => {
    const played = { ...request, device: undefined, format: 'npy', content: 'train', ...changes } as const;
    const { plan, channels, read } = exportedSamples(played);
    requireListedTrain(plan, manifest, pulsePhases);
    const length = startSamples(plan.timing, schedule.pulses)[schedule.pulses];
    return Array.from({ length: channels }, (_, c) => ({ length, read: (from, to) => read(c, from, to) }));
  };
  const plain = designWith(
    manifest,
    tableIn(manifest, trainsOf({ offset: 0, real: false, pulsePhases: undefined })) ?? [],
  );
  const design: Design = {
    ...plain,
    code: transmit(
      { ...code, chips: request.chips, pulsePhases, stagger: plain.stagger },
      buildSchedule(schedule, code.sequences.length),
    ),
    transmitter: { ...plain.transmitter, ...hardwareOnGrid(request, plain) },
    receiver: receiver ?? MATCHED,
    receiverName: receiverName(receiver),
    correlatesWithFile: !manifest.receiver?.files && !real,
    carried: offset ? { offset, real, channels: trainsOf({}) } : undefined,
  };
  const sheet = tapSheetOf(manifest);
  if (!sheet || !taps) return design;
  const { name, files } = sheet;
  return {
    ...design,
    receiver: exportedReceiver(sheet, taps, design.code.train.times, design.code.phases),
    statedDb: manifest.levels.real?.exported?.ownFilterDb ?? undefined,
    receiverName: files.bits ? `${name}, in taps of ${files.bits} bits` : name,
  };
}
