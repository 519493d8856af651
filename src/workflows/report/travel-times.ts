import { loadLineShapes, loadLoadedNetwork, type RunKey } from '../../db/report/network.js';
import { loadRunFacts } from '../../db/report/report.js';
import type { Store } from '../../db/store.js';
import { loadZoneOutlines } from '../../db/zones/outlines.js';
import { writeText } from '../../formats/files/whole-file.js';
import { writeGeoJson } from '../../formats/geojson/writer.js';
import type { TravelTimes } from '../../model/accessibility.js';
import { renderTravelTimesPage } from '../../report/pages.js';
import { streetMapOf } from '../streets/stored-streets.js';
import { outlined } from './zone-maps.js';

/** Writes the zones, shaded by their times, as a page or else as GeoJSON. */
export async function drawTravelTimes(store: Store, run: RunKey, times: TravelTimes, out: string): Promise<void> {
  const zones = await outlined(times.zones, loadZoneOutlines(store, run.network_id));
  if (/\.geojson$/i.test(out)) {
    const features = zones.map(({ outline, ...properties }) => ({
      geometry: { type: 'MultiPolygon', coordinates: outline },
      properties,
    }));
    await writeGeoJson(out, features);
    return;
  }
  const shown = {
    run: await loadRunFacts(store, run),
    network: await loadLoadedNetwork(store, run),
    shapes: await loadLineShapes(store, run),
    streets: await streetMapOf(store, run.network_id),
  };
  await writeText(out, (append) => append(renderTravelTimesPage(shown, { from: times.from, zones })));
}
