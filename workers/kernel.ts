import { readFileSync } from 'node:fs';
import { join } from 'node:path';

const modules = new Map<string, WebAssembly.Module>();

/** A fresh instance, with its own memory, of the kernel built from workers/kernels/NAME. Compiled once a thread. */
export function loadKernel<Exports>(name: string, imports: WebAssembly.Imports = {}): Exports {
  const dist = process.env.SIDELOBE_DIST ?? __dirname;
  const module = modules.get(name) ?? new WebAssembly.Module(readFileSync(join(dist, 'kernels', `${name}.wasm`)));
  modules.set(name, module);
  return new WebAssembly.Instance(module, imports).exports as Exports;
}
