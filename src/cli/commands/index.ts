import type { Command } from 'commander';

/** In the order that --help shows them. Each is a file beside this one. */
const COMMANDS: string[] = [
  'run',
  'inspect',
  'import',
  'build',
  'demand',
  'assign',
  'runs',
  'sql',
  'explain',
  'select',
  'transfers',
  'skims',
  'compare',
  'counts',
  'report',
  'export',
  'prune',
];

/** Loads only the command asked for, if there is one by that name. */
export async function registerCommands(program: Command, asked: string | undefined): Promise<void> {
  const names = asked && COMMANDS.includes(asked) ? [asked] : COMMANDS;
  const modules: { register(program: Command): void }[] = await Promise.all(
    names.map((name) => import(`./${name}.js`)),
  );
  for (const { register } of modules) register(program);
}
