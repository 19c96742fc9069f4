import { responseFigures, type ResponseFigures } from '../../codes/main-lobe.ts';
import type { Hardware } from '../../waveform/model.ts';
import { pathAt, signalChain } from '../../waveform/signal-path.ts';
import type { WaveformSpec } from '../../waveform/waveform.ts';
import { buildAmbiguity } from '../ambiguity/build.ts';
import { snrLossOf } from '../bank-figures.ts';

/** VV against delay, for a target at the filter's own Doppler. */
export interface Compression extends Omit<ResponseFigures, 'sidelobe'> {
  /** The 3 dB width over that of the intended pulse through its matched filter. */
  widening: number;
  /** Of weights, windows and taps together. */
  snrLossDb: number;
}

function throughReceiver(waveform: WaveformSpec, hardware?: Hardware): Omit<Compression, 'widening'> {
  const path = pathAt(signalChain(waveform, hardware));
  const surface = buildAmbiguity(path).surface('VV');
  const cut = surface.at(Float64Array.of(path.filter.doppler)).row(0);
  const { pslDb, islDb, meritFactor, resolution, resolution3Db } = responseFigures({ ...surface, cut });
  return { pslDb, islDb, meritFactor, resolution, resolution3Db, snrLossDb: snrLossOf(path, 'V') };
}

/** In the physical model if `hardware` is given, otherwise in the ideal one. */
export function compressionOf(waveform: WaveformSpec, hardware?: Hardware): Compression {
  const own = throughReceiver(waveform, hardware);
  const matched = waveform.receiver || hardware ? throughReceiver({ ...waveform, receiver: undefined }) : own;
  return { ...own, widening: own.resolution3Db / matched.resolution3Db };
}
