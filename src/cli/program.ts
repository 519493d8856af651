import { Command, type Option } from 'commander';
import { VERSION } from '../index.js';
import { COMMANDS } from './commands/index.js';
import { HELP_GROUPS } from './help.js';
import { printableLines } from './printable.js';

/** Commander looks for missing flags first, but a flag is most often missing because it was mistyped. */
function reportMissingFlagsLast(command: Command): void {
  const required: Option[] = command.options.filter((option) => option.mandatory);
  for (const option of required) option.makeOptionMandatory(false);
  command.hook('preAction', () => {
    const missing = required.find((option) => command.getOptionValue(option.attributeName()) === undefined);
    if (missing) command.error(`error: required option '${missing.flags}' not specified`);
  });
}

function addHelp(program: Command): void {
  const listed = Object.entries(HELP_GROUPS).flatMap(([heading, commands]) =>
    Object.entries(commands).flatMap(([name, examples]) => {
      const command = program.commands.find((each) => each.name() === name);
      const lines = examples.map((example) => `  hyperpath ${name} ${example}`.trimEnd());
      const text = `\n${examples.length > 1 ? 'Examples' : 'Example'}:\n${lines.join('\n')}`;
      return command?.helpGroup(`${heading}:`).addHelpText('after', text) ?? [];
    }),
  );
  // Help shows the groups in the order of the commands.
  (program.commands as Command[]).sort((a, b) => listed.indexOf(a) - listed.indexOf(b));
  program.addHelpText('after', '\n`hyperpath COMMAND --help` shows the flags of a command, with an example.');
}

export function createProgram(): Command {
  const program = new Command('hyperpath')
    .description('Transit assignment by optimal strategies: GTFS and demand in, link volumes in SQLite out.')
    .version(VERSION)
    .configureOutput({ outputError: (text, write) => write(printableLines(text)) })
    .configureHelp({ subcommandTerm: (command) => command.name() })
    .commandsGroup('Help:')
    .helpCommand('help [command]', 'show the help of a command')
    .exitOverride();
  for (const register of COMMANDS) register(program);
  program.commands.forEach(reportMissingFlagsLast);
  addHelp(program);
  return program;
}
