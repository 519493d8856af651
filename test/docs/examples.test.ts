import { appendFileSync, cpSync, mkdirSync, readdirSync, readFileSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { readScenario } from '../../src/index.js';
import { zip } from '../feeds/support.js';
import { hyperpath, ROOT } from '../support/cli.js';
import { blocksIn, blocksOf, PAGES, readPage, wordsOf } from '../support/manual.js';
import { scratch, writeFiles } from '../support/scratch.js';
import { runProgram } from './programs.js';

const { scripts, bin, version } = JSON.parse(readPage('package.json'));

/** These take up where the README's `npm start` leaves off. */
const AFTER_START = ['docs/counts.md', 'docs/exports.md', 'docs/report.md', 'docs/tables.md', 'docs/how-to/recipes.md'];
const RUNNABLE = ['console', 'sql', 'js', 'python', 'r'];

/** A line of three dots stands for any lines, and so does no output at all. */
function patternOf(shown: string) {
  const literal = (shown || '...\n').replace(/[\\^$.*+?()[\]{}|]/g, '\\$&');
  return new RegExp(`^${literal.replaceAll('\\.\\.\\.\n', '(?:.*\n)*')}$`);
}

/** An excerpt with each line replaced by the next printed one that differs from it only in its figures. */
function refreshed(shown: string, printed: string) {
  const shapeOf = (line: string) =>
    line
      .replace(/\d[\d,.]*/g, '0')
      .replace(/[ -]+/g, ' ')
      .trim();
  const lines = printed.split('\n');
  return shown.replace(/^(?!\.\.\.$).+$/gm, (line) => {
    const at = lines.findIndex((each) => each && shapeOf(each) === shapeOf(line));
    return at < 0 ? line : lines.splice(0, at + 1)[at];
  });
}

/** With UPDATE_MANUAL set, what a page shows is first brought up to date. */
function expectShown(example: string, { status, stdout, stderr }: ReturnType<typeof hyperpath>, shown = '', page = '') {
  expect(status, `${example}\n${stderr}`).toBe(0);
  let wanted = shown;
  if (process.env.UPDATE_MANUAL && page && !patternOf(shown).test(stdout)) {
    wanted = shown.includes('...\n') ? refreshed(shown, stdout) : stdout;
    writeFiles(ROOT, { [page]: readPage(page).replace(shown, () => wanted) });
  }
  expect.soft(stdout, example).toMatch(patternOf(wanted));
}

/** A folder with the samples, and with Hyperpath installed. The sample's metro and trams stand in for the reader's own feed. */
function readersFolder() {
  const sample = (name: string) => readFileSync(join(ROOT, 'data/sample', name), 'utf8');
  const tables = ['agency', 'calendar', 'frequencies', 'routes', 'stop_times', 'stops', 'trips'];
  const feed = Object.fromEntries(tables.map((name) => [`${name}.txt`, sample(`feed/${name}.txt`)]));
  feed['trips.txt'] = feed['trips.txt'].replace(/^\d+,.*\n/gm, '');
  const folder = scratch({ 'gtfs.zip': zip(feed), 'counts.csv': sample('counts.csv') });
  cpSync(join(ROOT, 'data'), join(folder, 'data'), { recursive: true });
  mkdirSync(join(folder, 'node_modules'));
  symlinkSync(ROOT, join(folder, 'node_modules/hyperpath'), 'junction');
  return folder;
}

function shownFile(folder: string, name: string) {
  return { status: 0, stdout: readFileSync(join(folder, name), 'utf8'), stderr: '' };
}

let started: Buffer | undefined;

/** What the last command of `npm start` stores. */
function databaseOfStart() {
  if (started) return started;
  const folder = readersFolder();
  expectShown('npm start', hyperpath(folder, ...wordsOf(scripts.start.split(bin.hyperpath)[1])));
  expect(readdirSync(folder)).toContain('report.html');
  started = readFileSync(join(folder, 'hyperpath.db'));
  return started;
}

const withExamples = PAGES.filter((page) => blocksOf(page).some(({ language }) => RUNNABLE.includes(language)));

/** The other pages' examples take a sixth of the whole suite, so they run where TEST_MANUAL is set, as it is in CI. */
const FIRST_READ = ['README.md', 'docs/guide.md', 'docs/how-to/recipes.md'];

test.for(withExamples)('the examples of %s print what it shows', (page, { skip }) => {
  skip(!FIRST_READ.includes(page) && !process.env.TEST_MANUAL && !process.env.UPDATE_MANUAL);
  // The guide is followed in a copy of the sample's own folder.
  const folder = join(readersFolder(), page === 'docs/guide.md' ? 'data/sample' : '');
  if (AFTER_START.includes(page)) writeFiles(folder, { 'hyperpath.db': databaseOfStart() });
  const blocks = blocksOf(page);
  blocks.forEach(({ language, text, file, isAddition }, at) => {
    const shown = blocks[at + 1]?.language === 'text' ? blocks[at + 1].text : undefined;
    if (isAddition) {
      appendFileSync(join(folder, file), text);
    } else if (file) {
      writeFiles(folder, { [file]: text });
    } else if (language === 'console') {
      for (const [, program, command, output] of text.matchAll(/^\$ (hyperpath|cat) (.*)\n((?:(?!\$ ).*\n)*)/gm)) {
        const answer = program === 'cat' ? shownFile(folder, command) : hyperpath(folder, ...wordsOf(command));
        expectShown(command, answer, output, page);
      }
    } else if (language === 'sql') {
      const answer = hyperpath(folder, 'sql', text);
      expectShown(text, answer, shown, page);
      expect(answer.stdout, `a row from ${text}`).toMatch(/^-[- ]*\n.+/m);
    } else {
      const answer = runProgram(folder, language, text);
      if (answer) expectShown(text, answer, shown, page);
    }
  });
});

test('each scenario that the manual shows is a valid one', async () => {
  const isWorkflow = (text: string) => /^jobs:/m.test(text);
  // What a page adds to a file is checked when its examples run.
  const blocks = PAGES.flatMap(blocksOf).filter(({ language, isAddition }) => language === 'yaml' && !isAddition);
  const scenarios = blocks.map(({ text }) => text).filter((text) => !isWorkflow(text));
  expect(scenarios.length).toBeGreaterThan(3);
  for (const text of scenarios) {
    await expect(readScenario(join(scratch({ 'shown.yaml': text }), 'shown.yaml')), text).resolves.toBeDefined();
  }
});

test('the README’s npm commands exist, and link the command', () => {
  const commands = [
    ...blocksIn('README.md', 'sh')
      .join('')
      .matchAll(/^npm (\w+)/gm),
  ].map((match) => match[1]);
  expect(commands.filter((name) => !(name in scripts))).toEqual(['pack', 'install', 'link']);
  expect(commands).toEqual(expect.arrayContaining(['start', 'test']));
  expect(readPage(bin.hyperpath)).toMatch(/^#!\/usr\/bin\/env node\n/);
});

test('the manual installs the tarball of this release', () => {
  const tarballs = PAGES.flatMap((page) => readPage(page).match(/hyperpath-[\d.]+tgz/g) ?? []);
  expect(new Set(tarballs)).toEqual(new Set([`hyperpath-${version}.tgz`]));
});

test('each of the queries has its answer', () => {
  const languages = blocksOf('docs/queries.md').map(({ language }) => language);
  const answers = languages.filter((_, at) => languages[at - 1] === 'sql');
  expect(answers.length).toBeGreaterThan(9);
  expect(new Set(answers)).toEqual(new Set(['text']));
});
