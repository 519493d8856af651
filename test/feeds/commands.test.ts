import { spawnSync } from 'node:child_process';
import { readdirSync } from 'node:fs';
import { createRequire } from 'node:module';
import { expect, test } from 'vitest';
import { scratch } from '../support/scratch.js';
import { FEED, zip } from './support.js';

const MAIN = createRequire(import.meta.url).resolve('#dist/src/cli/main.js');

function hyperpath(cwd: string, ...args: string[]) {
  return spawnSync(process.execPath, [MAIN, ...args], { cwd, encoding: 'utf8' });
}

test('inspect describes a feed and writes nothing', () => {
  const folder = scratch({ 'town.zip': zip({ ...FEED, 'stops.txt': `${FEED['stops.txt']}A,Again,1,1\n` }) });
  const { status, stdout, stderr } = hyperpath(folder, 'inspect', 'town.zip');
  expect(status).toBe(0);
  for (const fact of [
    'Town Transit',
    'bus (1 route)',
    '2026-01-02 to 2026-12-31',
    '19 vehicle trips on Wednesday 2026-01-07',
  ]) {
    expect(stdout).toContain(fact);
  }
  expect(stdout).toMatch(/07:00 {2}3 █{40}\n[\s\S]*20:00 {2}1 █{14}\n\n/);
  expect(stderr).toMatch(/duplicate_key[\s\S]*stops.txt, line 5/);
  expect(stderr).toContain('impossible_speed');
  expect(readdirSync(folder)).toEqual(['town.zip']);
});

test('inspect --json counts the late trips of the day before, and says why a feed does not run', () => {
  const late = { ...FEED, 'frequencies.txt': 'trip_id,start_time,end_time,headway_secs\nt1,23:00:00,25:00:00,1800\n' };
  const flex = { ...FEED, 'stop_times.txt': 'trip_id,location_id,stop_sequence\nt1,area,1\n' };
  const folder = scratch({ 'late.zip': zip(late), 'flex.zip': zip(flex) });
  const { stdout } = hyperpath(folder, 'inspect', 'late.zip', 'flex.zip', '--date', '2026-01-10', '--json');
  expect(JSON.parse(stdout)).toMatchObject({
    date: '2026-01-10',
    ordinaryDate: '2026-01-07',
    feeds: [
      { name: 'late', stops: 3, stopTimes: 5, vehicleTripsByHour: [2, ...Array(23).fill(0)], whyNoService: null },
      { name: 'flex', whyNoService: expect.stringContaining('no fixed routes') },
    ],
  });
});

test('import stores the feeds of its arguments or of a scenario, once', () => {
  const folder = scratch({ 'town.zip': zip(FEED), 'night.yaml': 'db: town.db\nfeeds: [town.zip]\n' });
  expect(hyperpath(folder, 'import', 'town.zip', '--db', 'town.db').stdout).toMatch(
    /^Feed 1: town, from .*town.zip\n$/,
  );
  const again = JSON.parse(hyperpath(folder, 'import', 'night.yaml', '--json').stdout);
  expect(again.feeds).toMatchObject([{ feedId: 1, name: 'town', reused: true, notices: [] }]);
});

test.each([
  [['import'], 'No feed was given'],
  [['import', 'gone.zip'], 'no such file'],
  [['inspect', 'gone.zip', '--date', 'soon'], 'not a date'],
])('%s is bad input', (args, message) => {
  const folder = scratch();
  expect(hyperpath(folder, ...args)).toMatchObject({ status: 2, stdout: '', stderr: expect.stringContaining(message) });
  expect(readdirSync(folder)).toEqual([]);
});
