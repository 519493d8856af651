import type { LonLat } from '../../../model/report/loaded-network.js';
import { comparison } from '../state/comparison.js';
import { shown } from '../state/session.js';

/** East and north of an origin, in degrees of latitude. */
function planeAt([lon, lat]: LonLat): (point: LonLat) => [number, number] {
  const narrowing = Math.cos((lat * Math.PI) / 180);
  return (point) => [(point[0] - lon) * narrowing, point[1] - lat];
}

export function nearest<Item extends { at: LonLat }>(items: Item[], at: LonLat): Item | undefined {
  const from = planeAt(at);
  let [best, least]: [Item | undefined, number] = [undefined, Infinity];
  for (const item of items) {
    const [x, y] = from(item.at);
    if (x * x + y * y < least) [best, least] = [item, x * x + y * y];
  }
  return best;
}

/** Bands are drawn to the right of travel, so a way that has the point on its left counts as this much farther. */
const WRONG_SIDE = 3;

/** The two stops of the variant's ride that was clicked, or else runs nearest. Of several there, the busiest. */
export function nearestRide(at: LonLat, clicked?: LonLat[]): [from: number, to: number] | undefined {
  const from = planeAt(at);
  const distances = comparison.value.runs.drawing.stretches.map(({ path }) => {
    if (path === clicked) return -1;
    const points = path.map(from);
    return points.slice(1).reduce((least, [toX, toY], index) => {
      const [x, y] = points[index];
      const [dx, dy] = [toX - x, toY - y];
      const along = Math.min(1, Math.max(0, -(x * dx + y * dy) / (dx * dx + dy * dy) || 0));
      return Math.min(least, Math.hypot(x + along * dx, y + along * dy) * (dx * y - dy * x >= 0 ? 1 : WRONG_SIDE));
    }, Infinity);
  });
  const { network, drawing } = shown.value.trial;
  const rides = network.lines.flatMap(({ stops, volumes }, line) =>
    drawing.courses[line].map((stretches, call) => ({
      ends: [stops[call], stops[call + 1]] as [number, number],
      distance: Math.min(...stretches.map((stretch) => distances[stretch])),
      volume: volumes[call],
    })),
  );
  return rides.sort((a, b) => a.distance - b.distance || b.volume - a.volume)[0]?.ends;
}
