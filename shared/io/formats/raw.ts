import { interleaved, type NumberType } from './encoders.ts';
import { eachStream, type Format } from './format.ts';
import { encodeStreams } from './sample-stream.ts';

/** I0 Q0 I1 Q1 with no header, a file for each stream. Integers are shifted left by `shift` bits. */
export function rawFiles(extension: string, type: NumberType, shift = 0): Format['files'] {
  return (playback) =>
    eachStream(playback, extension, (stream) =>
      encodeStreams([stream], interleaved(type, playback.fullScale * 2 ** shift)),
    );
}
