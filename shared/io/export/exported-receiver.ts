// An export's train and receiver on the signal path, at its sample rate: what recordings are processed with.
import { dwellReceiver, type DwellReceiver } from '../../analysis/process/dwell-receiver.ts';
import type { Interval } from '../../dsp/interval.ts';
import { remembered } from '../../remembered.ts';
import { asPlayed, matchedToPulses } from '../../waveform/played.ts';
import type { Pulse } from '../../waveform/pulse.ts';
import { roundedTaps } from '../../waveform/rounded-taps.ts';
import { filterDopplers, receivedChain, type AnyReceiver } from '../../waveform/signal-path.ts';
import { ANALOGUE_STAGES, throughStages } from '../../waveform/transmitter/transmit.ts';
import { DEFAULT_MODEL } from '../../waveform/model.ts';
import { pulseStarts, sampleCount, trainCount, zeroOrderHold, type PlayedPulse } from '../formats/sample-stream.ts';
import { planExport, type ExportPlan } from './plan.ts';

/** The same train at baseband. Rounding is kept where it is the same in every pulse. */
function basebandPlan(plan: ExportPlan): ExportPlan {
  const { request, format, chips } = plan;
  const isPlain = !request.offset && !request.real && format.kind !== 'modulator';
  if (isPlain && request.content === 'train') return plan;
  const code = { ...request.code, sequences: chips };
  const untapped = { receiver: undefined, tapFormat: undefined, tapBits: undefined, references: false };
  const plain = { format: 'npy', device: undefined, content: 'train', offset: 0, real: false } as const;
  return planExport({ ...request, ...untapped, ...plain, code });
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
  const { samplesPerChip, chipRate, pri } = timing;
  const played = { pulses: schedule.h ? { V, H } : { V }, samplesPerChip, chipShape: samples.chipShape, margin: 0 };
  const file = asPlayed(plan.chain, played, timing);
  // A band limit cannot be shown at one sample a chip.
  const bandwidth = samplesPerChip >= 2 ? request.hardware?.bandwidth : undefined;
  const transmitter = { ...DEFAULT_MODEL, ...request.hardware, chipRate, pri, bandwidth, jitter: undefined };
  let chain = receivedChain(throughStages(file, ANALOGUE_STAGES, transmitter), receiver ?? request.receiver);
  if (!receiver && !taps) chain = matchedToPulses(chain, file);
  if (!receiver && taps?.bits) {
    const stored = chain.stored.map(({ doppler }) => doppler);
    chain = roundedTaps(chain, stored, taps.bits);
  }
  return dwellReceiver(chain, filterDopplers(chain, range), sampleCount(streams[0]) / trainCount(streams[0]));
}
