import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { hyperpath } from '../support/cli.js';
import { writeFiles } from '../support/scratch.js';
import { DATE, FOUR_LINES, townOf } from '../support/town.js';

const RUN = ['run', '--feed', 'feed', '--demand', 'demand.csv', '--date', DATE];

it('run ends with a summary and a query that works', () => {
  const { folder } = townOf(FOUR_LINES, 'A B 120, B A 6');
  const { status, stdout, stderr } = hyperpath(folder, ...RUN);
  expect(status).toBe(0);
  expect(stdout).toMatch(/Trips +126: 120 assigned, 6 unassigned \(4.8%\)/);
  expect(stdout).toMatch(/Busiest routes +1 \(60\), 2 \(60\), 4 \(50\), 3 \(10\)/);
  expect(stderr).toContain('trips_unassigned');
  expect(stderr).not.toMatch(/\r|\[K/);
  const query = String(/hyperpath sql "(.*)"/.exec(stdout)?.[1]);
  expect(hyperpath(folder, 'sql', query).stdout).toMatch(/1 +Stop A +Stop B +60/);
});

it('flags override the scenario, --set overrides both, and paths follow the file', () => {
  const { folder } = townOf(FOUR_LINES, 'A B 1');
  writeFiles(folder, {
    'in/s.yaml': 'feeds: ../feed\ndemand: ../demand.csv\nname: file\nperiod: 06:00-07:00\ncost: { waitWeight: 1 }',
  });
  const flags = [
    '--name',
    'flag',
    '--period',
    '07:00-08:00',
    '--set',
    'name=set',
    '--set',
    'cost.transferPenaltyMinutes=0',
    '--json',
  ];
  const [run] = JSON.parse(hyperpath(folder, 'run', 'in/s.yaml', ...flags).stdout).runs;
  expect(run).toMatchObject({ name: 'set', period: '07:00-08:00' });
  expect(run.totals.costMinutes).toBeCloseTo(27.75, 9);
});

it('import, build, demand and assign add up to run', () => {
  const { folder } = townOf(FOUR_LINES, 'A B 1');
  for (const step of [['import', 'feed'], ['build', '--date', DATE], ['demand', 'demand.csv'], ['assign']]) {
    expect(hyperpath(folder, ...step).status, step[0]).toBe(0);
  }
  expect(hyperpath(folder, ...RUN).stdout).toContain('reused');
  expect(JSON.parse(hyperpath(folder, 'runs', '--json').stdout)).toMatchObject([
    { runId: 1, name: 'base', date: DATE },
  ]);
  expect(hyperpath(folder, 'runs').stdout).toMatch(/1 +base +2026-03-04 +07:00-09:00/);
});

it('sql prints tables, CSV and JSON, with text kept as text', () => {
  const { folder } = townOf(FOUR_LINES, 'A B 1');
  hyperpath(folder, ...RUN);
  const query = `SELECT '=1+1' AS a, 'x, "y"' AS b, -0.5 AS c, NULL AS d, char(27) || '[2J' AS e`;
  expect(hyperpath(folder, 'sql', query, '--csv').stdout).toMatch(/^a,b,c,d,e\n'=1\+1,"x, ""y""",-0.5,,/);
  expect(JSON.parse(hyperpath(folder, 'sql', query, '--json').stdout)).toEqual([
    { a: '=1+1', b: 'x, "y"', c: -0.5, d: null, e: '\x1b[2J' },
  ]);
  expect(hyperpath(folder, 'sql', query).stdout).not.toContain('\x1b');
  expect(hyperpath(folder, 'sql', 'SELECT 1 WHERE 0', '--json').stdout).toBe('[]\n');
});

describe('exit code 2, with a cause and no stack trace', () => {
  it.each([
    [[...RUN, '--demand', 'negative.csv'], /negative.csv, line 3/],
    [[...RUN, '--demand', 'missing.csv'], /missing.csv/],
    [[...RUN, '--set', 'cost.waitWieght=1'], /Did you mean cost.waitWeight\?/],
    [[...RUN, '--set', 'waitWeight=1'], /Did you mean cost.waitWeight\?/],
    [[...RUN, '--set', 'cost.waitWeight=0'], /cost.waitWeight cannot be 0/],
    [[...RUN, '--set', 'cost'], /KEY=VALUE/],
    [[...RUN, '--date', '2026-02-30'], /YYYY-MM-DD/],
    [[...RUN, '--period', '09:00-07:00'], /HH:MM-HH:MM/],
    [[...RUN, '--threads', '0'], /whole number/],
    [['run', 'typo.yaml'], /typo.yaml, line 3: There is no setting network.detuor/],
    [['run', '--demand', 'demand.csv'], /No feed/],
    [['run', '--feed', 'feed'], /No demand/],
    [['assign'], /hyperpath build/],
    [['sql', 'SELECT 1'], /no such database/],
    [[...RUN, '--set', 'walkSpeed=4'], /Did you mean network.walkSpeedKmh\?/],
    [[...RUN, '--set', 'edits=[]'], /Did you mean variants.NAME.edits\?/],
    [['rnu'], /Did you mean run/],
  ])('%j', (args, message) => {
    const { folder } = townOf(FOUR_LINES, 'A B 1');
    writeFiles(folder, {
      'negative.csv': 'origin,destination,trips\nA,B,1\nA,X,-2',
      'typo.yaml': `feeds: [${join(folder, 'feed')}]\nnetwork:\n  detuor: 1`,
    });
    const { status, stdout, stderr } = hyperpath(folder, ...args);
    expect([status, stdout]).toEqual([2, '']);
    expect(stderr).toMatch(message);
    expect(stderr).not.toContain('\n    at ');
  });
});
