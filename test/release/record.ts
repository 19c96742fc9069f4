// Records a release's answers, for replay.test.ts. It refuses any other commit, and a tree with changes.
//
//   git worktree add ../released 53b20b7 && (cd ../released && npm ci)
//   npx tsx test/release/record.ts ../released
//
// Files that the recording already holds are kept. Delete the recording to have them written again.
import { isUtf8 } from 'node:buffer';
import { execFileSync } from 'node:child_process';
import { existsSync, writeFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { additions, pin } from './pin.ts';
import { openProduct, type Files, type Product } from './product.ts';
import { casesOf, filesOf, jsonLines, readRecording, recordingPath, RELEASES } from './releases.ts';

if (process.argv.length !== 3) throw new Error('Give the folder of a built release.');
const root = resolve(process.argv[2]);
const git = (...args: string[]) => execFileSync('git', args, { cwd: root, encoding: 'utf8' }).trim();
const index = RELEASES.findIndex(({ commit }) => git('rev-parse', 'HEAD').startsWith(commit));
if (index < 0 || git('status', '--porcelain', '--untracked-files=no')) {
  throw new Error(`${root} is not an unchanged checkout of a release that releases.ts lists.`);
}
const release = RELEASES[index];
const earlier = RELEASES.slice(0, index).map(readRecording);
const given = filesOf(earlier);

async function using<T>(files: Files, work: (product: Product) => T) {
  const product = await openProduct(root, files);
  try {
    return await work(product);
  } finally {
    await product.close();
  }
}

async function writtenFiles(product: Product): Promise<Files> {
  await release.writeFiles(product);
  const stored = (bytes: Buffer) =>
    isUtf8(bytes) && !bytes.includes(0) ? bytes.toString() : { base64: bytes.toString('base64') };
  const names = product.list().filter((name) => !(name in given));
  return Object.fromEntries(names.map((name) => [name, stored(product.read(name))]));
}

const files = existsSync(recordingPath(release)) ? readRecording(release).files : await using(given, writtenFiles);
const answers = {};
await using({ ...given, ...files }, async (product) => {
  for (const [name, ask] of Object.entries(casesOf(RELEASES.slice(0, index + 1)))) {
    const added = earlier.reduce((rest, one) => additions(one.answers[name], rest), pin(await ask(product)));
    if (added !== undefined) answers[name] = added;
  }
});

writeFileSync(
  recordingPath(release),
  `{"commit":"${release.commit}",\n"files":${jsonLines(files)},\n"answers":${jsonLines(answers)}}\n`,
);
console.log(`Recorded ${Object.keys(answers).length} answers from ${release.commit}.`);
