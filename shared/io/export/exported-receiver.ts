// An export's train and receiver on the signal path, at its sample rate: what recordings are processed with.
import { dwellReceiver, type DwellReceiver } from '../../analysis/process/dwell-receiver.ts';
import type { Interval } from '../../dsp/interval.ts';
import { remembered } from '../../remembered.ts';
import { DEFAULT_MODEL, type Hardware } from '../../waveform/model.ts';
import { asPlayed, matchedToPulses } from '../../waveform/played.ts';
import type { Pulse } from '../../waveform/pulse.ts';
import { roundedTaps } from '../../waveform/rounded-taps.ts';
import { filterDopplers, receivedChain, type AnyReceiver } from '../../waveform/signal-path.ts';
import type { ChipGrid } from '../../waveform/transmitter/chip-shape.ts';
import { pulsePhases } from '../../waveform/transmitter/pulse-phases.ts';
import { ANALOGUE_STAGES, throughStages } from '../../waveform/transmitter/transmit.ts';
import { pulseStarts, sampleCount, trainCount, zeroOrderHold, type PlayedPulse } from '../formats/sample-stream.ts';
import { planExport, type ExportPlan } from './plan.ts';
import type { ExportRequest } from './request.ts';

/** The same train at baseband, without its phase code. Rounding is kept where it is the same in every pulse. */
function basebandPlan(plan: ExportPlan): ExportPlan {
  const { request, format, chips } = plan;
  const isPlain = !request.offset && !request.real && !request.pulsePhases && format.kind !== 'modulator';
  if (isPlain && request.content === 'train') return plan;
  const code = { ...request.code, sequences: chips };
  const untapped = { receiver: undefined, tapFormat: undefined, tapBits: undefined, firTaps: false, references: false };
  const plain = {
    format: 'npy',
    device: undefined,
    content: 'train',
    offset: 0,
    real: false,
    pulsePhases: undefined,
  } as const;
  return planExport({ ...request, ...untapped, ...plain, code });
}

/** What an export assumed of the transmitter, as far as its samples can show that, and but for the jitter. */
export function hardwareOnGrid({ hardware, code }: ExportRequest, grid: ChipGrid): Partial<Hardware> {
  // A band limit cannot be shown at one sample a chip.
  const bandwidth = grid.samplesPerChip >= 2 ? hardware?.bandwidth : undefined;
  // Nor can an amplifier, unless the file holds the chips' edges.
  const amplifier = (grid.chipShape ?? code.sampling) ? hardware?.amplifier : undefined;
  return { ...hardware, bandwidth, amplifier, jitter: undefined };
}

/** Taps from the export's files, and the Dopplers to tune to, in place of the plan's own. */
export interface ReceiverChanges {
  receiver?: AnyReceiver;
  range?: Interval;
}

/** The train is as it is sent: the files' samples through the transmitter that the export assumed, but for its jitter. */
export function receiverOfExport(
  plan: ExportPlan,
  { receiver, range = plan.range }: ReceiverChanges = {},
): DwellReceiver {
  const { request, timing, samples, schedule, taps } = plan;
  const { streams } = basebandPlan(plan).playback;
  const pulseOf = remembered((pulse: PlayedPulse): Pulse => ({
    samples: zeroOrderHold(pulse, pulse.hold, 0, pulse.samples),
    reversed: false,
    gain: 1,
  }));
  const [V, H] = streams.map((stream) =>
    pulseStarts(stream)
      .slice(0, schedule.v.length)
      .map(({ pulse }) => pulseOf(pulse)),
  );
  const { samplesPerChip, chipRate, pri, stagger } = timing;
  const grid = { samplesPerChip, chipShape: samples.chipShape };
  const file = pulsePhases(asPlayed(plan.chain, { ...grid, pulses: schedule.h ? { V, H } : { V }, margin: 0 }, timing));
  const transmitter = { ...DEFAULT_MODEL, ...hardwareOnGrid(request, grid), chipRate, pri, stagger };
  let chain = receivedChain(throughStages(file, ANALOGUE_STAGES, transmitter), receiver ?? request.receiver);
  if (!receiver && !taps) chain = matchedToPulses(chain, file);
  if (!receiver && taps?.bits) {
    const stored = chain.stored.map(({ doppler }) => doppler);
    chain = roundedTaps(chain, stored, taps.bits);
  }
  return dwellReceiver(chain, filterDopplers(chain, range), sampleCount(streams[0]) / trainCount(streams[0]));
}
