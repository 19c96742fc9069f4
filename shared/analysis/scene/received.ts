// What a radar receives of a scene: the samples that the scene's receiver takes, or a recording of a whole dwell.
import { chipCount } from '../../codes/code.ts';
import { scale, type Sequence } from '../../dsp/sequence.ts';
import { InputError } from '../../errors.ts';
import { formatCount } from '../../format.ts';
import { timelineOf, type Timeline } from '../../waveform/blanking.ts';
import { hardwareOf, MODEL_LIMITS, type Model } from '../../waveform/model.ts';
import { mapPulses, polarisationsOf, pulsesOn, trainEnergy, type Polarisation } from '../../waveform/pulse.ts';
import { metresPerChip, speedToTheta, type Radar } from '../../waveform/radar.ts';
import { signalChain, type SignalChain } from '../../waveform/signal-path.ts';
import { requirePulseFits } from '../../waveform/timing.ts';
import type { WaveformSpec } from '../../waveform/waveform.ts';
import { peakOf } from '../process/dwell-receiver.ts';
import { addClutter, patchOf, type Patch } from './clutter.ts';
import { eclipse, receive, type Echo, type Gates } from './echoes.ts';
import { SCENE_LIMITS, type Scene } from './scene.ts';

/** A scene in the samples of one waveform. */
export interface SampledScene {
  chain: SignalChain;
  timeline: Timeline;
  /** The range that one sample of delay stands for. */
  metres: number;
  echoes: Echo[];
  patches: Patch[];
  /** In the bandwidth of one of the waveform's chips. */
  noise: Scene['noise'];
  /** One receiver's stream of these gates' windows. */
  stream(gates: Gates, receiver: Polarisation): Sequence;
}

/** The chain with its pulses scaled to a mean power of 1, which the noise's level is set against. */
function unitPower({ train, ...rest }: SignalChain, chips: number): SignalChain {
  const all = polarisationsOf(train.pulses).flatMap((polarisation) => pulsesOn(train.pulses, polarisation));
  const by = Math.sqrt((all.length * chips * train.samplesPerChip) / trainEnergy(all));
  return {
    ...rest,
    train: { ...train, pulses: mapPulses(train.pulses, (pulse) => ({ ...pulse, gain: by * pulse.gain })) },
  };
}

export function sampledScene(
  waveform: WaveformSpec,
  radar: Omit<Radar, 'sampleRate'>,
  model: Model,
  scene: Scene,
): SampledScene {
  const { targets, clutter = [], seed } = scene;
  if (targets.length + clutter.length === 0) throw new InputError('The scene is empty. Add a target.');
  const [chips, chipRate] = [chipCount(waveform), waveform.chipRate ?? radar.chipRate];
  requirePulseFits(chips, { ...radar, chipRate });
  const chain = unitPower(signalChain({ ...waveform, stagger: radar.stagger }, hardwareOf(radar, model)), chips);
  const { train } = chain;
  const metres = metresPerChip({ ...radar, chipRate }) / train.samplesPerChip;
  const echoes = targets.map((target) => ({
    ...target,
    delay: target.range / metres,
    theta: speedToTheta(target.speed, radar),
  }));
  const patches = clutter.map((one) => patchOf(one, train, radar, metres));
  // The noise's density is the radar's, so faster chips let more of it in.
  const noise = scene.noise === null ? null : scene.noise + 10 * Math.log10(chipRate / radar.chipRate);
  function stream(gates: Gates, receiver: Polarisation): Sequence {
    const samples = receive(train, gates, echoes, { noise, seed }, receiver);
    addClutter(samples, train, gates, patches, seed, receiver);
    if (scene.eclipsing) eclipse(samples, gates);
    return samples;
  }
  return { chain, timeline: timelineOf(chain, { ...radar, chipRate }), metres, echoes, patches, noise, stream };
}

/**
 * One dwell on V and H, in the physical model, from the start of the first pulse. A target of 0 dB echoes the train with
 * a peak of 1. It has the radar's sample rate if the model can have that.
 */
export function sceneRecording(
  waveform: WaveformSpec,
  radar: Radar,
  model: Model,
  scene: Scene,
): { channels: Sequence[]; sampleRate: number } {
  const chipRate = waveform.chipRate ?? radar.chipRate;
  const perChip = Math.round(radar.sampleRate / chipRate);
  const oversampling = perChip >= 1 && perChip <= MODEL_LIMITS.oversampling ? perChip : model.oversampling;
  const { chain, timeline, stream } = sampledScene(
    waveform,
    radar,
    { ...model, kind: 'physical', oversampling },
    scene,
  );
  const { train, margin } = chain;
  const places = timeline.starts;
  const length = places[places.length - 1];
  if (length > SCENE_LIMITS.samples) {
    throw new InputError(
      `One dwell has ${formatCount(length)} samples, and a scene at most ${formatCount(SCENE_LIMITS.samples)}. Use fewer pulses, or a lower sample rate.`,
    );
  }
  const window = places.reduce((most, place, n) => Math.max(most, place - (places[n - 1] ?? 0)), 0);
  const gates = { first: margin, count: window, window, opens: margin, places, timeline };
  return {
    channels: polarisationsOf(train.pulses).map((receiver) => scale(stream(gates, receiver), 1 / peakOf(train))),
    sampleRate: chipRate * train.samplesPerChip,
  };
}
