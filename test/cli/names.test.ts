import { expect, test } from 'vitest';
import { InputError } from '../../src/model/errors.js';
import { NoticeLog } from '../../src/model/notices.js';
import { formatPercent } from '../../src/model/text/wording.js';
import { hyperpath } from '../support/cli.js';
import { writeFiles } from '../support/scratch.js';
import { DATE, FOUR_LINES, townOf } from '../support/town.js';

const UNSAFE = /\p{Bidi_Control}|(?!\n)\p{Cc}/u;

test('direction marks and escapes in names do not reach the terminal, and JSON keeps them', () => {
  const { folder } = townOf(FOUR_LINES, 'A B 999662, B A 338');
  const name = 'a\u202eb\x1b[2J\x9bc\u2067';
  const run = ['run', '--feed', 'feed', '--demand', 'demand.csv', '--date', DATE, '--name', name];
  writeFiles(folder, { 'odd.csv': `origin,destination,trips\nA,\u202e${'x'.repeat(100_000)},1` });
  const [text, json, fault, typo] = [[], ['--json'], ['--demand', 'odd.csv'], [`--${name}`]].map((more) =>
    hyperpath(folder, ...run, ...more),
  );
  for (const { stdout, stderr } of [text, json, fault, typo]) expect(stdout + stderr).not.toMatch(UNSAFE);
  expect(text.stdout).toContain('Run 1, ab [2J c:');
  expect(text.stdout).toContain('338 unassigned (0.034%)');
  expect(JSON.parse(json.stdout).runs[0].name).toBe(name);
  expect(fault.status).toBe(2);
  expect(fault.stderr.length).toBeLessThan(2000);
});

test.each(['x', 'x y ', '🚌'])('a huge id of "%s" is clipped in errors and notices', (piece) => {
  const text = `The stop "${piece.repeat(50_001)}" is not known.`;
  const log = new NoticeLog();
  log.add({ code: 'c', severity: 'info', message: '' }, { text });
  for (const shown of [new InputError(text).message, log.list()[0].examples[0].text]) {
    expect(shown).toMatch(/^The stop "\P{Cs}+more characters\P{Cs}+" is not known\.$/u);
    expect(shown.length).toBeLessThan(1000);
  }
});

test('some is never 0%, and nearly all is never 100%', () => {
  const shares = [0, 1e-15, 1e-7, 0.000338, -0.0004, 0.0012, 0.5, 0.99966, 1 - 1e-15, 1, 2.5];
  expect(shares.map(formatPercent).join(' ')).toBe('0% 0% 0.00001% 0.034% -0.04% 0.1% 50% 99.966% 100% 100% 250%');
});
