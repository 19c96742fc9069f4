// Lists released values as corrected, and pins what the built working tree now gives in their place:
//
//   npx tsx test/release/correct.ts NAME 'Why the released values were wrong.' CASES [PATHS]
//
// CASES and PATHS are regular expressions for the names of the cases and for the paths in their answers, as the replay
// prints them. It writes corrections/NAME.json. Check each new value there against something independent.
import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pin } from './pin.ts';
import { openProduct } from './product.ts';
import {
  casesOf,
  CORRECTIONS,
  departures,
  filesOf,
  jsonLines,
  readCorrections,
  readRecording,
  RELEASES,
  ROOT,
} from './releases.ts';

const [name, reason, cases, paths = ''] = process.argv.slice(2);
if (!cases || !/^[\w-]+$/.test(name)) throw new Error('Give a name, a reason, and a pattern for the cases.');

const [recordings, corrections] = [RELEASES.map(readRecording), readCorrections()];
const own = (corrections[`${name}.json`] = { reason, values: corrections[`${name}.json`]?.values ?? {} });
const product = await openProduct(ROOT, filesOf(recordings));
try {
  for (const [title, ask] of Object.entries(casesOf(RELEASES))) {
    if (!new RegExp(cases).test(title)) continue;
    for (const { path, recorded, now } of departures(recordings, corrections, title, pin(await ask(product)))) {
      if (!new RegExp(paths).test(path)) continue;
      if (now === undefined) throw new Error(`${path} is gone. A released key may change its value, but must stay.`);
      // A value that is corrected a second time moves here, so that one file pins it.
      const before = Object.values(corrections).find(({ values }) => path in values)?.values;
      const released = before ? before[path].released : recorded;
      delete before?.[path];
      own.values[path] = { released, corrected: now };
      console.log(`${path}: ${JSON.stringify(released)} -> ${JSON.stringify(now)}`);
    }
  }
} finally {
  await product.close();
}
if (Object.keys(own.values).length === 0) throw new Error('No value that matches has changed.');

mkdirSync(CORRECTIONS, { recursive: true });
for (const [file, { reason, values }] of Object.entries(corrections)) {
  writeFileSync(join(CORRECTIONS, file), `{"reason":${JSON.stringify(reason)},\n"values":${jsonLines(values)}}\n`);
}
