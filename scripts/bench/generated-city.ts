import { appendFileSync, mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';

export interface CityPlan {
  /** Stops stand on a square grid with this many along each side. */
  side: number;
  spacingMeters: number;
  routes: number;
  callsPerRoute: number;
  /** Routes keep to every nth street, so a higher figure makes them overlap more. */
  streetEvery: number;
  tripsPerLine: number;
  zones: number;
}

export const GENERATED_DATE = '2026-03-04';
const METERS_PER_DEGREE = 111_195;
const HEADINGS = [
  [1, 0],
  [0, 1],
  [-1, 0],
  [0, -1],
];

function seeded(seed: number): () => number {
  let state = seed;
  return () => {
    state = (state * 48_271) % 2_147_483_647;
    return state / 2_147_483_647;
  };
}

/** Wanders between two perpendicular headings, so that it never doubles back. */
function routeOf(plan: CityPlan, random: () => number): number[] {
  const { side, callsPerRoute, streetEvery } = plan;
  const street = (): number => streetEvery * Math.floor((random() * side) / streetEvery);
  const turn = Math.floor(random() * 4);
  const stops: number[] = [];
  let [x, y, heading] = [street(), street(), turn];
  while (stops.length < callsPerRoute && x >= 0 && y >= 0 && x < side && y < side) {
    stops.push(x * side + y);
    if (x % streetEvery === 0 && y % streetEvery === 0 && random() < 0.3)
      heading = (turn + Math.floor(random() * 2)) % 4;
    x += HEADINGS[heading][0];
    y += HEADINGS[heading][1];
  }
  return stops.length >= callsPerRoute / 2 ? stops : routeOf(plan, random);
}

function clock(seconds: number): string {
  return new Date(Math.round(seconds) * 1000).toISOString().slice(11, 19);
}

/** Writes `feed/` and `zones.csv`. The same plan always gives the same city. */
export function generateCity(folder: string, plan: CityPlan): void {
  const random = seeded(20_090_101);
  const feed = join(folder, 'feed');
  mkdirSync(feed, { recursive: true });
  const write = (file: string, rows: string[]): void => writeFileSync(file, `${rows.join('\n')}\n`);
  const near = (stop: number, scatter: number): string =>
    [Math.floor(stop / plan.side), stop % plan.side]
      .map((cell) => (1 + ((cell + scatter * (random() - 0.5)) * plan.spacingMeters) / METERS_PER_DEGREE).toFixed(6))
      .join(',');
  const routes = Array.from({ length: plan.routes }, () => routeOf(plan, random));
  const stops = [...new Set(routes.flat())];
  const trips = ['route_id,service_id,trip_id,direction_id'];
  write(join(feed, 'stop_times.txt'), ['trip_id,arrival_time,departure_time,stop_id,stop_sequence']);
  routes.forEach((calls, route) => {
    const metersPerSecond = route % 20 === 0 ? 11 : 4 + 2 * random();
    const count = Math.ceil(plan.tripsPerLine * (0.4 + 1.2 * random()));
    for (const [direction, ordered] of [calls, calls.toReversed()].entries()) {
      const hops = ordered.map(() => ((0.8 + 0.4 * random()) * plan.spacingMeters) / metersPerSecond);
      const rows: string[] = [];
      for (let trip = 0; trip < count; trip++) {
        const id = `${route}-${direction}-${trip}`;
        let seconds = 3600 * (6 + (4 * trip) / count);
        trips.push(`${route},daily,${id},${direction}`);
        ordered.forEach((stop, at) => {
          rows.push(`${id},${clock(seconds)},${clock(seconds)},${stop},${at + 1}\n`);
          seconds += hops[at];
        });
      }
      appendFileSync(join(feed, 'stop_times.txt'), rows.join(''));
    }
  });
  write(join(feed, 'trips.txt'), trips);
  write(join(feed, 'agency.txt'), [
    'agency_id,agency_name,agency_url,agency_timezone',
    'G,Generated,https://example.org,UTC',
  ]);
  write(join(feed, 'calendar.txt'), [
    'service_id,monday,tuesday,wednesday,thursday,friday,saturday,sunday,start_date,end_date',
    'daily,1,1,1,1,1,1,1,20260101,20261231',
  ]);
  write(join(feed, 'routes.txt'), [
    'route_id,route_short_name,route_type',
    ...routes.map((_, route) => `${route},${route},3`),
  ]);
  write(join(feed, 'stops.txt'), [
    'stop_id,stop_name,stop_lat,stop_lon',
    ...stops.map((stop) => `${stop},Stop ${stop},${near(stop, 0.4)}`),
  ]);
  const zones = Array.from(
    { length: plan.zones },
    (_, zone) => `${zone + 1},${near(stops[Math.floor(random() * stops.length)], 2)}`,
  );
  write(join(folder, 'zones.csv'), ['zone_id,lat,lon', ...zones]);
}
