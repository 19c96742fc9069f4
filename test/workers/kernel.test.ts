import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test, vi } from 'vitest';
import { Arena } from '../../workers/arena.ts';
import { loadKernel } from '../../workers/kernel.ts';
import { triadEngine } from '../../workers/search/triads/engine.ts';
import { DIST } from '../support/cli.ts';

const anything = new Proxy({}, { get: () => () => 0 });
const imports = { host: anything, confirm: anything, index: anything };

test.each(readdirSync(join(DIST, 'kernels')))('%s has one memory a thread, whichever bundle loads it', async (file) => {
  const name = file.replace('.wasm', '');
  const first = loadKernel(name, imports);
  const { memory } = first;
  const fresh = Buffer.from(memory.buffer.slice());
  new Uint8Array(memory.buffer).fill(7);
  vi.resetModules();
  const again = (await import('../../workers/kernel.ts')).loadKernel(name, imports);
  expect(again.memory).toBe(memory);
  expect(fresh.equals(Buffer.from(memory.buffer))).toBe(true);
  expect(Object.values(first)[0]).toThrow(/loaded again/);
});

test('an area that keeps an instance takes a new one after another bundle has loaded the kernel', async () => {
  const { OptimizeArena } = await import('../../workers/optimize/buffers.ts');
  const { emptyKernel } = await import('../../workers/optimize/discrete/kernel.ts');
  const { FilterArena } = await import('../../workers/receiver/vectors.ts');
  const use = () => [new OptimizeArena().realVector(4), emptyKernel(1), new FilterArena().vector(4)];
  use();
  for (const name of ['optimize', 'discrete', 'filters']) loadKernel(name);
  expect(use).not.toThrow();
});

test('an arena gives zeroed buffers that do not overlap, and refuses use once the next has freed them', () => {
  const first = new Arena('filters');
  const sizes = [8, 1_000_000, 24, 64];
  const addresses = sizes.map((bytes) => first.allocate(bytes));
  addresses.forEach((address, i) => {
    expect(address % 64).toBe(0);
    expect(address + sizes[i]).toBeLessThanOrEqual(addresses[i + 1] ?? 8 * first.doubles.length);
    first.doubles.fill(7, address / 8, (address + sizes[i]) / 8);
  });
  const second = new Arena('filters');
  expect(second.kernel).toBe(first.kernel);
  const again = second.allocate(4096);
  expect(again).toBe(addresses[0]);
  expect(second.doubles.subarray(again / 8, again / 8 + 512).some(Boolean)).toBe(false);
  expect([first.isOpen, second.isOpen]).toEqual([false, true]);
  expect(() => first.doubles).toThrow(/freed/);
  expect(() => first.allocate(8)).toThrow(/freed/);
});

test('a memory that grew large is let go when its arena is closed', () => {
  const large = new Arena('optimize');
  const { memory } = large.kernel;
  large.reserve(2 ** 26);
  large.close();
  expect(new Arena('optimize').kernel.memory === memory).toBe(false);
});

test('searches that take turns on a thread find what each finds alone', () => {
  const all = (engine, between = () => undefined) =>
    Array.from({ length: engine.units }, (_, unit) => (between(), engine.searchUnit(unit, () => false)));
  const [alone, other] = [all(triadEngine([7])), triadEngine([9])];
  expect(alone.flat().length).toBeGreaterThan(0);
  expect(all(triadEngine([7]), () => other.searchUnit(0, () => false))).toEqual(alone);
});
