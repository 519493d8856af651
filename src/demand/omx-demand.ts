import { setImmediate } from 'node:timers/promises';
import { readOmx } from '../formats/omx/reader.js';
import { cellOf } from '../formats/table/cells.js';
import { InputError } from '../model/errors.js';
import { NoticeLog } from '../model/notices.js';
import type { Supervision } from '../model/progress.js';
import type { DemandSettings } from '../model/settings/demand.js';
import { CellList } from './cell-list.js';
import { type FileCells, mendTrips, noteNumbered } from './pass.js';

const ROWS_BETWEEN_REPORTS = 256;

function positionsOf(ids: string[], list: CellList): Int32Array {
  const seen = new Set<string>();
  return Int32Array.from(ids, (id) => {
    if (seen.size < seen.add(id).size) return list.zone(id, 0);
    const remedy = 'Choose a lookup of distinct ids with demand.lookup. To merge zones, use demand.mapping.';
    throw new InputError(`The lookup has the id "${id}" twice.`, { file: list.file, remedy });
  });
}

export function readOmxDemand(file: string, settings: DemandSettings, supervision: Supervision): Promise<FileCells> {
  const { matrix, lookup, columnLookup } = settings;
  const choice = { matrix, lookup, columnLookup, setting: 'demand' };
  return readOmx(file, choice, async ({ ids, columnIds, hasLookup, missing, rows }) => {
    const cells = {
      list: new CellList(file),
      axes: { row: new Set(ids), column: new Set(columnIds) },
      notices: new NoticeLog(),
      dropsTotals: false,
    };
    const [origins, destinations] = [positionsOf(ids, cells.list), positionsOf(columnIds, cells.list)];
    if (!hasLookup) noteNumbered(cells, ids.length);
    let at = 0;
    for (const row of rows()) {
      for (let column = 0; column < destinations.length; column++) {
        const trips = Number(row[column]);
        if (trips === missing && trips !== 0) mendTrips(cells, '', ids[at], columnIds[column]);
        else if (trips >= 0 && trips < Infinity) cells.list.add(origins[at], destinations[column], trips);
        else mendTrips(cells, cellOf(trips), ids[at], columnIds[column]);
      }
      if (++at % ROWS_BETWEEN_REPORTS > 0) continue;
      supervision.onProgress?.({ step: 'Reading demand', done: at, total: ids.length });
      await setImmediate();
      supervision.signal?.throwIfAborted();
    }
    return cells;
  });
}
