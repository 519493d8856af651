import { afterEach, expect, test, vi } from 'vitest';
import { inFolder, town, townFeed } from './support.js';

afterEach(() => void vi.useRealTimers());

const WATCH = 'checks: { maxServiceChangePercent: 20, maxBoardingsChangePercent: 10 }\n';

test('change is measured from the last run that passed, until a new level is accepted', async () => {
  const { play, write, sql } = town();
  const night = async (metroHeadway: number, ...overrides: string[]) => {
    write(inFolder('town', townFeed({ metroHeadway })));
    const { passed, runs } = await play(WATCH, overrides);
    return [runs[0].runId, passed, sql('SELECT run_id FROM latest_runs').flat()];
  };
  expect(await night(600)).toEqual([1, true, [1]]);
  expect(await night(1200)).toEqual([2, false, [1]]);
  expect(await night(1200)).toEqual([2, false, [1]]);
  expect(await night(1100)).toEqual([3, false, [1]]);
  expect(await night(1200, 'checks.maxServiceChangePercent=null')).toEqual([2, true, [2]]);
  expect(await night(1200)).toEqual([2, true, [2]]);
  expect(await night(600)).toEqual([1, false, [2]]);
  expect(await night(600, 'demand.scale=1.1', 'checks.maxServiceChangePercent=60')).toEqual([4, true, [4]]);
  expect(await night(600, 'demand.scale=1.3')).toEqual([5, false, [4]]);
  expect(sql('SELECT message FROM run_checks WHERE run_id = 5 AND NOT passed')).toEqual([
    ['Boardings rose by 18.18%, from 143 to 169, since run 4; the most allowed is 10%.'],
  ]);
});

test('a stored run fails once its feed nears its end, and is still what the next is measured from', async () => {
  const { play, write, sql } = town(inFolder('town', townFeed({ to: '20260320' })));
  const yaml = 'checks: { minFeedDaysLeft: 7, maxServiceChangePercent: 20 }\n';
  vi.useFakeTimers({ toFake: ['Date'], now: new Date('2026-03-13T00:00:00Z') });
  expect((await play(yaml)).passed).toBe(true);
  vi.setSystemTime(new Date('2026-03-14T00:00:00Z'));
  const [late] = (await play(yaml)).runs;
  expect([late.reused, late.checks[1].message]).toEqual([
    true,
    'The service of town ends in 6 days, on 2026-03-20; the least allowed is 7.',
  ]);
  expect(sql('SELECT count(*) FROM latest_runs')).toEqual([[0]]);
  write(inFolder('town', townFeed({ metroHeadway: 1200 })));
  expect((await play(yaml)).runs[0].checks.map((check) => check.passed)).toEqual([false, true]);
});

test('a variant has its own limits, and an equilibrium must converge', async () => {
  const { runs } = await town().play(`checks: { maxUnassignedPercent: 0, converged: true }
variants:
  closed: { edits: [{ closeStop: { stop: C } }] }
  allowed: { edits: [{ closeStop: { stop: C } }], checks: { maxUnassignedPercent: 16 } }
  hasty: { congestion: { model: crowded, maxIterations: 1 }, vehicles: [{ places: 5 }] }
`);
  const failures = runs.map((each) => each.checks.filter((check) => !check.passed).map((check) => check.name));
  expect(failures).toEqual([[], ['maxUnassignedPercent'], [], ['converged']]);
  expect(runs[1].checks[0].value).toBeCloseTo((100 * 20) / 130);
});

test('queries see the run being judged', async () => {
  const { runs } = await town().play(`checks:
  sql:
    - { name: a, assert: "SELECT boardings = 130 AND :previous_run_id IS NULL FROM run_summary WHERE run_id = :run_id" }
    - { name: b, assert: "SELECT boardings > 0 FROM route_volumes WHERE run_id = :run_id" }
    - { name: c, assert: SELECT 1 WHERE 0 }
    - { name: d, assert: SELECT NULL }
    - { name: e, noRows: "SELECT route_id FROM route_volumes WHERE run_id = :run_id AND boardings = 0;" }
    - { name: f, noRows: SELECT 1 WHERE 0 }
    - { name: g, assert: "SELECT json(name) FROM runs" }
`);
  expect(runs[0].checks.map((check) => check.passed)).toEqual([true, false, false, false, false, true, false]);
  expect(runs[0].checks[4].message).toBe('The query found 1 row, the first with route_id = 2.');
});

test('counts are set against the base, and judged', async () => {
  const { play, write, sql } = town({ 'counts.csv': 'stop_id,count\nA,100\nC,25\nQ,1\n' });
  const yaml = `counts: counts.csv
checks: { maxCountsPercentRmse: 10, minCountsRSquared: 0.9, minCountsPercentGehUnder5: 85, maxCountsUnmatched: 0 }
variants: { x: {} }
`;
  const [base, variant] = (await play(yaml)).runs;
  expect(base.checks.map((check) => check.passed)).toEqual([false, true, true, false]);
  expect(base.checks[0].value).toBeCloseTo((100 * Math.sqrt(125 / 2)) / 62.5);
  // A variant that changes no service is scored, but not judged.
  expect([variant.checks, variant.counts]).toEqual([[], base.counts]);
  write({ 'counts.csv': 'stop_id,count\nA,110\nC,20\n' });
  const again = await play(yaml);
  expect([again.passed, again.runs[0].reused, again.runs[0].notices]).toEqual([true, true, []]);
  expect(sql('SELECT count(*) FROM latest_runs')).toEqual([[2]]);
});
