import { Option, type Command } from 'commander';
import { gateDelays } from '../../../shared/analysis/process/delays.ts';
import type { MapSummary } from '../../../shared/contract/process.ts';
import { formatCount, formatQuantity } from '../../../shared/format.ts';
import { readOptionsSchema } from '../../../shared/io/import/options.ts';
import { validate } from '../../../shared/validate.ts';
import { count, quantity } from '../arguments.ts';
import { doppler, type TypedDoppler } from '../doppler.ts';
import { writeOut } from '../out-file.ts';
import type { Block, Session } from '../session.ts';

interface Options {
  out: string;
  start?: number;
  findStart?: boolean;
  sampleRate?: number;
  offset?: number;
  maxDoppler?: TypedDoppler;
  maxSpeed?: number;
}

const DOPPLER_KEYS: Record<string, string | undefined> = { frequency: 'maxFrequency', speed: 'maxSpeed' };

function span(values: number[], kind: 'frequency' | 'speed'): string {
  const [low, high] = [values[0], values[values.length - 1]].map((value) => formatQuantity(value, kind));
  return values.length > 1 ? `${low} to ${high}` : low;
}

function table({
  shape,
  channels,
  dopplers,
  speeds,
  sampleRate,
  waveSpeed,
  start,
  dwell,
  receiver,
}: MapSummary): Block {
  const [dwells, , filters, gates] = shape.map((side) => formatCount(side));
  const [each, from] = [formatQuantity(dwell, 'time'), formatQuantity(start, 'time', 9)];
  return [
    ['Dwells', `${dwells} of ${each}, from ${from}`],
    ['Channels', channels.join(', ')],
    ['Doppler filters', `${filters}: ${span(dopplers, 'frequency')}${speeds ? ` (${span(speeds, 'speed')})` : ''}`],
    ['Range gates', `${gates}, ${formatQuantity(waveSpeed / (2 * sampleRate), 'distance')} apart`],
    ['Receiver', receiver],
  ];
}

async function processFiles(session: Session, manifest: string, recordings: string[], flags: Options): Promise<void> {
  const { out, start, findStart, sampleRate, offset, maxDoppler, maxSpeed, ...read } = flags;
  const { fileHandles } = session.service;
  const request = {
    ...{ sampleRate, offset, maxSpeed, options: validate(readOptionsSchema, read) },
    ...(maxDoppler && { [DOPPLER_KEYS[maxDoppler.kind] ?? 'maxDoppler']: maxDoppler.value }),
    start: findStart ? ('find' as const) : start,
    receiver: { manifest: fileHandles.grant(manifest) },
    recordings: recordings.map((path) => fileHandles.grant(path)),
    place: fileHandles.grant(out),
  };
  const maps = await writeOut(session, out, () => session.run('process', request));
  if (!maps) return session.warn('Stopped. Nothing was written.');
  for (const note of maps.notes) session.warn(`note: ${note}`);
  const saved = `Saved ${out}: complex64, indexed [dwell, channel, Doppler filter, range gate].`;
  session.print({ file: out, ...maps, delays: gateDelays(maps) }, table(maps), saved);
}

export function addProcess(program: Command, session: Session): void {
  program
    .command('process')
    .description('turn a recording of echoes into range-Doppler maps, with an export’s receiver')
    .argument('<manifest>', 'the export’s manifest, with its taps beside it')
    .argument('<recording>', 'what V received, or both channels, in any format that can be imported')
    .argument('[recording-h]', 'what H received')
    .requiredOption('--out <file>', 'the maps, as a NumPy array')
    .option('--start <time>', 'when the first pulse starts in the recording (default: 0)', quantity('time'))
    .addOption(new Option('--find-start', 'take that from the leakage, or the strongest echo').conflicts('start'))
    .option('--sample-rate <rate>', 'the recording’s (default: the file’s own, or the export’s)', quantity('frequency'))
    .option(
      '--offset <frequency>',
      'where the train lies in the recording (default: the export’s)',
      quantity('frequency'),
    )
    .option(
      '--max-doppler <doppler>',
      'filters to this many radians a pulse, or hertz (default: the export’s)',
      doppler,
    )
    .addOption(
      new Option('--max-speed <speed>', 'the same as a speed').argParser(quantity('speed')).conflicts('maxDoppler'),
    )
    .option(
      '--sample-type <type>',
      'of a raw recording, such as cf32_le or ri16 (default: by its name, or the export’s)',
    )
    .option('--interleaved <n>', 'channels in a raw recording', count)
    .option('--variable <names>', 'the variables, columns or recordings that hold V and H')
    .option('--layout <layout>', 'which way the samples run, as for inspect')
    .action((manifest: string, v: string, h: string | undefined, flags: Options) =>
      processFiles(session, manifest, h === undefined ? [v] : [v, h], flags),
    );
}
