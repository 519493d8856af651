import { cpSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { hyperpath, ROOT } from '../support/cli.js';
import { scratch } from '../support/scratch.js';

/** A line of three dots stands for any lines, and so does no output at all. */
function patternOf(shown: string) {
  const literal = (shown || '...\n').replace(/[\\^$.*+?()[\]{}|]/g, '\\$&');
  return new RegExp(`^${literal.replaceAll('\\.\\.\\.\n', '(?:.*\n)*')}$`);
}

it.each(['analysis', 'link-tables', 'skims'])('docs/%s.md shows what its commands print', (name) => {
  const page = readFileSync(join(ROOT, 'docs', `${name}.md`), 'utf8');
  const files = [...page.matchAll(/A file `(.+)`:\n\n```csv\n([^`]+)```/g)].map(([, file, text]) => [file, text]);
  const folder = scratch(Object.fromEntries(files));
  cpSync(join(ROOT, 'data/sample'), join(folder, 'data/sample'), { recursive: true });
  const examples = [...page.matchAll(/^\$ hyperpath (.*)\n((?:(?![$`]).*\n)*)/gm)];
  expect(examples.length).toBeGreaterThan(1);
  for (const [, command, shown] of examples) {
    const words = [...command.matchAll(/"(.*?)"|'(.*?)'|(\S+)/g)].map(
      ([, double, single, bare]) => double ?? single ?? bare,
    );
    const { status, stdout } = hyperpath(folder, ...words);
    expect(status, command).toBe(0);
    expect(stdout, command).toMatch(patternOf(shown));
  }
});
