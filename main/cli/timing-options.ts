// When pulses are sent and heard: the PRI or a list of them, the recovery time, and the phase code across the pulses.
import { Option, type Command } from 'commander';
import { parsePri } from '../../shared/io/numbers/pri-list.ts';
import type { Radar } from '../../shared/waveform/radar.ts';
import type { Pri } from '../../shared/waveform/stagger.ts';
import { PULSE_PHASES, type PulsePhases } from '../../shared/waveform/transmitter/pulse-phases.ts';
import { parser, quantity } from './arguments.ts';

export interface TimingOptions extends Partial<Pick<Radar, 'pri' | 'stagger' | 'recovery'>> {
  pulsePhases?: PulsePhases;
}

/** The command's action gets `pri` and `stagger` as a radar holds them. */
export function addPriOptions(command: Command): Command {
  const help = 'the pulse repetition interval, such as 100us; or the interval after each pulse, such as 1ms,1.5ms';
  return command
    .option('--pri <time,...>', help, parser(parsePri))
    .option('--recovery <time>', 'how long the receiver stays off after a pulse (default: 0)', quantity('time'))
    .hook('preAction', (self) => {
      const { pri: typed } = self.opts<{ pri?: Pri }>();
      if (typed) self.setOptionValue('pri', typed.pri).setOptionValue('stagger', typed.stagger);
    });
}

export function pulsePhasesOption(): Option {
  return new Option('--pulse-phases <code>', 'a phase code across the pulses, against second-trip echoes').choices(
    PULSE_PHASES,
  );
}
