import { expect, test } from 'vitest';
import { OriginTally } from '../../src/analysis/compare/origins.js';

const zones = ['a', 'b', 'c'].map((id) => ({ id }));
const trips = {
  destinations: Int32Array.of(0, 2),
  firstCell: Int32Array.of(0, 3, 5),
  origin: Int32Array.of(0, 1, 2, 0, 1),
  trips: Float64Array.of(9, 2, 3, 4, 5),
};
const before = Float64Array.of(Infinity, 10, 20, Infinity, 30);
const after = Float64Array.of(Infinity, 10, 15, 8, Infinity);

test.each([
  ['one object', trips],
  ['a copy', { ...trips }],
])('runs whose trips are %s are compared pair by pair', (_, tripsAfter) => {
  const tally = new OriginTally();
  tally.addClass({ zones, trips, minutes: before }, { zones, trips: tripsAfter, minutes: after });
  expect(tally.origins(new Map())).toMatchObject([
    { origin: 'b', tripsCompared: 2, minutesWon: 0, tripsLostPath: 5 },
    { origin: 'a', tripsCompared: 0, tripsGainedPath: 4 },
    { origin: 'c', tripsCompared: 3, minutesWon: 15 },
  ]);
});
