// A train is a few distinct pulses and silence, so each is encoded once and its bytes are repeated.
import { zeros, type Sequence } from '../../dsp/sequence.ts';
import { startsOf } from '../../waveform/stagger.ts';
import type { ByteSource } from './byte-source.ts';

/** A pulse as the converter plays it: quantised, with full scale at 1. */
export interface PlayedPulse {
  /** `x`, `-~y` and so on. */
  name: string;
  /** Of the offset at its first sample and of the phase code together, in cycles. Pulses of one name and phase are the same. */
  phase?: number;
  /** Values [from, to). They are made on each call, so that a long code's variants take no memory. */
  values(from: number, to: number): Sequence;
  /** Samples that each value lasts (a zero-order hold): a rectangular chip's width, or 1. */
  hold: number;
  samples: number;
}

/** The samples of one channel: `pulses`, each followed by its gap of zeros, all `repeats` times over. */
export interface SampleStream {
  /** The name of its file, without the extension. */
  stem: string;
  holds: string;
  pulses: PlayedPulse[];
  /** One for all the pulses, or one for each. */
  gap: number | number[];
  repeats: number;
  /** Whether its first pulse starts a train. */
  startsTrain: boolean;
  /** Trains in `pulses`, if more than one: an offset makes each repeat differ. */
  trains?: number;
  /** For values that are no signal in time: their name, and their dimensions with the fastest last. */
  array?: { name: string; shape: number[] };
}

export interface Markers {
  /** High during each pulse. */
  gate: boolean;
  /** High during the first pulse of each train. */
  start: boolean;
}

/** The bytes of consecutive samples, from each channel's values. A sample's bytes depend on no other sample. */
export interface Encoder {
  (channels: Sequence[], markerStates: Markers): Uint8Array;
  /** Whether samples differ in their number of bytes. */
  variableWidth?: boolean;
}

const BLOCK_SAMPLES = 2 ** 15;
/** Encoded pulses that one file keeps; the rest are encoded each time they come. */
const CACHE_BYTES = 32 * 2 ** 20;

/** The zeros after each pulse. */
function gapsOf({ pulses, gap }: SampleStream): number[] {
  return typeof gap === 'number' ? pulses.map(() => gap) : gap;
}

/** The first sample of each of `pulses`, and last that of their next repeat. */
export function streamStarts(stream: SampleStream): number[] {
  const intervals = gapsOf(stream).map((gap) => stream.pulses[0].samples + gap);
  return startsOf(intervals, intervals.length);
}

export function sampleCount(stream: SampleStream): number {
  return streamStarts(stream)[stream.pulses.length] * stream.repeats;
}

/** How many times the file holds its train. */
export function trainCount({ repeats, trains = 1 }: SampleStream): number {
  return repeats * trains;
}

function isTrainStart({ pulses, startsTrain, trains = 1 }: SampleStream, n: number): boolean {
  return startsTrain && n % (pulses.length / trains) === 0;
}

/** Every pulse of the file, with its first sample. */
export function pulseStarts(stream: SampleStream): { pulse: PlayedPulse; at: number; start: boolean }[] {
  const { pulses, repeats } = stream;
  const starts = streamStarts(stream);
  return Array.from({ length: pulses.length * repeats }, (_, n) => ({
    pulse: pulses[n % pulses.length],
    at: Math.floor(n / pulses.length) * starts[pulses.length] + starts[n % pulses.length],
    start: isTrainStart(stream, n),
  }));
}

/** Samples [from, to) of a pulse whose values each last `hold` samples. */
export function zeroOrderHold(pulse: PlayedPulse, hold: number, from: number, to: number): Sequence {
  const first = Math.floor(from / hold);
  const values = pulse.values(first, Math.ceil(to / hold));
  if (hold === 1) return values;
  const block = zeros(to - from);
  for (let m = 0, at = 0; m < values.re.length; m++) {
    const end = Math.min(to, (first + m + 1) * hold) - from;
    for (; at < end; at++) {
      block.re[at] = values.re[m];
      block.im[at] = values.im[m];
    }
  }
  return block;
}

/** Pulses that are sent together, with each value lasting `hold` samples. */
function* encodeBlocks(
  together: PlayedPulse[],
  hold: number,
  markerStates: Markers,
  encode: Encoder,
): Generator<Uint8Array> {
  const samples = (together[0].samples / together[0].hold) * hold;
  for (let from = 0; from < samples; from += BLOCK_SAMPLES) {
    const to = Math.min(samples, from + BLOCK_SAMPLES);
    yield encode(
      together.map((pulse) => zeroOrderHold(pulse, hold, from, to)),
      markerStates,
    );
  }
}

/** The bytes of streams of one timing, interleaved sample by sample. */
export function encodeStreams(streams: SampleStream[], encode: Encoder): ByteSource {
  const [{ pulses, repeats }] = streams;
  const gaps = gapsOf(streams[0]);
  const { hold, samples: width } = pulses[0];
  const silence = (samples: number): Uint8Array =>
    encode(
      streams.map(() => zeros(samples)),
      { gate: false, start: false },
    );
  const silentBytes = silence(1).length;
  const known = new Map<string, ByteSource>();
  const reused = new Set<ByteSource>();
  const encodedPulses = pulses.map((_, n) => {
    const together = streams.map((stream) => stream.pulses[n]);
    const markerStates = { gate: true, start: isTrainStart(streams[0], n) };
    const key = [markerStates.start, together[0].phase, ...together.map(({ name }) => name)].join();
    let encoded = known.get(key);
    if (encoded) reused.add(encoded);
    else {
      let size = encode.variableWidth ? 0 : width * silentBytes;
      // A held value repeats its bytes, so the size comes from encoding each value once.
      if (encode.variableWidth)
        for (const block of encodeBlocks(together, 1, markerStates, encode)) size += block.length * hold;
      known.set(key, (encoded = { size, chunks: () => encodeBlocks(together, hold, markerStates, encode) }));
    }
    return encoded;
  });
  return {
    size: repeats * encodedPulses.reduce((sum, { size }, n) => sum + size + gaps[n] * silentBytes, 0),
    *chunks() {
      const zeroBytes = silence(
        Math.min(
          gaps.reduce((most, gap) => Math.max(most, gap)),
          BLOCK_SAMPLES,
        ),
      );
      const cache = new Map<ByteSource, Uint8Array[]>();
      let room = CACHE_BYTES;
      for (let repeat = 0; repeat < repeats; repeat++) {
        for (const [n, encoded] of encodedPulses.entries()) {
          if ((repeats > 1 || reused.has(encoded)) && !cache.has(encoded) && encoded.size <= room) {
            cache.set(encoded, [...encoded.chunks()]);
            room -= encoded.size;
          }
          yield* cache.get(encoded) ?? encoded.chunks();
          for (let left = gaps[n] * silentBytes; left > 0; left -= zeroBytes.length) yield zeroBytes.subarray(0, left);
        }
      }
    },
  };
}
