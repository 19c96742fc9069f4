import { FAMILIES, type FamilyName } from '../../shared/codes/families/index.ts';
import type { FamilyRequest } from '../../shared/codes/families/request.ts';
import type { Radar } from '../../shared/waveform/radar.ts';

export type ClassicRequest = FamilyRequest & { family: FamilyName };

/** A family's usual member. A hyperbolic sweep is made for the radar's carrier. */
export function startingRequest(family: FamilyName, radar?: Pick<Radar, 'chipRate' | 'carrier'>): ClassicRequest {
  const { takes, example } = FAMILIES[family];
  const isWideband = radar && takes.includes('fractionalBandwidth');
  return { family, [takes[0]]: example, ...(isWideband && { fractionalBandwidth: radar.chipRate / radar.carrier }) };
}
