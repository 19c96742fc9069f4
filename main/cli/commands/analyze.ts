import type { Command } from 'commander';
import type { Session } from '../session.ts';

export function addAnalyze(program: Command, session: Session): void {
  program.command('analyze').action(() => session.warn('Not built yet.'));
}
