// --carrier and --wave-speed, which together turn speeds into Dopplers and ranges into delays.
import { Option, type Command } from 'commander';
import { formatQuantity } from '../../shared/format.ts';
import { carrierUnits, parseWaveSpeed } from '../../shared/io/numbers/other-units.ts';
import { parseAnyQuantity } from '../../shared/io/numbers/quantity.ts';
import { WAVE_SPEEDS } from '../../shared/waveform/radar.ts';
import { parser } from './arguments.ts';

export interface CarrierOptions {
  /** Hz, even if it was typed as a wavelength. */
  carrier?: number;
  /** m/s */
  waveSpeed?: number;
}

/** Scripts write `450m` for 450 MHz. With a space, or below 1, a lone "m" is metres. */
function typedCarrier(text: string): { kind: string; value: number } {
  return parseAnyQuantity(text, /^[1-9][\d.]*m$/.test(text) ? ['frequency'] : ['frequency', 'distance']);
}

export function addCarrierOptions(command: Command, mandatory = false): Command {
  const media = Object.keys(WAVE_SPEEDS).join(', ');
  return command
    .addOption(
      new Option('--carrier <frequency>', 'the carrier, such as 10GHz, or its wavelength in the medium, such as 3cm')
        .argParser(parser(typedCarrier))
        .makeOptionMandatory(mandatory),
    )
    .option('--wave-speed <speed>', `such as 1540m/s, or one of ${media} (default: light)`, parser(parseWaveSpeed))
    .hook('preAction', (self) => {
      const { carrier, waveSpeed } = self.opts<{ carrier?: ReturnType<typeof typedCarrier>; waveSpeed?: number }>();
      if (!carrier) return;
      const hertz = carrier.kind === 'distance' ? carrierUnits({ waveSpeed }).distance(carrier.value) : carrier.value;
      self.setOptionValueWithSource('carrier', hertz, 'cli');
    });
}

/** A line for the text output, where a carrier was given and the medium was not. */
export function assumedMedium({ carrier, waveSpeed }: CarrierOptions): string[] {
  if (carrier === undefined || waveSpeed !== undefined) return [];
  const waves = `Waves of ${formatQuantity(carrier, 'frequency')}`;
  return [`${waves} are taken to travel at the speed of light. For another medium, add --wave-speed.`];
}
