import { projectionOf } from '../formats/gis/projection.js';
import { LATITUDE_NAMES, LONGITUDE_NAMES, ZONE_NAME_NAMES } from '../formats/table/column-names.js';
import { findColumn } from '../formats/table/header.js';
import { coordinateOf } from '../formats/table/numbers.js';
import { readTable } from '../formats/table/table.js';
import type { NoticeLog } from '../model/notices.js';
import type { ZonesSettings } from '../model/settings/zones.js';
import { attributesOf } from './attributes.js';
import type { ZoneInFile } from './checks.js';
import { idColumnOf } from './id-column.js';

/** The names from `first` on are those of projected coordinates, and come first where a projection is given. */
function ranked(names: string[], first: string, isDegrees: boolean): string[] {
  return isDegrees ? names : [...names.slice(names.indexOf(first)), ...names];
}

/** Zones from a table with a row for each. */
export async function zonesInTable(file: string, settings: ZonesSettings, notices: NoticeLog): Promise<ZoneInFile[]> {
  const { sheet, encoding, filter, crs } = settings;
  const { isDegrees, toDegrees } = await projectionOf(crs === undefined ? [] : [crs], {
    file,
    notices,
    setting: 'zones.crs',
  });
  const specs = {
    y: { names: ranked(LATITUDE_NAMES, 'y', isDegrees), chosen: settings.yColumn, setting: 'zones.yColumn' },
    x: { names: ranked(LONGITUDE_NAMES, 'x', isDegrees), chosen: settings.xColumn, setting: 'zones.xColumn' },
  };
  const table = await readTable(file, specs, { sheet, encoding, notices, filter, filterSetting: 'zones.filter' });
  const { header, rows, columns } = table;
  const taken = [columns.x, columns.y];
  const id = idColumnOf({ file, header, rows, taken, mayRepeat: false }, settings.idColumn, notices);
  const name = findColumn(header.cells, ZONE_NAME_NAMES, taken);
  const ids = table.requiredIds(id);
  const [ys, xs] = (['y', 'x'] as const).map((key) =>
    table.cells(key).map((cell, row) => {
      const coordinate = coordinateOf(cell);
      if (!Number.isNaN(coordinate)) return coordinate;
      const fault = cell === '' ? 'empty' : `"${cell}", which is not a number`;
      const remedy = isDegrees ? 'Give decimal degrees.' : 'Correct the cell.';
      throw table.error(row, `${table.heading(key)} of zone "${ids[row]}" is ${fault}.`, remedy);
    }),
  );
  const names = table.cells(name);
  const attributes = await attributesOf(table, [...taken, id, name], notices);
  return rows.map(({ line }, row) => {
    const [lon, lat] = toDegrees([xs[row], ys[row]]);
    return { id: ids[row], name: String(names[row]) || null, lat, lon, attributes: attributes[row], line };
  });
}
