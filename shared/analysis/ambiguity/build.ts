import type { Sequence } from '../../dsp/sequence.ts';
import { InputError } from '../../errors.ts';
import { remembered } from '../../remembered.ts';
import { DOPPLER_PERIOD } from '../../waveform/doppler.ts';
import { rangeDopplerCoupling } from '../../waveform/echo.ts';
import { MODEL_LIMITS } from '../../waveform/model.ts';
import { pulseLength, pulsesOn, type Pulse } from '../../waveform/pulse.ts';
import { firstBlock } from '../../waveform/repeats.ts';
import type { SignalPath } from '../../waveform/signal-path.ts';
import { aliasedResponse } from './aliased.ts';
import { grouper } from './groups.ts';
import { layoutOf, separateRepeats, type Delays, type Layout } from './layout.ts';
import { peakOf } from './main-lobe.ts';
import { repeatedResponse, RepeatSum } from './repeat-sum.ts';
import { separatedProfiles, separatedResponse, type Overlap } from './separated.ts';
import { spectralResponse } from './spectral.ts';
import {
  channelsOf,
  isCoPolar,
  sidesOf,
  type Ambiguity,
  type Channel,
  type DelayAxis,
  type Response,
  type Surface,
} from './surface.ts';

/** With more groups than this in a channel, summing spectra at each Doppler is quicker than the separated form. */
const MOST_GROUPS = 8;
/** Where a block's taps meet pulses that do not repeat, as under jitter, it is quicker up to one group in this many pulses. */
const PULSES_PER_GROUP = 16;

export interface AmbiguityOptions {
  /** By default, all. */
  delays?: Delays;
  /** Use the separated form for any number of groups. */
  separated?: boolean;
  /** Each pulse's taps meet only the echo that is listed with them, and no neighbour's. */
  alone?: boolean;
}

export interface BuiltAmbiguity extends Ambiguity {
  /** The same taps, steered to another Doppler. The two share their correlations. */
  steeredTo(doppler: number): BuiltAmbiguity;
  /** Which echoes meet which taps in a channel. */
  overlaps(channel: Channel): Overlap[];
}

/** How many folds of Doppler the memory for one waveform holds. Throws InputError if not even one. */
function foldsHeld(overlaps: Overlap[], { terms, lastLag, interpolation, middle }: Layout): number {
  const delays = 2 * (lastLag + 1) * interpolation;
  const size = overlaps.reduce((sum, { groups }) => sum + groups.length * terms * delays, 0);
  if (middle === 0 || size <= MODEL_LIMITS.values) return Math.max(1, Math.floor(MODEL_LIMITS.values / size / 4));
  const times = Math.ceil((10 * size) / MODEL_LIMITS.values) / 10;
  throw new InputError(
    `This waveform is ${times} times too large for the physical model. Lower the oversampling, the duty cycle or the code's length, or use one polarisation.`,
  );
}

function axisOf({ train, mainLobe, mainLobeShift }: SignalPath, channel: Channel, layout: Layout): DelayAxis {
  const { samplesPerChip, delayStep, lastLag, interpolation } = layout;
  const perChip = (samplesPerChip / delayStep) * interpolation;
  return {
    origin: lastLag * interpolation,
    samplesPerChip: perChip,
    mainLobe: Math.ceil(mainLobe * perChip - 1e-9),
    ...(mainLobeShift !== undefined && { mainLobeShift: Math.round(mainLobeShift * perChip) }),
    coupling: isCoPolar(channel) ? perChip * rangeDopplerCoupling(train, sidesOf(channel)[0]) : 0,
  };
}

/**
 * G(k, theta) = sum_n sum_i e_n[i + k] conj(h_n[i]) on every channel, where h_n is the filter's taps for pulse n and
 * e_n is the echo of the pulse as sent, turned by `dopplerPhase`. It is exact to rounding at any Doppler, and a channel
 * is worked out only when it is first asked for.
 */
export function buildAmbiguity(
  path: SignalPath,
  { delays = 'all', separated, alone }: AmbiguityOptions = {},
): BuiltAmbiguity {
  const { train, filter } = path;
  const layout = layoutOf(path, delays, alone);
  const channels = channelsOf(train.pulses);
  const pulsesOf = (channel: Channel): [echoes: Pulse[], taps: Pulse[]] => {
    const [echo, taps] = sidesOf(channel);
    return [pulsesOn(train.pulses, echo), pulsesOn(filter.taps, taps)];
  };
  const isIdeal = train.times.sampleRate === Infinity;
  const group = grouper({ mirror: isIdeal && pulseLength(filter.taps) === pulseLength(train.pulses) });
  const overlaps = remembered((channel: Channel) =>
    layout.neighbours
      .map((neighbour) => ({ neighbour, groups: group(...pulsesOf(channel), neighbour) }))
      .filter(({ groups }) => groups.length > 0),
  );
  const folds = foldsHeld(channels.flatMap(overlaps), layout);
  const axes = remembered((channel: Channel) => axisOf(path, channel, layout));
  const profilesIn = remembered<number, Map<string, Sequence[]>>(() => new Map(), folds);

  const { length } = train.pulses.V;
  const mostGroups = filter.block ? Math.max(MOST_GROUPS, length / PULSES_PER_GROUP) : MOST_GROUPS;
  const repeats = separated ? undefined : separateRepeats(path);
  const block = repeats && firstBlock(path, repeats.pulses);
  const repeated = block && {
    ambiguity: buildAmbiguity(block, { delays }),
    pulses: repeats.pulses,
    sum: new RepeatSum(repeats),
  };

  function separatedIn(fold: number, channel: Channel, doppler: number): Response {
    const [own, known] = [overlaps(channel), profilesIn(fold)];
    // VV and HH often hold the same groups, and then share their profiles.
    const key = JSON.stringify(own.map(({ neighbour, groups }) => [neighbour.time, groups.map(({ key }) => key)]));
    const profiles = known.get(key) ?? separatedProfiles(own, layout, fold * DOPPLER_PERIOD);
    known.set(key, profiles);
    return separatedResponse(own, profiles, doppler, layout, fold * DOPPLER_PERIOD);
  }

  function surfaceOf(channel: Channel, doppler: number): Surface {
    const parts = repeated && { ...repeated, block: repeated.ambiguity.steeredTo(doppler).surface(channel) };
    if (parts?.block.costly)
      return { ...parts.block, ...repeatedResponse(parts.block, parts.sum, doppler), repeats: parts };
    const costly = !separated && overlaps(channel)[0].groups.length > mostGroups;
    const responseIn = (fold: number): Response =>
      costly
        ? spectralResponse(...pulsesOf(channel), doppler, layout, fold * DOPPLER_PERIOD)
        : separatedIn(fold, channel, doppler);
    // With no Doppler within the pulse, one response serves every fold.
    const response = layout.middle === 0 ? responseIn(0) : aliasedResponse(remembered(responseIn, folds));
    return { ...axes(channel), ...response, costly, repeats: parts };
  }

  const steeredTo = (doppler: number): BuiltAmbiguity => ({
    peak: peakOf({ train, filter: { ...filter, doppler } }),
    doppler,
    pulses: train.pulses.V.length,
    channels,
    surface: remembered((channel: Channel) => surfaceOf(channel, doppler)),
    steeredTo,
    overlaps,
  });
  return steeredTo(filter.doppler);
}
