import { csv, type Row } from './csv.js';
import { PLACES } from './places.js';
import { kmAlong, latLon } from './plane.js';
import { type Pattern, ROUTES, type Route, type Vehicle } from './routes.js';
import { type Hop, reversed, type Streets } from './streets.js';

const VEHICLES: Record<Vehicle, { routeType: number; kmh: number; dwellSeconds: number }> = {
  tram: { routeType: 0, kmh: 29, dwellSeconds: 15 },
  metro: { routeType: 1, kmh: 48, dwellSeconds: 30 },
  bus: { routeType: 3, kmh: 20, dwellSeconds: 0 },
  ferry: { routeType: 4, kmh: 20, dwellSeconds: 90 },
};

type Band = [fromHour: number, toHour: number, headwayMinutes: number | undefined];
type Tables = Record<'trips' | 'stopTimes' | 'frequencies' | 'shapes', Row[]>;

function bandsOf({ peakMinutes, offPeakMinutes }: Pattern): Record<string, Band[]> {
  return {
    WK: [
      [6, 7, offPeakMinutes],
      [7, 9, peakMinutes],
      [9, 16, offPeakMinutes],
      [16, 19, peakMinutes],
      [19, 22, offPeakMinutes],
    ],
    WE: [[6, 22, offPeakMinutes && Math.min(30, offPeakMinutes * 1.5)]],
  };
}

function clock(seconds: number): string {
  const parts = [seconds / 3600, (seconds / 60) % 60, seconds % 60];
  return parts.map((part) => String(Math.floor(part)).padStart(2, '0')).join(':');
}

function callRows(tripId: string, vehicle: Vehicle, hops: Hop[], startSeconds: number): Row[] {
  const { kmh, dwellSeconds } = VEHICLES[vehicle];
  let departure = startSeconds;
  const later = hops.map((hop, index) => {
    const arrival = departure + 5 * Math.round((kmAlong(hop.path) / kmh) * 720);
    departure = arrival + (index === hops.length - 1 ? 0 : dwellSeconds);
    return [tripId, clock(arrival), clock(departure), hop.to.id, index + 2];
  });
  return [[tripId, clock(startSeconds), clock(startSeconds), hops[0].from.id, 1], ...later];
}

/** The ferry lists every sailing; the other routes give one trip and its headways. */
function addService(
  tables: Tables,
  route: Route,
  pattern: Pattern,
  shapeId: string,
  direction: number,
  hops: Hop[],
): void {
  const addTrip = (tripId: string, service: string, startSeconds: number): void => {
    tables.trips.push([route.id, service, tripId, hops[hops.length - 1].to.name, direction, shapeId]);
    tables.stopTimes.push(...callRows(tripId, route.vehicle, hops, startSeconds));
  };
  for (const [service, bands] of Object.entries(bandsOf(pattern))) {
    const tripId = `${shapeId}-${service}`;
    if (route.vehicle !== 'ferry' && bands.some((band) => band[2])) addTrip(tripId, service, 6 * 3600);
    for (const [fromHour, toHour, minutes] of bands) {
      if (!minutes) continue;
      const [start, end] = [fromHour * 3600, toHour * 3600];
      if (route.vehicle !== 'ferry') tables.frequencies.push([tripId, clock(start), clock(end), minutes * 60]);
      else {
        for (let at = start; at < end; at += minutes * 60) {
          addTrip(`${tripId}-${clock(at).slice(0, 5).replace(':', '')}`, service, at);
        }
      }
    }
  }
}

function timetable(streets: Streets): Tables {
  const tables: Tables = { trips: [], stopTimes: [], frequencies: [], shapes: [] };
  for (const route of ROUTES) {
    for (const [index, pattern] of route.patterns.entries()) {
      const outward = streets.hopsOf(route, pattern.places);
      for (const [direction, hops] of [outward, reversed(outward)].entries()) {
        const shapeId = `${route.id}${'ab'[index]}${direction}`;
        const points = [hops[0].from.at, ...hops.flatMap((hop) => hop.path.slice(1))];
        tables.shapes.push(...points.map((point, sequence) => [shapeId, ...latLon(point), sequence + 1]));
        addService(tables, route, pattern, shapeId, direction, hops);
      }
    }
  }
  return tables;
}

function routeRow({ id, vehicle, color, patterns: [{ places }] }: Route): Row {
  const [first, last] = [places[0], places[places.length - 1]];
  const name = first === last ? 'Inner Circle' : `${PLACES[first].name} - ${PLACES[last].name}`;
  return [id, 'AT', id, name, VEHICLES[vehicle].routeType, color, 'FFFFFF'];
}

/** The GTFS files by name. Lays the routes on `streets` as it goes. */
export function feedFiles(streets: Streets): Record<string, string> {
  const tables = timetable(streets);
  return {
    'agency.txt': csv('agency_id,agency_name,agency_url,agency_timezone', [
      ['AT', 'Aldermouth Transit', 'https://example.org', 'Europe/London'],
    ]),
    'calendar.txt': csv('service_id,monday,tuesday,wednesday,thursday,friday,saturday,sunday,start_date,end_date', [
      ['WK', 1, 1, 1, 1, 1, 0, 0, 20260101, 20351231],
      ['WE', 0, 0, 0, 0, 0, 1, 1, 20260101, 20351231],
    ]),
    'routes.txt': csv(
      'route_id,agency_id,route_short_name,route_long_name,route_type,route_color,route_text_color',
      ROUTES.map(routeRow),
    ),
    'stops.txt': csv(
      'stop_id,stop_name,stop_lat,stop_lon,location_type,parent_station',
      [...streets.stops.values()].map((s) => [s.id, s.name, ...latLon(s.at), s.isStation ? 1 : 0, s.parent ?? '']),
    ),
    'trips.txt': csv('route_id,service_id,trip_id,trip_headsign,direction_id,shape_id', tables.trips),
    'stop_times.txt': csv('trip_id,arrival_time,departure_time,stop_id,stop_sequence', tables.stopTimes),
    'frequencies.txt': csv('trip_id,start_time,end_time,headway_secs', tables.frequencies),
    'shapes.txt': csv('shape_id,shape_pt_lat,shape_pt_lon,shape_pt_sequence', tables.shapes),
  };
}
