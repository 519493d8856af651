import { hashOf } from '../model/hash.js';
import type { NoticeLog } from '../model/notices.js';
import { insideTest } from '../model/outline.js';
import type { AreaSettings } from '../model/settings/feeds.js';
import type { Area } from './area.js';

export async function readArea(area: AreaSettings, notices: NoticeLog): Promise<Area> {
  if (typeof area === 'string') {
    const outline = await (await import('../formats/gis/read-layer.js')).readOutline(area, { notices });
    const isInside = insideTest(outline);
    // An outline that crosses the 180th meridian may run on past it.
    return {
      hash: hashOf(outline),
      holds: ({ lat, lon }) => [0, 360, -360].some((turn) => isInside({ lat, lon: lon + turn })),
    };
  }
  const [west, south, east, north] = area;
  const spans = (lon: number): boolean => (west < east ? lon >= west && lon <= east : lon >= west || lon <= east);
  return { hash: hashOf(area), holds: ({ lat, lon }) => lat >= south && lat <= north && spans(lon) };
}
