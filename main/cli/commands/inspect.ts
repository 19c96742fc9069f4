import type { Command } from 'commander';
import type { Session } from '../session.ts';

export function addInspect(program: Command, session: Session): void {
  program.command('inspect').action(() => session.warn('Not built yet.'));
}
