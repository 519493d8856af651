import { expect, test } from 'vitest';
import { resultOf } from '../support/town.js';
import { BANKS, pointAt, streetTown, type XY } from './support.js';

const CORNER: XY[] = [
  [0, 0],
  [3000, 0],
  [3000, 4000],
];

test.each([
  ['follows the shape', CORNER, 7],
  ['follows a shape that is drawn backwards', CORNER.toReversed(), 7],
  ['takes the first pass of a shape that comes back', [...CORNER, ...CORNER.toReversed()], 7],
  [
    'is straight where the shape lies elsewhere',
    [
      [9000, 0],
      [9000, 4000],
    ],
    5,
  ],
])('the distance on board %s, and km stays straight', async (_, shape, km) => {
  const points = (shape as XY[]).map(pointAt).map(({ lat, lon }, at) => `S,${lat},${lon},${at}`);
  const { scenario } = streetTown({
    streets: BANKS,
    timetable: 'R every 10: A 0, B 10',
    stops: { A: [0, 0], B: [3000, 4000] },
    zones: { 1: [0, 0], 2: [3000, 4000] },
    demand: '1 2 10',
    feed: {
      'trips.txt': 'route_id,service_id,trip_id,shape_id\nR,WK,R-1,S',
      'shapes.txt': ['shape_id,shape_pt_lat,shape_pt_lon,shape_pt_sequence', ...points].join('\n'),
    },
  });
  const { rows } = await resultOf({ ...scenario, network: {} });
  expect(rows('SELECT round(km, 2), round(shape_km, 2) FROM segment_volumes')).toEqual([[5, km]]);
  const ofLine =
    'SELECT round(km), round(shape_km), round(passenger_km), round(passenger_shape_km) FROM line_distances';
  expect(rows(ofLine)).toEqual([[5, km, 50, 10 * km]]);
});
