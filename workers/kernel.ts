// A thread has one memory for each kernel. Each memory reserves about 10 GB of addresses until it is collected, and a
// process under Electron has room for little more than a hundred.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';

/** What scripts/build.js compiles every kernel to start with, in pages of 64 KiB. */
const FIRST_PAGES = 4;
/** A memory never shrinks, so one that grew past this is let go. */
export const KEPT_BYTES = 2 ** 26;

interface Slot {
  module: WebAssembly.Module;
  memory?: WebAssembly.Memory;
  /** The exports of the instance that has the memory now. */
  holder?: Record<string, unknown>;
}

/** On the thread's global object, since each area's bundle has its own copy of this file. */
const thread = globalThis as { sidelobeKernels?: Map<string, Slot> };
const slots = (): Map<string, Slot> => (thread.sidelobeKernels ??= new Map<string, Slot>());

function slotOf(name: string): Slot {
  const file = join(process.env.SIDELOBE_DIST ?? __dirname, 'kernels', `${name}.wasm`);
  const slot = slots().get(name) ?? { module: new WebAssembly.Module(readFileSync(file)) };
  slots().set(name, slot);
  return slot;
}

/**
 * A fresh instance of the kernel built from workers/kernels/NAME, in the thread's memory for it, zeroed. The instance
 * before it has then lost its data, and calling it throws. Work that may be interleaved with other work uses `keptKernel`.
 */
export function loadKernel<Exports>(name: string, imports: WebAssembly.Imports = {}): Exports {
  const slot = slotOf(name);
  const replaced = (): never => {
    throw new Error(`The ${name} kernel was loaded again while it was in use.`);
  };
  const { holder = {} } = slot;
  for (const key of Object.keys(holder)) holder[key] = replaced;

  if (slot.memory && slot.memory.buffer.byteLength <= KEPT_BYTES) new Uint8Array(slot.memory.buffer).fill(0);
  else slot.memory = new WebAssembly.Memory({ initial: FIRST_PAGES });
  const env = { ...imports.env, memory: slot.memory };
  slot.holder = { ...new WebAssembly.Instance(slot.module, { ...imports, env }).exports };
  return slot.holder as Exports;
}

/** Whether an instance still has its memory. Another area's bundle may have loaded its kernel since. */
export function isCurrent<Exports>(kernel: Exports | undefined): kernel is Exports {
  return kernel !== undefined && [...slots().values()].some(({ holder }) => holder === kernel);
}

/** Gives what `setUp` made. That loads the kernel, so it runs at first use and again if other work has loaded it since. */
export function keptKernel<T>(name: string, setUp: () => T): () => T {
  let kept: { holder: unknown; made: T } | undefined;
  return () => {
    if (!kept || kept.holder !== slots().get(name)?.holder) kept = { made: setUp(), holder: slots().get(name)?.holder };
    return kept.made;
  };
}
