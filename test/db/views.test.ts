import { expect, test } from 'vitest';
import { rowsIn } from '../support/database.js';
import { playedTown } from './busy-town.js';

const sums = (db: string, view: string, column: string, keys: string, where = '1') =>
  rowsIn(
    db,
    `SELECT ${keys}, round(total(${column}), 6) FROM ${view} WHERE ${where} GROUP BY ${keys} ORDER BY ${keys}`,
  );

test.each(['', '_by_class'])('every view%s has the same boardings, with those of timed transfers', async (twin) => {
  const { db } = await playedTown();
  const run = twin ? 'run_id, class' : 'run_id';
  expect(rowsIn(db, `SELECT total(riders) FROM timed_transfers${twin} WHERE run_id = 1`)[0][0]).toBeGreaterThan(50);
  const totals = sums(db, `run_summary${twin}`, 'boardings', run, `run_name != 'roads'`);
  for (const view of ['call', 'stop', 'line', 'route', 'operator', 'mode']) {
    expect(sums(db, `${view}_volumes${twin}`, 'boardings', run), view).toEqual(totals);
  }
  for (const column of ['boardings', 'alightings']) {
    const [ofCalls, ofStops] = ['call', 'stop'].map((view) => `${view}_volumes${twin}`);
    expect(sums(db, ofCalls, column, `${run}, stop_id`)).toEqual(sums(db, ofStops, column, `${run}, stop_id`));
  }
  const onBoard = `sum(boardings - alightings) OVER (PARTITION BY ${run}, line_id ORDER BY sequence)`;
  const errors = `SELECT abs(${onBoard} - departing_volume) AS error FROM call_volumes${twin}`;
  expect(rowsIn(db, `SELECT max(error) FROM (${errors})`)[0][0]).toBeLessThan(1e-9);
});

test.each([
  ['operator_volumes', 'run_id, feed, agency_id, agency_name'],
  ['mode_volumes', 'run_id, mode'],
])('%s has one row for each, with the sums of its routes', async (view, keys) => {
  const { db } = await playedTown();
  for (const column of ['vehicle_trips', 'vehicle_hours', 'boardings', 'passenger_km', 'revenue']) {
    const rows = rowsIn(db, `SELECT ${keys}, round(${column}, 6) FROM ${view} ORDER BY ${keys}`);
    expect([rows.length, rows]).toEqual([12, sums(db, 'route_volumes', column, keys)]);
  }
});

test('routes of one name are told apart by their labels', async () => {
  const { db } = await playedTown();
  expect(rowsIn(db, 'SELECT route_id, route_label FROM route_volumes WHERE run_id = 1 ORDER BY 1')).toEqual([
    ['R', 'R'],
    ['S', 'S'],
    ['T', '1 (tram)'],
    ['U', '1 (bus)'],
  ]);
});
