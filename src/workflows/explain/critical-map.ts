import { extname } from 'node:path';
import { writeText } from '../../formats/files/whole-file.js';
import { writeGeoJson } from '../../formats/geojson/writer.js';
import type { Critical } from '../../model/explain/critical.js';
import type { Network } from '../../model/network/network.js';
import type { LonLat } from '../../model/report/loaded-network.js';

/** Each pair of stops that some line joins, once. */
function segmentsOf({ calls, stops }: Network): LonLat[][] {
  const rides = [...calls.stop.keys()].filter((call) => calls.rideLink[call] >= 0);
  const pairs = rides.map((call) => [calls.stop[call], calls.stop[call + 1]].sort());
  const distinct = new Map(pairs.map((pair) => [pair.join(), pair]));
  return [...distinct.values()].map((pair) => pair.map((stop) => [stops[stop].lon, stops[stop].lat]));
}

/** Draws each boarding from its stop to the line's next. */
export async function writeCriticalMap(out: string, critical: Critical, network: Network): Promise<void> {
  if (extname(out).toLowerCase() === '.geojson') {
    const features = critical.links.map(({ from, to, ...figures }) => ({
      geometry: { type: 'LineString', coordinates: [from.at, to.at] },
      properties: { ...figures, fromId: from.id, fromName: from.name, toId: to.id, toName: to.name },
    }));
    await writeGeoJson(out, features);
    return;
  }
  const { renderPage } = await import('../../report/html.js');
  const page = renderPage('The boardings that matter most', {
    kind: 'critical',
    critical,
    segments: segmentsOf(network),
  });
  await writeText(out, (append) => append(page));
}
