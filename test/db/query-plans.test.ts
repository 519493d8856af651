import { spawnSync } from 'node:child_process';
import { expect, test } from 'vitest';
import { connect } from '../../src/db/file/driver.js';
import { rowsIn } from '../support/database.js';
import { blocksIn, PAGES } from '../support/manual.js';
import { playedTown } from './busy-town.js';
import { PUBLIC } from './contents.js';

const HAS_SHELL = spawnSync('sqlite3', ['-version']).status === 0;
const latest = (name: string) => `(SELECT run_id FROM latest_runs WHERE name = '${name}')`;
const [BASE, BEST] = [latest('base-am'), latest('best-am')];

/** Each way in which the manual picks one run, pair of runs, feed, network or demand from a view. */
function queriesOf(view: string, columns: string[]) {
  const where = (condition: string) => `SELECT * FROM ${view} WHERE ${condition}`;
  if (columns.includes('run_id_a')) {
    return [
      where('run_id_a = 1 AND run_id_b = 5'),
      where(`run_id_a = ${BASE} AND run_id_b = ${BEST}`),
      where(`run_name_a = 'base-am' AND run_name_b = 'best-am'`),
      `SELECT v.* FROM latest_runs x, latest_runs y JOIN ${view} v ON run_id_a = x.run_id AND run_id_b = y.run_id
      WHERE x.name = 'base-am' AND y.name = 'best-am'`,
    ];
  }
  if (columns.includes('run_id')) {
    const joined = `SELECT v.* FROM latest_runs x JOIN ${view} v USING (run_id) WHERE x.name = 'base-am'`;
    return [where('run_id = 1'), where(`run_id = ${BASE}`), where(`run_id IN ${BEST}`), joined];
  }
  if (columns.includes('network_id')) {
    return [where(`network_id = (SELECT network_id FROM latest_runs WHERE name = 'base-am')`)];
  }
  const id = ['feed_id', 'demand_id', 'line_id'].find((column) => columns.includes(column));
  return [where(id ? `${id} = 1` : `name = 'base'${columns.includes('date') ? " AND date = '2026-03-04'" : ''}`)];
}

function viewQueries(db: string) {
  const columnsOf = (view: unknown) => rowsIn(db, `SELECT name FROM pragma_table_info('${view}')`).flat() as string[];
  return rowsIn(db, PUBLIC).flatMap(([view]) => queriesOf(String(view), columnsOf(view)));
}

/** The output of each query in the system's own SQLite, which may be as old as 3.40. */
function inShell(db: string, setting: string, queries: string[]) {
  const input = [setting, ...queries.map((query) => `${query};\n.print ====`)].join('\n');
  const { stdout, stderr } = spawnSync('sqlite3', ['-readonly', db], { input, encoding: 'utf8', maxBuffer: 1e8 });
  expect(stderr).toBe('');
  return stdout.split('====\n').slice(0, -1);
}

