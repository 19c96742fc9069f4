import type { Command } from 'commander';
import type { Session } from '../session.ts';

export function addServe(program: Command, session: Session): void {
  program.command('serve').action(() => session.warn('Not built yet.'));
}
