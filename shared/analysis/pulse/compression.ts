import { sidelobeFigures, widthAt, type SidelobeFigures } from '../../codes/main-lobe.ts';
import { pathAt, signalChain } from '../../waveform/signal-path.ts';
import type { WaveformSpec } from '../../waveform/waveform.ts';
import { buildAmbiguity } from '../ambiguity/build.ts';
import { snrLossOf } from '../bank-figures.ts';

/** VV against delay, for a target at the filter's own Doppler, in the ideal model. */
export interface Compression extends Omit<SidelobeFigures, 'sidelobe'> {
  /** The main lobe's width in chips, at half its height and 3 dB down. */
  resolution: number;
  resolution3Db: number;
  /** The 3 dB width over the matched filter's. */
  widening: number;
  /** Of weights, windows and taps together. */
  snrLossDb: number;
}

function throughReceiver(waveform: WaveformSpec): Omit<Compression, 'widening'> {
  const path = pathAt(signalChain(waveform));
  const surface = buildAmbiguity(path).surface('VV');
  const cut = surface.at(Float64Array.of(path.filter.doppler)).row(0);
  const { pslDb, islDb, meritFactor } = sidelobeFigures(cut, surface.origin, surface.mainLobe);
  const [resolution, resolution3Db] = [0.5, Math.SQRT1_2].map(
    (height) => widthAt(cut, surface.origin, height) / surface.samplesPerChip,
  );
  return { pslDb, islDb, meritFactor, resolution, resolution3Db, snrLossDb: snrLossOf(path, 'V') };
}

export function compressionOf(waveform: WaveformSpec): Compression {
  const own = throughReceiver(waveform);
  const matched = waveform.receiver ? throughReceiver({ ...waveform, receiver: undefined }) : own;
  return { ...own, widening: own.resolution3Db / matched.resolution3Db };
}
