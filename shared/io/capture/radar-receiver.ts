// The receiver that a recording is processed with: from a manifest of any release, or from a waveform's export request.
import * as z from 'zod';
import { dwellReceiver, type DwellReceiver } from '../../analysis/process/dwell-receiver.ts';
import { PROCESS_LIMITS } from '../../analysis/process/limits.ts';
import type { Interval } from '../../dsp/interval.ts';
import { InputError } from '../../errors.ts';
import { formatCount } from '../../format.ts';
import { validate } from '../../validate.ts';
import { asPlayed, matchedToPulses } from '../../waveform/played.ts';
import type { Pulse } from '../../waveform/pulse.ts';
import { speedToTheta, waveSpeedOf } from '../../waveform/radar.ts';
import { receiverName } from '../../waveform/receiver-spec.ts';
import { thetaSchema } from '../../waveform/region.ts';
import { filterDopplers, receivedChain } from '../../waveform/signal-path.ts';
import { receiverOfExport } from '../export/exported-receiver.ts';
import { planExport, type ExportPlan } from '../export/plan.ts';
import { requestFromManifest } from '../export/rebuild.ts';
import type { ExportRequest } from '../export/request.ts';
import type { ImportFile } from '../import/contents.ts';
import { requireListedTrain, requireVerifiable } from './design.ts';
import { among, damageIn, ExportedFiles, type VerifyTools } from './exported-files.ts';
import { readManifest, tapFiles, tapSheetOf, type Manifest } from './manifest.ts';
import { exportedReceiver } from './taps.ts';
import { designFromFiles } from './verify.ts';

/** A manifest, with those of its files that give the taps or the train; or a waveform as it would be exported. */
export type ReceiverSource = { manifest: ImportFile; exported: ImportFile[] } | { waveform: ExportRequest };

/** The Doppler filters that are wanted, in place of the export's. */
export interface WantedFilters {
  /** Radians per pulse. */
  maxDoppler?: number;
  /** Hz */
  maxFrequency?: number;
  /** m/s */
  maxSpeed?: number;
}

export interface RadarReceiver {
  receiver: DwellReceiver;
  name: string;
  /** Whether it is a bank that is stored whole, and so has no filters but its own. */
  isFixed: boolean;
  /** Hz. The least rate is the train's bandwidth: its chip rate, or a sampled pulse's sweep. */
  sampleRate: number;
  leastRate: number;
  offset: number;
  real: boolean;
  carrier?: number;
  waveSpeed: number;
}

function rangeOf(
  { maxDoppler, maxFrequency, maxSpeed }: WantedFilters,
  { carrier, ...radar }: { carrier?: number; pri: number; waveSpeed: number },
): Interval | undefined {
  let theta = maxFrequency === undefined ? maxDoppler : 2 * Math.PI * maxFrequency * radar.pri;
  if (maxSpeed !== undefined) {
    if (!carrier) throw new InputError('The export has no carrier, so a speed gives no Doppler. Use --max-doppler.');
    theta = speedToTheta(maxSpeed, { ...radar, carrier });
  }
  return theta === undefined ? undefined : [-validate(thetaSchema, theta), theta];
}

function requireGates(samplesPerPri: number): void {
  if (samplesPerPri <= PROCESS_LIMITS.gates) return;
  throw new InputError(
    `A PRI of this export has ${formatCount(samplesPerPri)} samples, and a map has at most ${formatCount(PROCESS_LIMITS.gates)} range gates. Export at a lower sample rate.`,
  );
}

function ofPlan(
  plan: ExportPlan,
  wanted: WantedFilters,
  changes: Parameters<typeof receiverOfExport>[1],
): RadarReceiver {
  const { request, timing } = plan;
  const { code, radar, offset, real } = request;
  requireGates(timing.samplesPerPri);
  const scales = { carrier: radar.carrier, waveSpeed: waveSpeedOf(radar) };
  const range = rangeOf(wanted, { ...scales, pri: timing.pri }) ?? changes?.range;
  const receiver = receiverOfExport(plan, { ...changes, range });
  const spec = changes?.receiver ?? request.receiver;
  return {
    ...{ receiver, name: receiverName(request.receiver), sampleRate: timing.sampleRate, offset, real, ...scales },
    isFixed: spec?.kind === 'designed' && spec.filters.length > 1 && !spec.block,
    leastRate: timing.chipRate / (code.sampling?.oversampling ?? 1),
  };
}

const firstReleaseSchema = z.object({ radar: z.object({ carrier: z.number().positive().nullish() }) });

/** The first release recorded no design, and had only the matched filter: its pulses are read from the exported files. */
function ofFirstRelease(
  manifest: Manifest,
  files: ImportFile[],
  tools: VerifyTools,
  wanted: WantedFilters,
): RadarReceiver {
  requireVerifiable(manifest);
  const exported = new ExportedFiles(manifest, files, tools);
  const [harm] = damageIn(exported.present, tools);
  if (harm) throw new InputError(`${harm} This manifest needs it for the design: export again.`);
  const design = designFromFiles(manifest, exported);
  const { table, entries, code, transmitter, sampleRate, samplesPerPri } = design;
  const [V, H] = entries.map((order) =>
    order.map((entry): Pulse => ({ samples: table[entry], reversed: false, gain: 1 })),
  );
  const file = asPlayed(code, { ...design, pulses: entries.length > 1 ? { V, H } : { V }, margin: 0 }, transmitter);
  const chain = matchedToPulses(receivedChain(file), file);
  const carrier = firstReleaseSchema.safeParse(manifest.json).data?.radar.carrier ?? undefined;
  const scales = { carrier, waveSpeed: waveSpeedOf({ waveSpeed: undefined }) };
  const range = rangeOf(wanted, { ...scales, pri: transmitter.pri }) ?? design.range ?? [chain.centre, chain.centre];
  return {
    receiver: dwellReceiver(chain, filterDopplers(chain, range), V.length * samplesPerPri),
    ...{ name: receiverName(), isFixed: false, sampleRate, leastRate: transmitter.chipRate, offset: 0, real: false },
    ...scales,
  };
}

/** Throws InputError if the manifest or a file that it needs is missing or damaged. */
export function radarReceiver(source: ReceiverSource, wanted: WantedFilters, tools: VerifyTools): RadarReceiver {
  if ('waveform' in source) return ofPlan(planExport(source.waveform), wanted, {});
  const manifest = readManifest(source.manifest);
  requireGates(manifest.radar.samplesPerPri);
  if (manifest.design === undefined) return ofFirstRelease(manifest, source.exported, tools, wanted);
  const plan = planExport(requestFromManifest(manifest.json));
  const { entries, chain, request } = plan;
  requireListedTrain(plan, manifest, request.pulsePhases);
  const sheet = tapSheetOf(manifest);
  if (!sheet) return ofPlan(plan, wanted, {});
  const files = among(tapFiles(manifest), source.exported);
  if (files.length < entries.length) {
    const names = [sheet.files.v, sheet.files.h].filter(Boolean).join(' and ');
    throw new InputError(`The receiver’s taps are missing. Keep ${names} with ${manifest.name}.`);
  }
  const [harm] = damageIn(files, tools);
  if (harm) throw new InputError(harm);
  const bytes = files.map(({ file }) => file.bytes);
  const range: Interval = [sheet.filters[0].doppler, sheet.filters[sheet.filters.length - 1].doppler];
  const receiver = exportedReceiver(sheet, bytes, chain.train.times, chain.phases);
  return { ...ofPlan(plan, wanted, { receiver, range }), name: sheet.name };
}
