// Where the narrowband model ends. It turns an echo's phase at the carrier's Doppler and holds its delay still, while a
// real echo is the train scaled in time by about 1 + 2 v / c.
import { formatNumber, formatQuantity } from '../format.ts';
import type { Interval } from '../dsp/interval.ts';
import { chipCount, type Code } from '../codes/code.ts';
import { speedToTheta, thetaToSpeed, waveSpeedOf, type Radar } from '../waveform/radar.ts';
import type { WaveformSettings } from '../waveform/waveform.ts';

/** A train, and the fastest target that it meets. */
export interface Motion {
  radar: Pick<Radar, 'carrier' | 'pri' | 'waveSpeed'>;
  /** m/s, either way. */
  speed: number;
  /** Hz. A resolution cell is c / 2B. */
  bandwidth: number;
  /** Seconds. */
  pulseWidth: number;
  pulses: number;
  /** Whether the order, weights or taps were made to cancel over a Doppler range, beyond which levels rise steeply. */
  isDesigned: boolean;
}

export interface MotionEffects {
  /** Resolution cells that the target crosses between the first pulse and the last: 2 v B (N - 1) PRI / c. */
  walk: number;
  /** Resolution cells by which one echo is longer or shorter than its pulse: 2 v B T / c. */
  stretch: number;
  /** The share by which Doppler at the band's edge differs from the carrier's: B / 2 f0. */
  spread: number;
  /**
   * The share by which that spread can raise a designed level at the range's end. The steepest response there is
   * Chebyshev's, whose logarithmic slope is (N - 1)^2 (theta / 2) cot(theta / 2). From pi on nothing cancels.
   */
  edge: number;
}

/** Up to these, levels stay within about 1 dB of those of a time-scaled echo. The tests hold them to a direct simulation. */
export const NARROWBAND_LIMITS: MotionEffects = { walk: 0.08, stretch: 0.08, spread: 0.02, edge: 0.12 };

export function motionEffects({ radar, speed, bandwidth, pulseWidth, pulses, isDesigned }: Motion): MotionEffects {
  const cellsPerSecond = (2 * Math.abs(speed) * bandwidth) / waveSpeedOf(radar);
  const spread = speed === 0 ? 0 : bandwidth / (2 * radar.carrier);
  const half = Math.min(Math.PI, Math.abs(speedToTheta(speed, radar))) / 2;
  return {
    walk: cellsPerSecond * (pulses - 1) * radar.pri,
    stretch: cellsPerSecond * pulseWidth,
    spread,
    edge: isDesigned && half > 0 ? (spread * (pulses - 1) ** 2 * half) / Math.tan(half) : 0,
  };
}

/** What the levels leave out, with its size; undefined where they hold. */
export function motionNote(motion: Motion): string | undefined {
  const { walk, stretch, spread, edge } = motionEffects(motion);
  const effects = [
    walk > NARROWBAND_LIMITS.walk && `it moves ${formatNumber(walk, 2)} resolution cells during the train (range walk)`,
    stretch > NARROWBAND_LIMITS.stretch && `its echo is stretched by ${formatNumber(stretch, 2)} resolution cells`,
    (spread > NARROWBAND_LIMITS.spread || edge > NARROWBAND_LIMITS.edge) &&
      `its Doppler varies by ±${formatNumber(100 * spread, 2)}% across the band`,
  ].filter((effect) => effect !== false);
  if (effects.length === 0) return undefined;
  const speed = formatQuantity(Math.abs(motion.speed), 'speed', 3);
  return `The levels are narrowband, and may be off by 1 dB or more for a target at ${speed}: ${effects.join('; ')}.`;
}

type Sent = Pick<WaveformSettings, 'schedule' | 'receiver' | 'chipRate'> & {
  code: Pick<Code, 'sequences' | 'sampling'>;
};
type Timing = Omit<Radar, 'sampleRate'>;

/** The note of whichever of these waveforms the motion disturbs most. */
export function speedNote(waveforms: Sent[], radar: Timing, speed: number): string | undefined {
  const motions = waveforms.map(({ code, schedule, receiver, chipRate = radar.chipRate }): Motion => {
    const bandwidth = chipRate / (code.sampling?.oversampling ?? 1);
    const isPlain = ['conventional', 'ptm', 'simultaneous'].includes(schedule.kind);
    const isDesigned = !isPlain || receiver?.kind === 'designed' || !!receiver?.dopplerWindow;
    return { radar, speed, bandwidth, pulseWidth: chipCount(code) / chipRate, pulses: schedule.pulses, isDesigned };
  });
  const excess = (motion: Motion): number => {
    const effects = motionEffects(motion);
    return Math.max(
      ...(['walk', 'stretch', 'spread', 'edge'] as const).map((key) => effects[key] / NARROWBAND_LIMITS[key]),
    );
  };
  const [worst] = motions.sort((a, b) => excess(b) - excess(a));
  return worst && motionNote(worst);
}

/** The same for Dopplers in radians per pulse, as a list of no note or one. Without a carrier their speed is unknown. */
export function motionNotes(
  waveforms: Sent[],
  { carrier, pri, chipRate, waveSpeed }: Partial<Timing>,
  dopplers: Interval | number[],
): string[] {
  if (!carrier || !pri || !chipRate) return [];
  const radar = { carrier, pri, chipRate, waveSpeed };
  const note = speedNote(waveforms, radar, thetaToSpeed(Math.max(0, ...dopplers.map(Math.abs)), radar));
  return note ? [note] : [];
}
