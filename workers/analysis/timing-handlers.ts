// Near and far echoes: eclipsing, the second trip, and blind ranges and speeds.
import { idealAmbiguity } from '../../shared/analysis/ambiguity/ideal.ts';
import { nullOrders } from '../../shared/analysis/ambiguity/taylor.ts';
import { blindMap, curveDelays, eclipsedLevels } from '../../shared/analysis/eclipsing.ts';
import { secondTripLevel } from '../../shared/analysis/second-trip.ts';
import { ownZone } from '../../shared/analysis/shared-delay.ts';
import type { ComparisonInput } from '../../shared/contract/analysis.ts';
import type { PoolHandlers } from '../../shared/contract/index.ts';
import type { BlindMap } from '../../shared/contract/timing.ts';
import { toDb } from '../../shared/dsp/decibels.ts';
import { blindRange, chipsOnAir, timelineOf, type Timeline } from '../../shared/waveform/blanking.ts';
import { metresPerChip, thetaToSpeed, type Radar } from '../../shared/waveform/radar.ts';
import { pathAt } from '../../shared/waveform/signal-path.ts';
import { dopplerPeriod, intervalsOf } from '../../shared/waveform/stagger.ts';
import { eachWaveform, type PreparedWaveform } from './prepared-waveform.ts';

const MAP_CELLS = { columns: 240, rows: 160 };
/** A map goes this far past the first blind speed, but to no more than these radians a pulse. */
const MAP_SPEEDS = { share: 1.1, most: 32 * Math.PI };

const physical = (input: ComparisonInput): ComparisonInput => ({
  ...input,
  model: { ...input.model, kind: 'physical' },
});

/** `metres` is the range of one sample, and `last` the longest interval in samples. */
function scaleOf(
  { chain, waveform }: PreparedWaveform,
  shared: Radar,
): { timeline: Timeline; metres: number; last: number; chipRate: number } {
  const { chipRate = shared.chipRate } = waveform;
  const [radar, { samplesPerChip, times }] = [{ ...shared, chipRate }, chain.train];
  const last = Math.round(Math.max(...intervalsOf(radar)) * times.sampleRate);
  return { timeline: timelineOf(chain, radar), metres: metresPerChip(radar) / samplesPerChip, last, chipRate };
}

export const timingHandlers = {
  eclipsing: (input) =>
    eachWaveform(physical(input), (prepared, ratio) => {
      const { chain, waveform, ideal } = prepared;
      const { timeline, metres, last, chipRate } = scaleOf(prepared, input.radar);
      const [path, zone] = [pathAt(chain, input.filterDoppler), ownZone(input.zone, ratio)];
      const delays = curveDelays(path, timeline, last);
      const levels = delays.map(eclipsedLevels(path, timeline, zone));
      const [spaced, even] = [ideal, prepared.stagger ? idealAmbiguity(waveform.sequences, chain.schedule) : ideal].map(
        (ambiguity) => nullOrders(ambiguity, zone).sidelobe,
      );
      return {
        blindRange: blindRange(chipsOnAir(chain) / chipRate, input.radar),
        ranges: Float64Array.from(delays, (delay) => delay * metres),
        lossDb: Float64Array.from(levels, ({ lossDb }) => lossDb),
        sidelobeDb: Float64Array.from(levels, ({ sidelobeDb }) => Math.max(sidelobeDb, toDb(prepared.floor))),
        nullOrder: { spaced, even },
      };
    }),

  secondTrips: (input) => eachWaveform(physical(input), ({ chain }) => secondTripLevel(chain, input.doppler)),

  blindMaps: (input) =>
    eachWaveform(physical(input), (prepared): BlindMap => {
      const { train } = prepared.chain;
      const { timeline, metres, last } = scaleOf(prepared, input.radar);
      const fastest = Math.min(MAP_SPEEDS.share * dopplerPeriod(input.radar.stagger), MAP_SPEEDS.most);
      const levels = blindMap(train, timeline, last, fastest, MAP_CELLS);
      return { ...MAP_CELLS, levels, range: [0, last * metres], speed: [0, thetaToSpeed(fastest, input.radar)] };
    }),
} satisfies Partial<PoolHandlers>;
