import type { Command } from 'commander';
import type { Session } from '../session.ts';

export function addOptimize(program: Command, session: Session): void {
  program.command('optimize').action(() => session.warn('Not built yet.'));
}
