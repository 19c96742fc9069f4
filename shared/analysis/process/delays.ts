/** Of a map's range gates, in seconds. */
export function gateDelays(map: { shape: number[]; firstDelay: number; sampleRate: number }): number[] {
  return Array.from({ length: map.shape[3] }, (_, gate) => map.firstDelay + gate / map.sampleRate);
}
