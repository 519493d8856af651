import { join } from 'node:path';
import { expect, it } from 'vitest';
import { writeFiles } from '../support/scratch.js';
import { assigned, feedOf, inFolder, resultOf, townOf } from '../support/town.js';

const TIMETABLE = 'R every 10: A 0, B 5\nS every 30 service=SAT: A 0, B 5';
const holiday = (date: string) => ({
  'calendar_dates.txt': `service_id,date,exception_type\nWK,${date},2\nSAT,${date},1`,
});

it('picks an ordinary Wednesday, and passes over a holiday', async () => {
  expect((await assigned(TIMETABLE, 'A B 1', { date: undefined })).date).toBe('2026-01-07');
  expect((await assigned(TIMETABLE, 'A B 1', { date: undefined, feed: holiday('20260107') })).date).toBe('2026-01-14');
});

it('is not drawn to a thin service that never expires', async () => {
  const calendar = `service_id,monday,tuesday,wednesday,thursday,friday,saturday,sunday,start_date,end_date
WK,1,1,1,1,1,0,0,20260301,20260331\nSAT,1,1,1,1,1,1,1,20000101,99991231`;
  expect((await assigned(TIMETABLE, 'A B 1', { date: undefined, feed: { 'calendar.txt': calendar } })).date).toBe(
    '2026-03-04',
  );
});

it('warns of a holiday', async () => {
  const run = await assigned(TIMETABLE, 'A B 1', { feed: holiday('20260304') });
  expect(run.notice('low_service_date')?.examples[0].text).toBe('2026-03-04 has 14 vehicle trips, against a usual 42');
  expect((await assigned(TIMETABLE, 'A B 1', { date: '2026-03-07' })).codes).not.toContain('low_service_date');
});

it('says when the feed runs, given a date or period in which it does not', async () => {
  await expect(assigned(TIMETABLE, 'A B 1', { date: '2026-07-01' })).rejects.toThrow(
    /Wednesday 2026-07-01.*from 2026-01-01 to 2026-06-30/s,
  );
  await expect(assigned(TIMETABLE, 'A B 1', { period: '14:00-15:00' })).rejects.toThrow('start from 05:00 to 12:00');
});

it('goes on without a feed that does not run, and says so', async () => {
  const { folder, scenario } = townOf(TIMETABLE, 'A B 1');
  const agency = 'agency_id,agency_name,agency_url,agency_timezone\nF,Ferries,https://example.org,Europe/London';
  writeFiles(
    folder,
    inFolder('ferry', feedOf('F every 60 service=SAT: P 0, Q 30', { feed: { 'agency.txt': agency } })),
  );
  const run = await resultOf({ ...scenario, feeds: [...scenario.feeds, join(folder, 'ferry')] });
  expect(run.codes).toEqual(expect.arrayContaining(['feed_without_service', 'time_zones_differ']));
  expect(run.tripsAssigned).toBe(1);
});
