// What a capture is compared with.
import type { Interval } from '../../dsp/interval.ts';
import type { Sequence } from '../../dsp/sequence.ts';
import type { Hardware } from '../../waveform/model.ts';
import type { AnyReceiver } from '../../waveform/signal-path.ts';
import { startsOf } from '../../waveform/stagger.ts';
import type { ChipGrid } from '../../waveform/transmitter/chip-shape.ts';
import type { Transmission } from '../../waveform/transmitter/stage.ts';
import type { SampleSource } from './sample-source.ts';

/** An exported train. `code.phases` has its phase code, which `table` does not hold. */
export interface Design extends ChipGrid {
  sampleRate: number;
  samplesPerPri: number;
  /** The samples from each pulse to the next, if they differ. `samplesPerPri` is then their mean. */
  stagger?: number[];
  chips: number;
  /** The distinct pulses, at baseband. */
  table: Sequence[];
  /** Which of those each pulse sends, laid out as [polarisation][pulse]. */
  entries: number[][];
  /** Where the files hold the train off zero frequency: by how many hertz, whether as a real signal, and their samples. */
  carried?: { offset: number; real: boolean; channels: SampleSource[] };
  /** The chips on their schedule, in the ideal model. */
  code: Transmission;
  /** What the export assumed of the transmitter, but for its jitter. */
  transmitter: Hardware;
  /** The taps of the export's files, or else the matched filter. */
  receiver: AnyReceiver;
  receiverName: string;
  /** Whether it has no taps to load, and correlates with the exported pulses themselves. */
  correlatesWithFile: boolean;
  /** The manifest's level in a target's own filter, if the taps were read from their files. */
  statedDb?: number;
  zone?: number;
  /** The targets' Dopplers. */
  range?: Interval;
}

/** Each pulse's first sample, and last the train's length. */
export function designStarts({ samplesPerPri, stagger = [samplesPerPri], entries }: Design): number[] {
  return startsOf(stagger, entries[0].length);
}
