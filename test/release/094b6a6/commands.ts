// Questions for the command line. Each costs a process, so variations that only the service sees are in routes.ts.
import { optimised } from '../designs.ts';
import { anyLike, hashOf, keyed, noWorse } from '../pin.ts';
import { each, flagsOf, type Cases, type Product } from '../product.ts';
import { contentsOf } from '../samples.ts';

const COMMANDS = [
  'serve',
  'construct',
  'exists',
  'optimize',
  'search pairs',
  'search triads',
  'merge',
  'best',
  'inspect',
  'analyze',
  'export',
];
const TIMING = '--pri 20us --chip-rate 2MHz';

/** A list's classes are kept as one hash. */
export const listed = ({ found, ...rest }) => ({
  ...rest,
  found: hashOf(JSON.stringify(found.map(({ sequences, members }) => [sequences, members]))),
});

/** What an export command prints, with every file that it wrote. */
export function exportedBy({ json, read }: Product, line: string) {
  const { files, bytes, ...rest } = json(line);
  const contents = files.map((file) => [file.replaceAll('\\', '/'), contentsOf(file, read(file))]);
  return { ...rest, bytes: anyLike(bytes), files: Object.fromEntries(contents) };
}

export const commands: Cases = {
  ...flagsOf(COMMANDS),

  ...each(
    [
      'construct pair --length 32 --standard 802.11ad',
      'construct set --length 7 --size 4 --phases 4',
      'exists --length 34 --phases 2 --size 6',
      'best shard-1.json shard-2.json --by pmepr',
      'inspect study.sidelobe --code 2',
      'analyze golay.json --schedule ptm --pulses 16 --polarimetric --zone 6 --doppler 0,0.05,3deg --max-doppler 0.2',
      'analyse triad.json --schedule binomial --pulses 7 --max-speed 72km/h --carrier 10GHz --pri 100us',
      'analyze uneven.json --order 0110 --weights 1,3,3,1 --centre-doppler 0.1 --max-doppler 0.05',
      `analyze uneven.json --schedule simultaneous --channels 2,1 --pulses 4 --doppler 0.3 --physical ${TIMING} --oversampling 3 --phase-bits 5 --amplitude-bits 0`,
    ],
    ({ json }, line) => json(line),
  ),

  ...each(
    [
      'construct triad --length 9 --all',
      'search pairs --length 6 --phases 4 --threads 1',
      'search pairs --length 20 --checkpoint checkpoint.json',
      'search triads --shape 2x4 --ignore-theorems',
      'merge shard-1.json shard-2.json',
    ],
    ({ json }, line) => listed(json(line)),
  ),

  ...each(
    [
      'optimize css --length 12 --count 3 --seed 2 --target 1e-15',
      'optimise wecorr --length 32 --lags 1:3 --method mm --starts 1 --tolerance 1e-6 --max-seconds 60',
      'optimize qozcp --from uneven.json --weights 1,1,0.5 --alpha 0.3 --papr 3',
    ],
    ({ json }, line) => {
      const result = json(line);
      return optimised(result, result.sequences);
    },
  ),

  ...each(
    [
      `export golay.json --polarimetric --pulses 4 ${TIMING} --sample-rate 6MS/s --carrier 10GHz --format sigmf --references --max-doppler 0.1 --zone 5 --out a`,
      'export uneven.json --pulses 4 --pri 20us --chip-width 500ns --sample-rate 8MHz --format mem --bits 10 --content table --chips band-limited --roll-off 0.5 --back-off 3 --name t --out b',
    ],
    exportedBy,
  ),

  'export --dry-run': ({ json }) => {
    const line = `export golay.json ${TIMING} --sample-rate 4MHz --format rs-wv --level train --no-markers --out c`;
    const { files, planned, samples, levels } = json(`${line} --dry-run`);
    return { files, planned: planned.length, samples, levels };
  },

  'analyze on a designed schedule': ({ json }) => {
    const { worst, peak, snrLossDb, order } = json(
      'analyze golay.json --pulses 12 --max-doppler 0.3 --max-snr-loss 0.5',
    );
    return { level: noWorse(worst.sidelobe / peak), snrLossDb: noWorse(snrLossDb, 0.500001), pulses: order.length };
  },

  'search --estimate': ({ json }) => keyed(Object.keys(json('search triads --length 9 --estimate 0.05'))),

  'a code from standard input, saved': ({ json, read }) => {
    const printed = json('inspect - --phases 4 --out saved.json', '002\n010\n');
    return { printed, saved: JSON.parse(read('saved.json').toString()) };
  },

  ...each(
    [
      '--version',
      'construct pair --length 34',
      'inspect missing.json',
      'merge shard-1.json',
      'analyze golay.json --no-such-flag',
      `export golay.json ${TIMING} --sample-rate 5MHz --format cf32 --out d`,
    ],
    ({ run }, line) => {
      const { status, stdout, stderr } = run(line);
      return { status, prints: stdout !== '', complains: stderr !== '' };
    },
  ),
};
