import type { HeatMapData } from '../../shared/analysis/plot-data.ts';
import type { Output, Sent } from '../../shared/contract/index.ts';
import { call } from '../host/host.ts';
import type { Query } from '../state/query.svelte.ts';
import type { PRINT_DOTS } from './heat.ts';

/** The calls that answer with a map for each waveform. */
type MapCall = 'maps' | 'pulseMaps' | 'scenes';
type MapReply<N extends MapCall> = Extract<Output<N>[number], { ok: true }>['value'];
type Dots = typeof PRINT_DOTS;

/** Computes a map again with up to so many cells. */
export type PrintedMap = (dots: Dots) => Promise<HeatMapData | undefined>;

/**
 * A `HeatMap`'s `printed`: it repeats the query's last request for waveform i alone, at print resolution. `resize`
 * gives the fields of the request that change.
 */
export function printed<N extends MapCall>(
  query: Query<N>,
  i: number,
  resize: (dots: Dots, input: Sent<N>) => Partial<Sent<N>>,
  heatOf: (value: MapReply<N>) => HeatMapData | undefined,
): PrintedMap {
  return async (dots) => {
    if (!query.answer) return undefined;
    const { input } = query.answer;
    const [reply] = await call(query.name, { ...input, ...resize(dots, input), waveforms: [input.waveforms[i]] });
    if (!reply.ok) throw new Error(reply.message);
    return heatOf(reply.value);
  };
}
