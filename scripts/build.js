// Builds dist/. Name parts to build only those: node scripts/build.js kernels node
import { copyFileSync, existsSync, readdirSync, rmSync } from 'node:fs';
import { changedAt, install, root, run } from './setup.js';

async function kernels() {
  const folder = 'workers/kernels';
  const newest = Math.max(...readdirSync(folder, { recursive: true }).map((file) => changedAt(`${folder}/${file}`)));
  for (const name of readdirSync(folder)) {
    const [entry, output] = [`${folder}/${name}/index.ts`, `dist/kernels/${name}.wasm`];
    if (!existsSync(entry) || changedAt(output) > newest) continue;
    const asc = await import('assemblyscript/asc');
    const flags = ['-O3', '--enable', 'simd', '--runtime', 'stub', '--noAssert', '--use', 'abort='];
    const { error } = await asc.main([entry, '-o', output, ...flags], { stderr: process.stderr });
    if (error) throw error;
  }
}

async function node() {
  const { build } = await import('esbuild');
  await build({
    entryPoints: {
      cli: 'main/cli/index.ts',
      worker: 'workers/index.ts',
      electron: 'main/electron/index.ts',
      preload: 'main/electron/preload.ts',
    },
    outdir: 'dist',
    outExtension: { '.js': '.cjs' },
    bundle: true,
    platform: 'node',
    target: 'node20',
    external: ['electron', 'open'],
    logLevel: 'warning',
  });
  copyFileSync('packaging/icon.png', 'dist/icon.png');
}

async function renderer() {
  const { build } = await import('vite');
  await build({ configFile: 'vite.config.js' });
}

/** The pure core as one ES module with types, for scripts that import the package. */
async function core() {
  const { build } = await import('esbuild');
  rmSync('dist/core', { recursive: true, force: true });
  await build({
    entryPoints: ['shared/index.ts'],
    outdir: 'dist/core',
    bundle: true,
    format: 'esm',
    target: 'es2023',
    // Its types name zod, so that one must be installed; the rest may be development packages.
    external: ['zod'],
    logLevel: 'warning',
  });
  run(process.execPath, ['node_modules/typescript/bin/tsc', '-p', 'packaging/tsconfig.core.json']);
}

const parts = { kernels, node, renderer, core };
const chosen = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(parts);
process.chdir(root);
install();
for (const name of chosen) await parts[name]();
