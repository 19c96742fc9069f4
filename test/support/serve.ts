import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { createInterface } from 'node:readline';
import { CLI, scratch } from './cli.ts';

/** Starts the built browser host, with a data folder of its own unless one is given. */
export async function startServer({ cli = CLI, dataFolder = scratch() } = {}) {
  const env = { ...process.env, SIDELOBE_DATA: dataFolder };
  const child = spawn(process.execPath, [cli, 'serve', '--no-open'], { env, stdio: ['ignore', 'pipe', 'inherit'] });
  const exited = once(child, 'exit');
  const [url] = await Promise.race([
    once(createInterface(child.stdout), 'line'),
    exited.then(([code]) => Promise.reject(new Error(`serve exited with ${code}`))),
  ]);
  async function stop(signal: NodeJS.Signals = 'SIGTERM') {
    child.kill(signal);
    await exited;
  }
  return { url: url as string, dataFolder, stop };
}