function plansOf(db: string, queries: string[]) {
  const explained = queries.map((query) => `EXPLAIN QUERY PLAN ${query}`);
  const connection = connect(db, { readonly: true });
  const stepsOf = (query: string) => connection.prepare<[], { detail: string }>(query).all();
  const ours = explained.map((query) => stepsOf(query).map(({ detail }) => detail));
  connection.close();
  const theirs = HAS_SHELL ? inShell(db, '', explained).map((plan) => plan.replace(/^[-|` ]+/gm, '').split('\n')) : [];
  return [ours, theirs].flatMap((plans) => plans.map((plan, at) => ({ query: queries[at], plan })));
}

/** Reading a whole table, or making an index of one. A subquery's own rows and a JSON list may be read whole. */
function wholeReads(plan: string[]) {
  const made = plan.flatMap((step) => /^(?:CO-ROUTINE|MATERIALIZE) (\S+)/.exec(step)?.[1] ?? []);
  const isScan = (step: string) => /^SCAN /.test(step) && !/VIRTUAL|CONSTANT/.test(step);
  return plan.filter((step) => (isScan(step) || /AUTOMATIC/.test(step)) && !made.includes(step.split(' ')[1]));
}

function expectNoWholeReads(db: string, queries: string[]) {
  const found = plansOf(db, queries).map(({ query, plan }) => ({ query, steps: wholeReads(plan) }));
  expect(found.filter(({ steps }) => steps.length > 0)).toEqual([]);
}

test('no public view reads a whole table for one run', async () => {
  const { db } = await playedTown();
  const queries = viewQueries(db);
  expect(queries).toContain(`SELECT * FROM skims WHERE run_id = ${BASE}`);
  expectNoWholeReads(db, queries);
  expect(() => expectNoWholeReads(db, ['SELECT * FROM skims WHERE trips > 1'])).toThrow();
});

test('nor does any query of the manual', async () => {
  const queries = PAGES.flatMap((page) => blocksIn(page, 'sql'));
  expect(queries.length).toBeGreaterThan(10);
  expectNoWholeReads((await playedTown()).db, queries);
});

test.each([
  ['all pairs', '1', /^d v p< o$/],
  ['a destination', `destination = 'north'`, /^d= v p< o$/],
  ['an origin', `origin = 'west'`, /^(d o=|o= d) v p$/],
  ['one pair', `origin = 'west' AND destination = 'north'`, /^(d= o=|o= d=) v p$/],
])('%s of a matrix are found without trying any other', async (_, condition, expected) => {
  const queries = [
    `skims WHERE run_id = ${BASE}`,
    `latest_runs JOIN skims USING (run_id) WHERE name = 'base-am'`,
    'demand WHERE demand_id = 1',
    `compare_pairs WHERE run_id_a = ${BASE} AND run_id_b = ${BEST}`,
    `compare_pairs WHERE run_name_a = 'base-am' AND run_name_b = 'best-am'`,
  ].map((rows) => `SELECT * FROM ${rows} AND ${condition}`);
  // The loops over destinations, rows, places and origins: = marks a zone found by its id, and < all of a row's places.
  const loopOf = (step: string) => step.split(' ')[1] + (/zone_id=/.test(step) ? '=' : /rowid</.test(step) ? '<' : '');
  for (const { query, plan } of plansOf((await playedTown()).db, queries)) {
    const loops = plan.filter((step) => /^(SEARCH|SCAN) [dvpo] /.test(step)).map(loopOf);
    expect(loops.join(' '), query).toMatch(expected);
  }
});

test.each([
  ['skims', 'origin', 'trips * cost_minutes', 'run_id = 1'],
  ['demand', 'origin', 'trips', 'demand_id = 1'],
  ['compare_pairs', 'origin', 'trips_a * cost_minutes_a - trips_b * cost_minutes_b', 'run_id_a = 1 AND run_id_b = 5'],
  ['segment_volumes', 'mode', 'volume * km', 'run_id = 1'],
])('a sum over %s sorts no packed blocks', async (view, key, figure, picked) => {
  const connection = connect((await playedTown()).db, { readonly: true });
  const query = `EXPLAIN SELECT sum(${figure}) FROM ${view} WHERE ${picked} GROUP BY ${key}`;
  const program = connection.prepare<[], { opcode: string; p1: number; p2: number }>(query).all();
  const blobsAt = connection.prepare(
    `SELECT c.cid FROM sqlite_schema s, pragma_table_info(s.name) c WHERE s.rootpage = ? AND c.type = 'BLOB'`,
  );
  const cursors = program.filter(({ opcode }) => opcode === 'OpenRead');
  const blobs = new Set(
    cursors.flatMap(({ p1, p2 }) =>
      blobsAt
        .pluck()
        .all(p2)
        .map((column) => `${p1} ${column}`),
    ),
  );
  connection.close();
  // What is sorted is read in the unbroken run of instructions that ends at the sorter.
  const end = program.findIndex(({ opcode }) => opcode === 'SorterInsert');
  const isGathering = ({ opcode }: { opcode: string }) =>
    /^(Column|Rowid|IdxRowid|RealAffinity|MakeRecord)$/.test(opcode);
  const gathered = program.slice(program.slice(0, end).findLastIndex((step) => !isGathering(step)) + 1, end);
  expect([blobs.size > 0, gathered.length > 2]).toEqual([true, true]);
  expect(gathered.filter(({ opcode, p1, p2 }) => opcode === 'Column' && blobs.has(`${p1} ${p2}`))).toEqual([]);
});

test.skipIf(!HAS_SHELL)('no view takes more steps for one run when the database holds more runs', async () => {
  const { db, play } = await playedTown();
  const queries = viewQueries(db);
  const stepsOf = () => inShell(db, '.stats vmstep', queries).map((text) => Number(/VM-steps: (\d+)/.exec(text)?.[1]));
  const before = stepsOf();
  await play({ date: '2026-03-11' });
  await play();
  const grown = stepsOf().map((steps, at) => ({ query: queries[at], before: before[at], steps }));
  // A search that meets the end of its index takes a step or two fewer.
  expect(grown.filter(({ before, steps }) => !(steps <= 1.05 * before + 10))).toEqual([]);
});
