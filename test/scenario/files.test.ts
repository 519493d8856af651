import { join } from 'node:path';
import iconv from 'iconv-lite';
import { expect, test } from 'vitest';
import { InputError, readScenario, run } from '../../src/index.js';
import { scratch, writeFiles } from '../support/scratch.js';
import { DATE, FOUR_LINES, townOf } from '../support/town.js';

const read = (content: string | Buffer, ...overrides: string[]) =>
  readScenario(join(scratch({ 's.yaml': content }), 's.yaml'), overrides);

const PLAIN = 'name: Zürich Süd\ncost:\n  waitWeight: 2.5\nskims: true\nvehicles:\n  - { route: "01", seats: 40 }\n';

test.each([
  ['windows-1252', iconv.encode(PLAIN, 'windows-1252')],
  ['UTF-16', iconv.encode(PLAIN, 'utf-16le', { addBOM: true })],
  ['UTF-16 the other way round, with no mark', iconv.encode(PLAIN, 'utf-16be')],
  ['a byte-order mark', `\ufeff${PLAIN}`],
  ['CR line ends', PLAIN.replaceAll('\n', '\r')],
  ['CR LF line ends', PLAIN.replaceAll('\n', '\r\n')],
  ['no-break spaces after keys', PLAIN.replaceAll(': ', ':\u00a0')],
  ['no-break spaces before colons', PLAIN.replaceAll(':', '\u202f:')],
  ['no-break spaces throughout', PLAIN.replace(/(?<!Zürich) /g, '\u00a0')],
  ['quoted numbers', PLAIN.replace(/2\.5|40|true/g, '"$&"')],
  ['yes for true', PLAIN.replace('true', 'yes')],
])('a scenario with %s reads as the plain one', async (_, content) => {
  expect(await read(content)).toEqual(await read(PLAIN));
});

test.each([
  ['windows-1250', 'Łódź Śródmieście'],
  ['windows-1251', 'Новая линия метро'],
  ['shift_jis', '新しい路線'],
])('a name in %s is read, with a notice of the guess', async (codePage, name) => {
  const { folder } = townOf(FOUR_LINES, 'A B 1');
  writeFiles(folder, { 's.yaml': iconv.encode(`db: s.db\nname: ${name}\nfeeds: feed\ndemand: demand.csv`, codePage) });
  const [made] = (await run(await readScenario(join(folder, 's.yaml'), [`date=${DATE}`]))).runs;
  expect(made.name).toBe(name);
  expect(made.notices).toMatchObject([
    { code: 'scenario_encoding_guessed', examples: [{ line: 2, text: `${codePage}: name: ${name}` }] },
  ]);
});

test('a no-break space inside a name stays', async () => {
  expect((await read('name: Line\u00a01')).name).toBe('Line\u00a01');
  expect((await read('name: "Line:\u00a01"')).name).toBe('Line:\u00a01');
});

test('an anchor may be used many times, and an override changes one use', async () => {
  const uses = Array.from({ length: 300 }, (_, at) => `  v${at}: { cost: ${at % 2 ? '*c' : '{ <<: *c }'} }`);
  const text = `cost: &c { longHeadway: { aboveMinutes: 9, slope: 0.5 } }\nvariants:\n${uses.join('\n')}`;
  const { variants } = await read(text, 'variants.v1.cost.longHeadway.slope=0.1');
  const slopes = Object.values(variants).map(({ cost }) => cost?.longHeadway?.slope);
  expect(slopes).toEqual(uses.map((_, at) => (at === 1 ? 0.1 : 0.5)));
});

const doubling = (use: (anchor: string) => string) =>
  ['a0: &a0 { x: 1 }', ...Array.from({ length: 35 }, (_, at) => `a${at + 1}: &a${at + 1} ${use(`*a${at}`)}`)].join(
    '\n',
  );

test.each([
  ['deep brackets', `name: ${'['.repeat(20_000)}${']'.repeat(20_000)}`, /nested more than 40 levels/],
  ['deep indentation', Array.from({ length: 100 }, (_, at) => `${' '.repeat(at)}a:`).join('\n'), /nested more/],
  ['an anchor inside itself', 'classes: &c { a: { classes: *c } }', /anchor is used inside itself/],
  ['anchors that double', doubling((anchor) => `[${anchor}, ${anchor}]`), /too many values/],
  ['merges that double', doubling((anchor) => `{ <<: [${anchor}, ${anchor}] }`), /too many values/],
  ['a decimal comma', 'name: a\rcost:\r  waitWeight: 2,5', /line 3: cost.waitWeight cannot be "2,5".\n.* a point/],
  ['a quoted number out of range', 'threads: "0"', /line 1: threads cannot be 0/],
  ['a Windows path in double quotes', 'db: "C:\\data\\x.db"', /line 1.*\n.*single quotes/],
  ['a zip', Buffer.from('PK\x03\x04\0\0'), /not text.\n.*--feed/],
])('a scenario with %s is refused by its cause', async (_, content, message) => {
  const error = await read(content).catch((thrown) => thrown);
  expect(error).toBeInstanceOf(InputError);
  expect(error.message).toMatch(message);
});
