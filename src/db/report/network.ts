import type { Mode } from '../../model/network/modes.js';
import type {
  LineShapes,
  LoadedLine,
  LoadedNetwork,
  LoadedRoute,
  LoadedStop,
} from '../../model/report/loaded-network.js';
import { feedsOfNetwork } from '../network/records.js';
import type { Store } from '../store.js';
import { shapeFinder } from '../streets/shapes.js';

/** The ids of a run and of its network. */
export interface RunKey {
  run_id: number;
  network_id: number;
}

function keyOf(feed: string, id: string): string {
  return JSON.stringify([feed, id]);
}

async function loadStops(store: Store, run: RunKey): Promise<Map<string, LoadedStop>> {
  const rows = await store.db.selectFrom('stop_volumes').selectAll().where('run_id', '=', run.run_id).execute();
  return new Map(
    rows.map((row) => [
      keyOf(row.feed, row.stop_id),
      {
        feed: row.feed,
        id: row.stop_id,
        name: row.stop_name || row.stop_id,
        at: [row.lon, row.lat],
        station: row.parent_station || row.stop_id,
        boardings: row.boardings,
        alightings: row.alightings,
        transferBoardings: row.transfer_boardings,
      },
    ]),
  );
}

async function loadRoutes(store: Store, run: RunKey): Promise<Map<string, LoadedRoute>> {
  const looks = await store.db
    .selectFrom('lines')
    .select(['feed', 'route_id', 'route_long_name', 'route_color'])
    .where('network_id', '=', run.network_id)
    .execute();
  const lookOf = new Map(looks.map((row) => [keyOf(row.feed, row.route_id), row]));
  const rows = await store.db.selectFrom('route_volumes').selectAll().where('run_id', '=', run.run_id).execute();
  return new Map(
    rows.map((row) => {
      const key = keyOf(row.feed, row.route_id);
      const route: LoadedRoute = {
        feed: row.feed,
        id: row.route_id,
        name: row.route_label ?? row.route_name,
        longName: lookOf.get(key)?.route_long_name ?? null,
        mode: row.mode as Mode,
        color: lookOf.get(key)?.route_color ?? null,
        vehicleTrips: row.vehicle_trips,
        boardings: row.boardings,
        passengerKm: row.passenger_km,
        maxLoadFactor: row.max_load_factor,
      };
      return [key, route];
    }),
  );
}

function positionsOf(items: Map<string, unknown>): (feed: string, id: string) => number {
  const positions = new Map([...items.keys()].map((key, position) => [key, position]));
  return (feed, id) => positions.get(keyOf(feed, id)) as number;
}

export async function loadLoadedNetwork(store: Store, run: RunKey): Promise<LoadedNetwork> {
  const [stops, routes] = [await loadStops(store, run), await loadRoutes(store, run)];
  const [stopAt, routeAt] = [positionsOf(stops), positionsOf(routes)];
  const lineRows = await store.db
    .selectFrom('line_volumes as v')
    .innerJoin('line_exposure as e', (join) =>
      join.onRef('e.run_id', '=', 'v.run_id').onRef('e.line_id', '=', 'v.line_id'),
    )
    .selectAll('v')
    .select(['e.minutes_saved_per_added_trip', 'e.minutes_saved_per_added_vehicle_hour'])
    .where('v.run_id', '=', run.run_id)
    .orderBy('v.line_id')
    .execute();
  const lines = new Map<number, LoadedLine>();
  for (const row of lineRows) {
    lines.set(row.line_id, {
      id: row.line_id,
      route: routeAt(row.feed, row.route_id),
      directionId: row.direction_id,
      vehicleTrips: row.vehicle_trips,
      headwayMinutes: row.headway_minutes,
      seats: row.vehicle_trips * row.seats_per_vehicle,
      capacity: row.capacity,
      minutesSavedPerTrip: row.minutes_saved_per_added_trip,
      minutesSavedPerVehicleHour: row.minutes_saved_per_added_vehicle_hour,
      stops: [],
      boardings: [],
      alightings: [],
      volumes: [],
    });
  }
  const calls = await store.db
    .selectFrom('call_volumes')
    .select(['line_id', 'feed', 'stop_id', 'boardings', 'alightings', 'departing_volume'])
    .where('run_id', '=', run.run_id)
    .orderBy('line_id')
    .orderBy('sequence')
    .execute();
  for (const call of calls) {
    const line = lines.get(call.line_id) as LoadedLine;
    line.stops.push(stopAt(call.feed, call.stop_id));
    line.boardings.push(call.boardings);
    line.alightings.push(call.alightings);
    line.volumes.push(call.departing_volume);
  }
  return { stops: [...stops.values()], routes: [...routes.values()], lines: [...lines.values()] };
}

export async function loadLineShapes(store: Store, run: RunKey): Promise<LineShapes> {
  const shapeOf = shapeFinder(store, await feedsOfNetwork(store, run.network_id));
  const lines = await store.db
    .selectFrom('lines')
    .select(['line_id', 'feed', 'shape_id as shapeId'])
    .where('network_id', '=', run.network_id)
    .execute();
  const shapes: LineShapes = new Map();
  for (const line of lines) {
    const shape = shapeOf(line);
    if (shape) shapes.set(line.line_id, shape);
  }
  return shapes;
}
