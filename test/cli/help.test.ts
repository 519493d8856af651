import { expect, test } from 'vitest';
import { HELP_GROUPS } from '../../src/cli/help.js';
import { createProgram } from '../../src/cli/program.js';
import { wordsOf } from '../support/manual.js';

/** What the command line prints and throws, with every action left out. */
function parse(...args: string[]) {
  const program = createProgram();
  let printed = '';
  const write = (text: string) => {
    printed += text;
  };
  for (const command of [program, ...program.commands]) command.configureOutput({ writeOut: write, writeErr: write });
  for (const command of program.commands) command.action(() => write('acted'));
  try {
    program.parse(args, { from: 'user' });
  } catch {
    // The message has been printed.
  }
  return printed;
}

const NAMES = createProgram().commands.map((command) => command.name());

test('help groups the commands by purpose', () => {
  const help = parse('--help');
  expect(help).toMatch(/Start a study:\n {2}inspect .*Share results:\n {2}report .*Do one step of a run:/s);
  expect(help).not.toContain('Commands:');
  expect(Object.values(HELP_GROUPS).flatMap(Object.keys)).toEqual(expect.arrayContaining(NAMES));
});

test.each(NAMES)('the help of %s has examples that it accepts', (name) => {
  const examples = [
    ...parse(name, '--help')
      .split(/\nExamples?:/)[1]
      .matchAll(/^ {2}hyperpath (.*)$/gm),
  ];
  expect(examples.length).toBeGreaterThan(0);
  for (const [, example] of examples) expect(parse(...wordsOf(example)), example).toBe('acted');
});

test('a mistyped flag is reported before a missing one', () => {
  expect(parse('explain', '--form', 'A', '--to', 'B')).toMatch(/unknown option '--form'\n\(Did you mean --from\?\)/);
  expect(parse('export', 'stops', '--uot', 'a.csv')).toMatch(/unknown option '--uot'\n\(Did you mean --out\?\)/);
  expect(parse('explain', '--to', 'B')).toMatch(/^error: required option '--from <place>' not specified\n$/);
});
