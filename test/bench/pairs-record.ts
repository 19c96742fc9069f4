// Searches each length on one thread, checks every class in exact arithmetic, and prints the tables of docs/pairs.md.
// npx tsx test/bench/pairs-record.ts PHASES LENGTH...
import assert from 'node:assert';
import { isExactlyComplementary } from '../../shared/codes/digits.ts';
import { derivablePairClasses } from '../../shared/codes/pairs/derive.ts';
import { DIST } from '../support/cli.ts';
import { keysOf, searchPairs } from '../support/pairs.ts';

process.env.SIDELOBE_DIST ??= DIST;
const [phases, ...lengths] = process.argv.slice(2).map(Number);
assert(phases === 2 || phases === 4, 'Give 2 or 4 phases, then the lengths.');

const binaryColumns = phases === 2 ? ' Primitive | Same as derived |' : '';
console.log(`| Length | Ordered pairs | Classes |${binaryColumns} CPU seconds | Peak MiB |`);
for (const length of lengths) {
  const start = process.cpuUsage();
  const { classes, count, totals } = searchPairs(length, phases);
  const { user, system } = process.cpuUsage(start);
  const cost = [((user + system) / 1e6).toFixed(2), Math.round(process.resourceUsage().maxRSS / 1024)];
  assert(classes.every((pair) => isExactlyComplementary(pair, phases)));
  const derived = () => (keysOf(classes).join() === keysOf(derivablePairClasses(length)).join() ? 'yes' : 'no');
  const binary = totals ? [totals.primitiveClasses, derived()] : [];
  console.log(`| ${[length, count, classes.length, ...binary, ...cost].join(' | ')} |`);
}
