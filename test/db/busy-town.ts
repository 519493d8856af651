import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { critical, type RunOptions, run, type ScenarioInput } from '../../src/index.js';
import { BANKS, pointAt, streetTown, type XY } from '../streets/support.js';
import { writeFiles } from '../support/scratch.js';

const ZONES: Record<string, XY> = { west: [-1000, 0], middle: [0, 0], bridge: [3000, 0], north: [-1000, 200] };

function squareAround([east, north]: XY) {
  const corners = [
    [-1, -1],
    [1, -1],
    [1, 1],
    [-1, 1],
    [-1, -1],
  ];
  return corners.map(([x, y]) => pointAt([east + 20 * x, north + 20 * y])).map(({ lon, lat }) => [lon, lat]);
}

const FEED = {
  'agency.txt': `agency_id,agency_name,agency_url,agency_timezone
T,Trams,https://example.org,Europe/Paris\nB,Buses,https://example.org,Europe/Paris`,
  'routes.txt': 'route_id,agency_id,route_short_name,route_type\nT,T,1,0\nU,B,1,3\nR,B,R,3\nS,B,S,3',
  'calendar_dates.txt': 'service_id,date,exception_type\nWK,20260501,2',
  'transfers.txt': 'from_stop_id,to_stop_id,transfer_type,min_transfer_time\nB,B,2,60',
  'pathways.txt': 'pathway_id,from_stop_id,to_stop_id,pathway_mode,is_bidirectional,traversal_time\np,C,C2,1,1,60',
  'shapes.txt': 'shape_id,shape_pt_lat,shape_pt_lon,shape_pt_sequence\ns,0,19.991,1\ns,0.0001,20,2\ns,0,20.027,3',
  'fare_attributes.txt': 'fare_id,price,currency_type,payment_method,transfers\nf,2,EUR,0,0',
};

const SETTINGS = {
  fares: 'feed',
  periods: { am: '07:00-09:00', late: '09:00-10:00' },
  classes: { adults: { demand: { scale: 0.75 } }, seniors: { demand: { scale: 0.25 }, cost: { walkWeight: 3 } } },
  variants: {
    crowded: { congestion: { model: 'crowded', maxIterations: 3 } },
    best: { edits: [{ optimiseHeadways: { route: ['T', 'U'] } }], demand: { elasticity: -0.3 } },
  },
  checks: { maxUnassignedPercent: 50 },
  select: [{ name: 'tram', routes: ['T'] }],
  transfers: { stopToStop: true },
  accessibility: { minutes: [30, 60] },
  skims: true,
  threads: 1,
} satisfies ScenarioInput;

/** A town whose scenario of six runs uses every feature that stores anything. R meets S at C, by the timetable. */
export function busyTown() {
  const { folder, scenario: plain } = streetTown({
    streets: BANKS,
    timetable: `T every 10: A 0, B 4
      U every 12: B 0, A 7
      R at 07:00 08:00 09:00: B 0, C 10
      S at 07:14 08:14 09:14: C 0, C2 1, D 12, E 15`,
    stops: {
      A: [-1000, 0],
      B: [0, 0],
      C: [3000, 0, 'P'],
      C2: [3000, 30, 'P'],
      P: [3000, 0],
      D: [0, 200],
      E: [-1000, 200],
    },
    zones: {},
    demand: 'west middle 400, middle west 30, west north 90, middle bridge 50, north bridge 5',
    feed: FEED,
  });
  const features = Object.entries(ZONES).map(([zone_id, at]) => ({
    type: 'Feature',
    properties: { zone_id, jobs: 100, population: 50 },
    geometry: { type: 'Polygon', coordinates: [squareAround(at)] },
  }));
  const trips = readFileSync(join(folder, 'feed/trips.txt'), 'utf8');
  writeFiles(folder, {
    'feed/trips.txt': trips.replace('block_id', 'shape_id').replace('T-1,', 'T-1,s'),
    'zones.geojson': JSON.stringify({ type: 'FeatureCollection', features }),
    'counts.csv': 'route_id,stop_id,count\nT,,600\n,A,200\nS,,120\nnone,,40\n',
    'links.csv':
      'from,to,minutes,max_delay_minutes\nwest,middle,4,6\nmiddle,west,4,6\nwest,north,12,4\nmiddle,bridge,5,0\n',
  });
  const scenario = {
    ...plain,
    ...SETTINGS,
    zones: join(folder, 'zones.geojson'),
    demand: { file: plain.demand, fitTo: join(folder, 'counts.csv') },
    network: { ...plain.network, timedTransfers: true },
  };
  const play = (changes: ScenarioInput = {}, options?: RunOptions) => run({ ...scenario, ...changes }, options);
  return { folder, db: scenario.db, scenario, play };
}

/** Adds what only other commands store: a game, and a run on a link table. */
export async function playTheRest(folder: string, db: string) {
  await critical(db, { run: 'base-am' });
  await run({ db, name: 'roads', links: join(folder, 'links.csv'), demand: join(folder, 'demand.csv') });
}

let played: Buffer | undefined;

/** The same town, with all of that stored. */
export async function playedTown() {
  const town = busyTown();
  if (played) writeFileSync(town.db, played);
  else {
    await town.play();
    await playTheRest(town.folder, town.db);
  }
  played ??= readFileSync(town.db);
  return town;
}
