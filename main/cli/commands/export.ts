import type { Command } from 'commander';
import type { Session } from '../session.ts';

export function addExport(program: Command, session: Session): void {
  program.command('export').action(() => session.warn('Not built yet.'));
}
