import { Encoder } from 'cbor-x/index-no-eval';

// CBOR carries typed arrays bit for bit, and infinities, which JSON does not.
const codec = new Encoder({ useRecords: false, mapsAsObjects: true, tagUint8Array: true, variableMapSize: true });

export const WIRE_TYPE = 'application/cbor';

export function encodeWire(value: unknown): Uint8Array<ArrayBuffer> {
  return codec.encode(value) as Uint8Array<ArrayBuffer>;
}

export function decodeWire(bytes: Uint8Array): unknown {
  return codec.decode(bytes);
}
