import { greatCircleMeters, type Point } from '../../model/geography.js';
import { groupBy } from '../../model/grouping.js';
import type { NoticeLog } from '../../model/notices.js';
import { formatNumber } from '../../model/text/wording.js';
import { linkedGroups } from '../groups.js';
import { rowExample } from '../rows.js';
import type { LocatedPlace } from '../service.js';
import { FEED_FAR_AWAY } from './notices.js';

const FAR_METERS = 25_000;
/** About 5 km, which is near enough for this. */
const CELLS_PER_DEGREE = 20;

/** The zones or a feed's stops, with one point for each cell of a grid. */
interface Cloud {
  /** Missing for the zones. */
  stops?: LocatedPlace[];
  points: Point[];
}

function thinned(points: Point[]): Point[] {
  const cellOf = ({ lat, lon }: Point): number =>
    Math.round(lat * CELLS_PER_DEGREE) * 1000 * CELLS_PER_DEGREE + Math.round(lon * CELLS_PER_DEGREE);
  const byCell = new Map<number, Point>();
  for (const point of points) byCell.set(cellOf(point), point);
  return [...byCell.values()];
}

function areNear(ours: Point[], theirs: Point[]): boolean {
  return ours.some((own) => theirs.some((other) => greatCircleMeters(own, other) <= FAR_METERS));
}

/** Warns of the feeds that no chain of near feeds joins to the zones or, without zones, to the largest feed. */
export function doubtFarFeeds(served: LocatedPlace[], zones: Point[], notices: NoticeLog): void {
  // The zones' own checks judge a single feed.
  if (served.every((stop) => stop.feed === served[0].feed)) return;
  const feeds = [...groupBy(served, (stop) => stop.feed).values()].sort((a, b) => b.length - a.length);
  const clouds: Cloud[] = feeds.map((stops) => ({ stops, points: thinned(stops) }));
  if (zones.length > 0) clouds.unshift({ points: thinned(zones) });
  const [main, ...strays] = linkedGroups(clouds, (a, b) => areNear(a.points, b.points));
  const others = main.flatMap((cloud) => cloud.points);
  for (const { stops = [], points } of strays.flat()) {
    const [stop] = stops;
    const km = others.reduce((least, other) => Math.min(least, greatCircleMeters(stop, other)), Infinity) / 1000;
    const swapped = points.map(({ lat, lon }) => ({ lat: lon, lon: lat }));
    const cause = areNear(swapped, others) ? '; latitude and longitude seem to be swapped' : '';
    const text = `stop ${stop.id}, at ${stop.lat}, ${stop.lon}, is ${formatNumber(km)} km away${cause}`;
    notices.add(FEED_FAR_AWAY, rowExample(stop.feed, 'stops', stop.line, text));
  }
}
