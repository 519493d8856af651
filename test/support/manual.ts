import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT } from './cli.js';

const FENCED = /^```(\w*)\n(.*?)^```$/gms;

/** Every page of the manual, by its path from the root. */
export const PAGES = [
  'README.md',
  ...readdirSync(join(ROOT, 'docs'), { recursive: true, encoding: 'utf8' }).flatMap((name) =>
    name.endsWith('.md') ? `docs/${name.replaceAll('\\', '/')}` : [],
  ),
];

export function readPage(page: string) {
  return readFileSync(join(ROOT, page), 'utf8');
}

/** A page's fenced blocks. One that follows "A file `name`:" has that `file`, and so has one after "Add to `name`:". */
export function blocksOf(page: string) {
  const source = readPage(page);
  return [...source.matchAll(FENCED)].map(({ 1: language, 2: text, index }) => {
    const [, words, file] = /(A file|Add to) `([^`]+)`:\n\n$/.exec(source.slice(0, index)) ?? [];
    return { language, text, file, isAddition: words === 'Add to' };
  });
}

export function blocksIn(page: string, language: string) {
  return blocksOf(page).flatMap((block) => (block.language === language ? block.text : []));
}

/** A page without its fenced blocks. */
export function proseOf(page: string) {
  return readPage(page).replace(FENCED, '');
}

/** What a text has in backticks. */
export function spansOf(text: string) {
  return [...text.matchAll(/`([^`]+)`/g)].map((match) => match[1]);
}

/** The cells of each row of a page's tables that begins with something in backticks. */
export function rowsOf(page: string) {
  return [...proseOf(page).matchAll(/^\| *(`.*)\|$/gm)].map((match) => match[1].split('|').map((cell) => cell.trim()));
}

/** A command's arguments, as a shell would split them. */
export function wordsOf(command: string) {
  return [...command.matchAll(/"(.*?)"|'(.*?)'|(\S+)/g)].map(([, double, single, bare]) => double ?? single ?? bare);
}
