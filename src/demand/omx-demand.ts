import { setImmediate } from 'node:timers/promises';
import { readOmx } from '../formats/omx/reader.js';
import { cellOf } from '../formats/table/cells.js';
import { InputError } from '../model/errors.js';
import { NoticeLog } from '../model/notices.js';
import type { Supervision } from '../model/progress.js';
import type { DemandSettings } from '../model/settings/demand.js';
import { CellList } from './cell-list.js';
import { ZONE_IDS_NUMBERED } from './notices.js';
import { type FileCells, mendTrips } from './pass.js';

const ROWS_BETWEEN_REPORTS = 256;

export function readOmxDemand(file: string, settings: DemandSettings, supervision: Supervision): Promise<FileCells> {
  const choice = { matrix: settings.matrix, lookup: settings.lookup, setting: 'demand' };
  return readOmx(file, choice, async ({ ids, hasLookup, rows }) => {
    const cells = {
      list: new CellList(file),
      axes: { row: new Set(ids), column: new Set(ids) },
      notices: new NoticeLog(),
      dropsTotals: false,
    };
    const repeated = ids.find((id, at) => cells.list.zone(id, 0) !== at);
    if (repeated !== undefined) {
      const remedy = 'Choose a lookup of distinct ids with demand.lookup. To merge zones, use demand.mapping.';
      throw new InputError(`The lookup has the id "${repeated}" twice.`, { file, remedy });
    }
    if (!hasLookup) cells.notices.add(ZONE_IDS_NUMBERED, { file, text: `1 to ${ids.length}` });
    let origin = 0;
    for (const row of rows()) {
      for (let destination = 0; destination < ids.length; destination++) {
        const trips = Number(row[destination]);
        if (trips >= 0 && trips < Number.POSITIVE_INFINITY) cells.list.add(origin, destination, trips);
        else mendTrips(cells, cellOf(trips), ids[origin], ids[destination]);
      }
      if (++origin % ROWS_BETWEEN_REPORTS > 0) continue;
      supervision.onProgress?.({ step: 'Reading demand', done: origin, total: ids.length });
      await setImmediate();
      supervision.signal?.throwIfAborted();
    }
    return cells;
  });
}
