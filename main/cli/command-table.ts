import type { Command } from 'commander';
import type { Session } from './session.ts';

type AddCommands = (program: Command, session: Session) => void;

/** Each file of commands, in the order of the help, with the names and aliases that it adds. */
const COMMAND_FILES: [names: string[], load: () => Promise<AddCommands>][] = [
  // The default command lists the others when one is misspelt, so it is never loaded alone.
  [[], async () => (await import('./commands/serve.ts')).addServe],
  [['recommend'], async () => (await import('./commands/recommend.ts')).addRecommend],
  [['construct', 'exists'], async () => (await import('./commands/construct.ts')).addConstruct],
  [['optimize', 'optimise'], async () => (await import('./commands/optimize.ts')).addOptimize],
  [['optimize fm'], async () => (await import('./commands/optimize-fm.ts')).addOptimizeFm],
  [['search', 'merge', 'best'], async () => (await import('./commands/search.ts')).addSearch],
  [['inspect'], async () => (await import('./commands/inspect.ts')).addInspect],
  [['analyze', 'analyse'], async () => (await import('./commands/analyze.ts')).addAnalyze],
  [['ambiguity'], async () => (await import('./commands/ambiguity.ts')).addAmbiguity],
  [['export'], async () => (await import('./commands/export.ts')).addExport],
  [['verify'], async () => (await import('./commands/verify.ts')).addVerify],
  [['process'], async () => (await import('./commands/process.ts')).addProcess],
];

/** The first argument after the global options. */
function commandName([first, ...rest]: string[]): string | undefined {
  if (first === '--threads') return commandName(rest.slice(1));
  return first === '--json' || first?.startsWith('--threads=') ? commandName(rest) : first;
}

/** Loads only the file of the command that `args` name, or every file if they name none in the table. */
export function loadCommands(args: string[]): Promise<AddCommands[]> {
  const name = commandName(args) ?? '';
  // The other problems of `optimize` start sooner without the file of `fm`.
  const mayBeFm = /^optimi[sz]e$/.test(name) && args.some((arg) => ['fm', '--help', '-h'].includes(arg));
  const named = COMMAND_FILES.filter(([names]) => names.includes(name) || (mayBeFm && names[0] === 'optimize fm'));
  return Promise.all((named.length > 0 ? named : COMMAND_FILES).map(([, load]) => load()));
}
