import { LATITUDE_NAMES, LONGITUDE_NAMES, ZONE_ID_NAMES, ZONE_NAME_NAMES } from '../formats/table/column-names.js';
import { coordinateOf, isMissing, looksNumeric } from '../formats/table/numbers.js';
import type { ColumnSpec, Table } from '../formats/table/table.js';
import { InputError } from '../model/errors.js';
import type { NoticeLog } from '../model/notices.js';
import type { ZoneInFile } from './checks.js';
import { ZONE_COLUMN_NOT_NUMERIC } from './notices.js';

export type ZoneColumn = 'id' | 'lat' | 'lon' | 'name';

export function zoneColumns(idColumn: string | undefined): Record<ZoneColumn, ColumnSpec> {
  return {
    id: { names: idColumn === undefined ? ZONE_ID_NAMES : [idColumn], optional: idColumn === undefined },
    lat: { names: LATITUDE_NAMES },
    lon: { names: LONGITUDE_NAMES },
    name: { names: ZONE_NAME_NAMES, optional: true },
  };
}

/** The numbers in each row's other columns. A column that cannot be read never stops a run that may not need it. */
async function attributesOf(table: Table<ZoneColumn>, notices: NoticeLog): Promise<Record<string, number>[]> {
  const entries: [string, number][][] = table.rows.map(() => []);
  const taken = Object.values(table.columns);
  for (const [column, heading] of table.header.cells.entries()) {
    if (heading === '' || taken.includes(column)) continue;
    const filled = table.cells(column).filter((cell) => !isMissing(cell));
    if (filled.filter(looksNumeric).length * 2 <= filled.length) continue;
    try {
      for (const [row, value] of (await table.numbers(column)).entries()) {
        if (value !== null) entries[row].push([String(heading), value]);
      }
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      notices.add(ZONE_COLUMN_NOT_NUMERIC, { file: table.file, line: error.line, text: String(heading) });
    }
  }
  return entries.map((row) => Object.fromEntries(row));
}

export async function zonesInTable(table: Table<ZoneColumn>, notices: NoticeLog): Promise<ZoneInFile[]> {
  if (!table.has('id') && !table.has('name')) {
    throw new InputError('No column is called zone_id, zone, taz or id.', {
      file: table.file,
      line: table.header.line,
      remedy: `Set zones.idColumn to one of: ${table.header.cells.filter((cell) => cell !== '').join(', ')}.`,
    });
  }
  const ids = table.requiredIds(table.has('id') ? 'id' : 'name');
  const [lats, lons] = (['lat', 'lon'] as const).map((key) =>
    table.cells(key).map((cell, row) => {
      const degrees = coordinateOf(cell);
      if (!Number.isNaN(degrees)) return degrees;
      const fault = cell === '' ? 'empty' : `"${cell}", which is not a number`;
      throw table.error(row, `${table.heading(key)} of zone "${ids[row]}" is ${fault}.`, 'Give decimal degrees.');
    }),
  );
  const names = table.cells('name');
  const attributes = await attributesOf(table, notices);
  return ids.map((id, row) => ({
    id,
    name: String(names[row]) || null,
    lat: lats[row],
    lon: lons[row],
    attributes: attributes[row],
    line: table.rows[row].line,
  }));
}
