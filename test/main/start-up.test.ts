// What makes a command start quickly: the code cache, loading by area, and the first thread.
import { spawnSync } from 'node:child_process';
import { cpSync, readdirSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { Command } from 'commander';
import { expect, onTestFinished, test } from 'vitest';
import { loadCommands } from '../../main/cli/command-table.ts';
import { cacheFileOf, loadBundle } from '../../main/launch/bundle.ts';
import { FirstThread } from '../../main/launch/first-thread.ts';
import { KeyedMutex } from '../../main/service/keyed-mutex.ts';
import { DIST, scratch, sidelobeJson } from '../support/cli.ts';

test('a cache is used only for the source that it was made from', () => {
  const file = join(scratch(), 'bundle.cjs');
  const write = (n: number) => writeFileSync(file, `// hash ${n}\n(function (module) { module.exports = ${n}; })`);
  write(1);
  const first = loadBundle(file);
  expect(first).toMatchObject({ exports: 1, cached: false });
  first.writeCache();
  expect(loadBundle(file)).toMatchObject({ exports: 1, cached: true });
  write(2);
  expect(loadBundle(file)).toMatchObject({ exports: 2, cached: false });
  write(3);
  writeFileSync(cacheFileOf(file), '// hash 3\nnot bytecode');
  expect(loadBundle(file)).toMatchObject({ exports: 3, cached: false });
});

test('the build leaves caches that this Node accepts, and an optimiser without zod', () => {
  const script = `for (const name of ['cli.bundle', 'worker.optimize'])
    console.log(require('./bundle.cjs').loadBundle(require.resolve('./' + name + '.cjs')).cached)`;
  expect(spawnSync(process.execPath, ['-e', script], { cwd: DIST, encoding: 'utf8' }).stdout).toBe('true\ntrue\n');
  expect(readFileSync(join(DIST, 'worker.import.cjs'), 'utf8')).toContain('ZodString');
  expect(readFileSync(join(DIST, 'worker.optimize.cjs'), 'utf8').includes('ZodString')).toBe(false);
});

test('with another Node’s caches and no other area, a command gives the same code and writes nothing', () => {
  const dist = scratch();
  const needed = /^(cli\.|worker\.(cjs|optimize)|kernels)/;
  for (const file of readdirSync(DIST).filter((name) => needed.test(name))) {
    cpSync(join(DIST, file), join(dist, file), { recursive: true });
    renameSync(join(dist, file), join(dist, file.replace(process.version, 'v0.0.0')));
  }
  const [before, args] = [readdirSync(dist), ['optimize', 'qozcp', '--length', '32', '--threads', '1']];
  const { stdout } = spawnSync(process.execPath, [join(dist, 'cli.cjs'), ...args, '--json'], { encoding: 'utf8' });
  expect(JSON.parse(stdout).sequences).toEqual(sidelobeJson(...args).sequences);
  expect(readdirSync(dist)).toEqual(before);
});

test('every command but the default one loads its own file alone, after any global options', async () => {
  const [, ...files] = await loadCommands(['--help']);
  const [optimize, fm, ...others] = await loadCommands(['optimize', 'fm']);
  expect([[optimize], others]).toEqual([await loadCommands(['optimize', 'css']), []]);
  // That of `fm` adds to the command before it.
  for (const add of files.filter((file) => file !== fm)) {
    const program = new Command();
    add(program, undefined);
    for (const name of program.commands.flatMap((command) => [command.name(), ...command.aliases()])) {
      expect(await loadCommands(['--threads', '2', '--json', name]), name).toEqual([add]);
    }
  }
  expect(files.length).toBeGreaterThan(5);
});

test('a first thread that dies or is ended fails its task, and is replaced', async () => {
  const filename = join(scratch(), 'worker.cjs');
  writeFileSync(
    filename,
    `const { parentPort } = require('node:worker_threads');
    parentPort.on('message', (task) => {
      if (task === 'throw') throw new Error('broken');
      if (task === 'exit') process.exit(3);
      while (task === 'hang');
      parentPort.postMessage(task);
    });`,
  );
  const thread = new FirstThread(filename);
  onTestFinished(() => thread.destroy());
  const run = (task: string, signal = new AbortController().signal) =>
    thread.run(task, { filename, transferList: [], signal });
  await expect(run('throw')).rejects.toThrow('broken');
  await expect(run('exit')).rejects.toThrow('code 3');
  await expect(run('hang', AbortSignal.timeout(100))).rejects.toThrow();
  expect(await run('echo')).toBe('echo');
});

test('stopped work jumps a mutex’s queue, and lets nothing else past', async () => {
  const [mutex, order] = [new KeyedMutex(), []];
  let release;
  const held = new Promise((resolve) => (release = resolve));
  const first = mutex.runExclusive('key', () => held.then(() => order.push('first')));
  const stopped = mutex.runExclusive('key', async () => order.push('stopped'), AbortSignal.abort());
  const last = mutex.runExclusive('key', async () => order.push('last'));
  await stopped;
  await new Promise(setImmediate);
  release();
  await Promise.all([first, last]);
  expect(order).toEqual(['stopped', 'first', 'last']);
});
