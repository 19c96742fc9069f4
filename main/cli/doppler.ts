// A Doppler as it is typed: an angle a pulse, a frequency or a speed.
import { InputError } from '../../shared/errors.ts';
import { parseAnyQuantity } from '../../shared/io/numbers/quantity.ts';
import { speedToTheta, type Radar } from '../../shared/waveform/radar.ts';
import { foldNote } from '../../shared/waveform/timing.ts';
import { parser } from './arguments.ts';

export type TypedDoppler = ReturnType<typeof parseAnyQuantity>;

/** An option parser. A bare number is in radians per pulse. */
export const doppler = parser((text): TypedDoppler => parseAnyQuantity(text, ['angle', 'frequency', 'speed']));

/** In radians per pulse. */
export function thetaOf(
  { kind, value }: TypedDoppler,
  { pri, carrier, waveSpeed }: Partial<Radar>,
  flag: string,
): number {
  if (kind === 'angle') return value;
  if (kind === 'frequency' && pri) return 2 * Math.PI * value * pri;
  if (pri && carrier) return speedToTheta(value, { pri, carrier, waveSpeed });
  throw new InputError(
    kind === 'frequency' ? `${flag} in hertz needs --pri.` : `${flag} as a speed needs --carrier and --pri.`,
  );
}

/** Says where the fastest of these Dopplers appears, if it aliases. */
export function foldNotes(dopplers: number[], { carrier, pri, stagger, waveSpeed }: Partial<Radar>): string[] {
  const fastest = dopplers.reduce((most, theta) => (Math.abs(theta) >= Math.abs(most) ? theta : most), 0);
  const note = foldNote(fastest, carrier && pri ? { carrier, pri, waveSpeed } : undefined, stagger);
  return note ? [note] : [];
}
