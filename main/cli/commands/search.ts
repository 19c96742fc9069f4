import type { Command } from 'commander';
import type { Session } from '../session.ts';

export function addSearch(program: Command, session: Session): void {
  program.command('search').action(() => session.warn('Not built yet.'));
}
