import { spawnSync } from 'node:child_process';
import { readFileSync, statSync } from 'node:fs';
import { join, resolve } from 'node:path';

export const root = resolve(import.meta.dirname, '..');

/** Runs a command in the project's root; ends this process if it fails. */
export function run(command, args, options = {}) {
  const shell = process.platform === 'win32' && command === 'npm';
  const { status } = spawnSync(command, args, { cwd: root, stdio: 'inherit', shell, ...options });
  if (status !== 0) process.exit(status ?? 1);
}

/** When a file last changed, or 0 if it is absent. */
export const changedAt = (path) => statSync(resolve(root, path), { throwIfNoEntry: false })?.mtimeMs ?? 0;

const manifest = (folder) => JSON.parse(readFileSync(join(root, folder, 'package.json'), 'utf8'));

/** Installs the locked packages unless they are there already. package.json pins exact versions. */
export function install() {
  const { dependencies, devDependencies } = manifest('.');
  const installed = ([name, version]) =>
    changedAt(`node_modules/${name}/package.json`) > 0 && manifest(`node_modules/${name}`).version === version;
  if (Object.entries({ ...dependencies, ...devDependencies }).every(installed)) return;
  run('npm', ['ci', '--ignore-scripts', '--include=dev', '--global=false', '--loglevel=error']);
}
