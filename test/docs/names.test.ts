// Each list of names comes from the program itself, so a new name fails here until the manual has it.
import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { Command } from 'commander';
import { expect, test } from 'vitest';
import { z } from 'zod';
import { COMMANDS } from '../../src/cli/commands/index.js';
import * as library from '../../src/index.js';
import type { NoticeKind } from '../../src/model/notices.js';
import { costSettings } from '../../src/model/settings/cost.js';
import { scenarioSchema } from '../../src/model/settings/scenario.js';
import { ROOT } from '../support/cli.js';
import { blocksIn, PAGES, proseOf, readPage, rowsOf, spansOf } from '../support/manual.js';
import { scratch } from '../support/scratch.js';

type Schema = z.core.JSONSchema.BaseSchema;

function namesIn(text: string) {
  return new Set(spansOf(text).flatMap((span) => span.match(/[\w-]+/g) ?? []));
}

function sourcesIn(folder: string) {
  const names = readdirSync(join(ROOT, folder), { recursive: true, encoding: 'utf8' });
  return names.filter((name) => name.endsWith('.ts')).map((name) => join(folder, name));
}

function commands() {
  const program = new Command();
  for (const register of COMMANDS) register(program);
  return program.commands.map((command) => ({ name: command.name(), flags: command.options.map(({ long }) => long) }));
}

test('the tables of commands have each command with just its flags', async () => {
  const rows = rowsOf('docs/commands.md').filter(([first]) => !first.startsWith('`--'));
  const listed = rows.map(([usage, , flags]) => [usage.match(/\w+/)?.[0], spansOf(flags).sort()]);
  expect(listed.sort()).toEqual(
    commands()
      .map(({ name, flags }) => [name, flags.sort()])
      .sort(),
  );
});

test('each flag is explained below those tables, or on a page that its command links to', async () => {
  const [, table, ...below] = proseOf('docs/commands.md').split('\n## ');
  const unexplained = commands().flatMap(({ name, flags }) => {
    const row = new RegExp(`^\\| \`${name}[ \`].*`, 'm').exec(table)?.[0] ?? '';
    const pages = [...row.matchAll(/\]\(([\w/-]+\.md)/g)].map(([, page]) => proseOf(`docs/${page}`));
    const known = namesIn([...below, ...pages].join(''));
    return flags.filter((flag) => !known.has(String(flag))).map((flag) => `${name} ${flag}`);
  });
  expect(unexplained).toEqual([]);
});

/** Each key at any depth, with the key that holds it and the words that it may be set to. */
function keysOf(schema: Schema, parent?: string): { parent?: string; key: string; choices: unknown[] }[] {
  const inner = [schema.items, schema.additionalProperties, ...(schema.anyOf ?? [])] as (Schema | undefined)[];
  return [
    ...Object.entries((schema.properties ?? {}) as Record<string, Schema>).flatMap(([key, value]) => [
      { parent, key, choices: key === 'mode' ? [] : (value.enum ?? []) },
      ...keysOf(value, key),
    ]),
    ...inner.flatMap((each) => (each ? keysOf(each, parent) : [])),
  ];
}

test('each setting and its choices are on a page that names its section', () => {
  const pages = PAGES.map((page) => namesIn(proseOf(page)));
  const topLevel = [namesIn(proseOf('docs/settings.md'))];
  const keys = keysOf(z.toJSONSchema(scenarioSchema, { io: 'input' }));
  const missing = keys.filter(({ parent, key, choices }) => {
    const wanted = [parent ?? key, key, ...choices];
    return !(parent ? pages : topLevel).some((names) => wanted.every((name) => names.has(String(name))));
  });
  expect(keys).toContainEqual({ parent: 'longHeadway', key: 'slope', choices: [] });
  expect(new Set(missing.map(({ parent, key }) => `${parent ?? ''}.${key}`))).toEqual(new Set());
});

test('the defaults on the page of settings are the real ones', () => {
  const { network, ...scenario } = scenarioSchema.parse({});
  const entries = (prefix: string, section: object) =>
    Object.entries(section).map(([key, value]) => [
      prefix + key,
      typeof value === 'string' ? value : JSON.stringify(value),
    ]);
  const { db, period, lockTimeoutSeconds } = scenario;
  const real = [
    ...entries('', { db, period, lockTimeoutSeconds }),
    ...entries('network.', network),
    ...entries('cost.', costSettings()),
  ];
  const shown = rowsOf('docs/settings.md').flatMap(([key, value]) => (value ? [spansOf(key + value)] : []));
  expect(Object.fromEntries(shown)).toEqual(Object.fromEntries(real));
});

test('each table and view is listed, and each column is in a section that names it', async () => {
  const db = join(scratch(), 'test.db');
  await library.importFeeds({ db, feeds: [join(ROOT, 'data/four-lines/feed')] });
  const columns = await library.query<{ owner: string; name: string }>(
    db,
    `SELECT replace(s.name, '_by_class', '') AS owner, c.name FROM sqlite_schema s, pragma_table_info(s.name) c
    WHERE s.name NOT GLOB 'stored_*' AND s.name NOT GLOB 'kysely_*' AND s.name NOT GLOB 'sqlite_*'`,
  );
  const index = proseOf('docs/tables.md');
  const common = namesIn(String(index.split('\n## ').find((section) => section.startsWith('Common columns'))));
  const sections = PAGES.flatMap((page) => proseOf(page).split(/^#+ /m)).map(namesIn);
  const listed = namesIn(index);
  const isDocumented = ({ owner, name }: (typeof columns)[number]) =>
    listed.has(owner) && (common.has(name) || sections.some((names) => names.has(owner) && names.has(name)));
  expect(columns).toContainEqual({ owner: 'segment_volumes', name: 'volume' });
  expect(columns.filter((column) => !isDocumented(column)).map(({ owner, name }) => `${owner}.${name}`)).toEqual([]);
});

test('each export of the library is described, and each value is imported by an example', () => {
  const sources = ['src/index.ts', ...sourcesIn('src/api')].map(readPage).join('');
  const types = [...sources.matchAll(/^export (?:type \{([^}]*)\}|(?:type|interface) (\w+))/gm)].flatMap(
    ([, list, one]) => one ?? list.match(/\w+/g),
  );
  const described = namesIn(proseOf('docs/library.md'));
  const imports = blocksIn('docs/library.md', 'js').flatMap((text) => text.match(/\{.*\}(?= from 'hyperpath')/g));
  expect(types).toContain('ScenarioInput');
  expect([...Object.keys(library), ...types].filter((name) => !described.has(name))).toEqual([]);
  expect(new Set(imports.join().match(/\w+/g))).toEqual(new Set(Object.keys(library)));
});

test('the page of notices has just the codes of the source, each with its severity', async () => {
  const files = sourcesIn('src').filter((file) => /^export const \w+: NoticeKind\b/m.test(readPage(file)));
  const exported = await Promise.all(files.map(async (file) => Object.values(await import(join(ROOT, file)))));
  const kinds = (exported.flat() as NoticeKind[]).filter(({ code }) => code);
  const listed = rowsOf('docs/notices.md').map(([code, severity]) => `${spansOf(code)} ${severity}`);
  expect(listed.sort()).toEqual(kinds.map(({ code, severity }) => `${code} ${severity}`).sort());
});
