import type { Sequence } from '../../dsp/sequence.ts';
import type { Encoder } from './sample-stream.ts';

type Put = (view: DataView, at: number, value: number) => void;

const TYPES = {
  i8: [1, (view, at, value) => view.setInt8(at, Math.round(value))],
  i16le: [2, (view, at, value) => view.setInt16(at, Math.round(value), true)],
  i16be: [2, (view, at, value) => view.setInt16(at, Math.round(value), false)],
  f32le: [4, (view, at, value) => view.setFloat32(at, value, true)],
  f64le: [8, (view, at, value) => view.setFloat64(at, value, true)],
} satisfies Record<string, [bytes: number, put: Put]>;
export type NumberType = keyof typeof TYPES;

function pack(planes: Float64Array[], type: NumberType, scale: number): Uint8Array {
  const [size, put] = TYPES[type];
  const bytes = new Uint8Array(planes.length * planes[0].length * size);
  const view = new DataView(bytes.buffer);
  planes.forEach((plane, p) => {
    for (let n = 0; n < plane.length; n++) put(view, (n * planes.length + p) * size, plane[n] * scale);
  });
  return bytes;
}

/** I then Q of each channel in turn, times `scale`. */
export function interleaved(type: NumberType, scale = 1): Encoder {
  const planesOf = ({ re, im }: Sequence): Float64Array[] => [re, im];
  return (channels) => pack(channels.flatMap(planesOf), type, scale);
}

/** I alone, or Q alone. */
export function planar(type: NumberType, plane: keyof Sequence, scale = 1): Encoder {
  return ([x]) => pack([x[plane]], type, scale);
}

/** A byte a sample: bit 0 is the pulse gate and bit 1 the train start. */
export const markerBytes: Encoder = ([x], { gate, start }) =>
  new Uint8Array(x.re.length).fill(Number(gate) | (Number(start) << 1));
