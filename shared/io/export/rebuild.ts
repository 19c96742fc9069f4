// An export's samples again, from its manifest alone.
import * as z from 'zod';
import { zeros, type Sequence } from '../../dsp/sequence.ts';
import { InputError } from '../../errors.ts';
import { validate } from '../../validate.ts';
import { tapsPerChipOf } from '../../waveform/smooth-taps.ts';
import { intervalsWithin } from '../../waveform/stagger.ts';
import { packChips, packedChipsSchema, unpackChips } from './packed-chips.ts';
import { planExport, type ExportPlan } from './plan.ts';
import { exportRequestSchema, type ExportRequest } from './request.ts';
import { sampleCount, streamStarts, zeroOrderHold } from '../formats/sample-stream.ts';

/** `version` is the newest that can be read. */
export const MANIFEST_FORMAT = { format: 'sidelobe-export', version: 2 } as const;

/** The oldest version that holds the export. A reader of version 1 would misread a stagger, pulse phases, an amplifier, MSK or smooth taps. */
export function manifestVersion({ timing, request }: ExportPlan): number {
  const isBent = request.hardware?.amplifier || request.chips === 'msk' || tapsPerChipOf(request.receiver) > 1;
  return timing.stagger || request.pulsePhases || isBent ? 2 : 1;
}

/** The manifest's `design`: a request that gives the same samples. Designed taps have files of their own. */
export function designOf({ request, chips }: ExportPlan): object {
  const { code, receiver, tapFormat, tapBits, ...settings } = request;
  return {
    ...settings,
    measured: undefined,
    scripts: undefined,
    ...(receiver?.kind !== 'designed' && { receiver, tapFormat, tapBits }),
    code: { ...code, filter: undefined, sequences: undefined, chips: packChips(chips) },
  };
}

const headSchema = z.looseObject({ format: z.literal(MANIFEST_FORMAT.format), version: z.number() });
const designSchema = z.looseObject({ code: z.looseObject({ chips: packedChipsSchema }) });

/** Takes a manifest's parsed JSON. Throws InputError unless it holds a whole design. */
export function requestFromManifest(manifest: unknown): ExportRequest {
  const { data } = headSchema.safeParse(manifest);
  if (!data) throw new InputError('This is not the manifest of a Sidelobe export. Its name ends in -manifest.json.');
  if (data.version > MANIFEST_FORMAT.version) {
    throw new InputError(`This manifest is of version ${data.version}, which needs a newer Sidelobe.`);
  }
  if (data.design === undefined) {
    throw new InputError(
      'This manifest is from a Sidelobe that did not record the code’s chips. Export again with the same settings: the samples will be the same.',
    );
  }
  const design = validate(designSchema, data.design);
  const code = { ...design.code, sequences: unpackChips(design.code.chips) };
  return validate(exportRequestSchema, { ...design, code });
}

export interface ExportedSamples {
  plan: ExportPlan;
  /** V and H of a train; the one stream of a pulse table; or a sequencer's segments. */
  channels: number;
  /** Samples in each. */
  length: number;
  /** Samples [from, to) as written, with full scale at 1. Outside the file they wrap round, as a loop does. */
  read(channel: number, from: number, to: number): Sequence;
}

export function exportedSamples(request: ExportRequest): ExportedSamples {
  const plan = planExport(request);
  const { streams } = plan.playback;
  const starts = streamStarts(streams[0]);
  function read(channel: number, from: number, to: number): Sequence {
    const { pulses } = streams[channel];
    const { samples, hold } = pulses[0];
    const out = zeros(to - from);
    for (const { pulse, start } of intervalsWithin(starts, from, to)) {
      const [first, end] = [Math.max(0, from - start), Math.min(samples, to - start)];
      if (first >= end) continue;
      const part = zeroOrderHold(pulses[pulse], hold, first, end);
      out.re.set(part.re, start + first - from);
      out.im.set(part.im, start + first - from);
    }
    return out;
  }
  return { plan, channels: streams.length, length: sampleCount(streams[0]), read };
}
