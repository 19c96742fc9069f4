import { createTar } from 'nanotar';
import type { Sequence } from '../../dsp/sequence.ts';
import { utf8 } from './byte-source.ts';
import { interleaved } from './encoders.ts';
import { MAX_FREQUENCY, VERSION } from './sigmf.ts';

/** One SigMF recording of interleaved channels, as a .sigmf file. The names in it are fixed, since tar's are short. */
export function sigmfArchive(
  channels: Sequence[],
  { sampleRate, carrier, description }: { sampleRate: number; carrier: number; description: string },
): Uint8Array {
  const meta = {
    global: {
      'core:datatype': 'cf32_le',
      'core:version': VERSION,
      'core:sample_rate': sampleRate,
      'core:num_channels': channels.length,
      'core:description': description,
      'core:recorder': 'Sidelobe',
    },
    captures: [{ 'core:sample_start': 0, 'core:frequency': carrier <= MAX_FREQUENCY ? carrier : undefined }],
    annotations: [{ 'core:sample_start': 0, 'core:sample_count': channels[0].re.length, 'core:label': 'dwell 1' }],
  };
  return createTar([
    { name: 'scene/scene.sigmf-data', data: interleaved('f32le')(channels, { gate: false, start: false }) },
    { name: 'scene/scene.sigmf-meta', data: utf8(`${JSON.stringify(meta, null, 2)}\n`) },
  ]);
}
