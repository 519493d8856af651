import { expect, test } from 'vitest';
import { readScenario } from '../../src/index.js';
import { pickRuns } from '../../src/workflows/scenario/pick-runs.js';
import { planRuns } from '../../src/workflows/scenario/plan-runs.js';
import { town } from '../nightly/support.js';

const PERIODS = { am: '07:00-09:00', noon: '11:00-13:00', pm: '16:00-18:00' };
const plans = planRuns(await readScenario({ periods: PERIODS, variants: { a: {}, b: {}, c: {} } }));
const namesOf = (shard: string, only?: string[]) => pickRuns(plans, { shard, only }).plans.map(({ name }) => name);

test.each([1, 2, 5, 7, 12, 20])('%i shards have each run once, in near equal shares', (count) => {
  const shares = Array.from({ length: count }, (_, at) => namesOf(`${at + 1}/${count}`));
  expect(shares.flat().sort()).toEqual(plans.map(({ name }) => name).sort());
  const sizes = shares.map((share) => share.length);
  expect(Math.max(...sizes) - Math.min(...sizes)).toBeLessThanOrEqual(1);
});

test('a shard keeps a period together, and is a share of what --only leaves', () => {
  expect(namesOf('2/3')).toEqual(['base-noon', 'a-noon', 'b-noon', 'c-noon']);
  expect(namesOf('3/3', ['b'])).toEqual(['b-pm']);
});

test.each(['0/3', '4/3', '1', '1/0', '1.5/3', 'a/b', ''])('there is no shard "%s"', (shard) => {
  expect(() => namesOf(shard)).toThrow(/no shard.*\n.*from 1 to N/);
});

test('a shard says of its runs what the whole job says, and may have none', async () => {
  const yaml = 'periods: { am: 07:00-09:00, pm: 16:00-18:00 }\nreport: map.html';
  const whole = (await town().play(yaml)).runs[1];
  const { play, sql } = town();
  expect(await play(yaml, [], { shard: '3/3' })).toMatchObject({ passed: true, runs: [] });
  const { runs } = await play(yaml, [], { shard: '2/2' });
  expect(runs).toMatchObject([
    { name: 'base-pm', totals: whole.totals, report: expect.stringMatching(/map-base-pm.html$/) },
  ]);
  const repeated = ({ notices }: typeof whole) => notices.find(({ code }) => code === 'demand_repeated')?.examples;
  expect([whole, runs[0]].map(repeated)).toEqual(Array(2).fill([{ text: 'base-am and base-pm' }]));
  expect(sql('SELECT name FROM runs')).toEqual([['base-pm']]);
});

test('a variant that needs its base gets it, and leaves the files of the base to the shard that owns it', async () => {
  const counts = 'route_id,boardings\n01,260\n';
  const yaml = 'report: map.html\nvariants: { slow: { edits: [scaleSpeed: { factor: 0.5 }] } }';
  const play = (shard?: string) => {
    const { folder, play } = town({ 'counts.csv': counts });
    return play(yaml, [`demand.fitTo=${folder}/counts.csv`], { shard });
  };
  const [whole, { runs }] = [await play(), await play('2/2')];
  expect(runs).toMatchObject([
    { name: 'base', report: null },
    { name: 'slow', report: expect.stringMatching(/map-slow.html$/), totals: whole.runs[1].totals },
  ]);
  expect(runs[1].totals.tripsTotal).toBeGreaterThan(200);
});
