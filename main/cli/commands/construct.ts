import type { Command } from 'commander';
import type { Session } from '../session.ts';

export function addConstruct(program: Command, session: Session): void {
  program.command('construct').action(() => session.warn('Not built yet.'));
}
