// Runs each NAME.bench.ts in turn, or only those named: npm run bench -- optimize export
import { readdirSync } from 'node:fs';
import { cpus } from 'node:os';

const suffix = '.bench.ts';
const all = readdirSync(import.meta.dirname).filter((file) => file.endsWith(suffix));
const names = process.argv.length > 2 ? process.argv.slice(2) : all.map((file) => file.slice(0, -suffix.length));

console.log(`${cpus().length} x ${cpus()[0].model}, Node ${process.version}`);
for (const name of names) {
  console.log(`\n## ${name}\n`);
  await (await import(`./${name}${suffix}`)).default();
}
