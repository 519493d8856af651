import { InputError } from '../../model/errors.js';
import { AGENCY_UNREADABLE, MISSING_VALUE, UNKNOWN_ROUTE } from '../notices.js';
import { readTable, type TableSpec } from '../read-table.js';
import { codeUpTo } from '../row.js';
import { CleanFile } from '../staging/parts.js';
import { NO_ROUTE_TYPE, NO_TEXT } from '../staging/staged-tables.js';
import { type Cleaning, type Kept, noRows } from './cleaning.js';
import type { Trips } from './trips.js';

const AGENCY: TableSpec = { required: [], optional: ['agency_id', 'agency_name', 'agency_timezone'] };
const ROUTES: TableSpec = {
  required: ['route_id'],
  optional: ['agency_id', 'route_short_name', 'route_long_name', 'route_type', 'route_color', 'network_id'],
};
const ROUTE_TYPE = codeUpTo(9999);

export interface Agencies {
  ids: Set<string>;
  timezone: string | null;
}

export async function cleanAgencies(cleaning: Cleaning): Promise<Agencies> {
  const agencies: Agencies = { ids: new Set(), timezone: null };
  const file = new CleanFile(cleaning.parts, 'agency');
  let fault = 'it lists no agency';
  try {
    await readTable(cleaning.feed.tables.agency, AGENCY, cleaning, (row) => {
      if (row.repeats(agencies.ids, row.text('agency_id'))) return;
      const [name, timezone] = ['agency_name', 'agency_timezone'].map((column) => {
        if (!row.text(column)) row.note(MISSING_VALUE, `no ${column}`);
        return row.text(column);
      });
      agencies.timezone ??= timezone || null;
      file.add(row.text('agency_id'), name || NO_TEXT, timezone || NO_TEXT, NO_TEXT);
    });
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    fault = error.message.split('\n')[0];
  }
  if (file.rows === 0) cleaning.notices.add(AGENCY_UNREADABLE, { file: 'agency.txt', text: fault });
  file.finish();
  return agencies;
}

/** Six hexadecimal digits or nothing. Spreadsheets drop the leading zeros of a colour such as 009933. */
function colorOf(text: string): string {
  const digits = /^\d+$/.test(text) ? text.padStart(6, '0') : text.replace(/^#/, '');
  return /^[0-9a-f]{6}$/i.test(digits) ? digits : '';
}

export async function cleanRoutes(cleaning: Cleaning, agencies: Agencies, trips: Trips, kept: Kept): Promise<void> {
  const onlyAgency = agencies.ids.size === 1 ? [...agencies.ids][0] : '';
  const ids = new Set<string>();
  const file = new CleanFile(cleaning.parts, 'routes');
  await readTable(cleaning.feed.tables.routes, ROUTES, cleaning, (row) => {
    if (row.lacks('route_id') || row.repeats(ids, row.text('route_id')) || !kept.has(row.text('route_id'))) return;
    if (!row.text('route_type')) row.note(MISSING_VALUE, 'no route_type');
    file.add(
      row.text('route_id'),
      row.text('agency_id') || onlyAgency,
      row.text('route_short_name'),
      row.text('route_long_name'),
      row.value('route_type', ROUTE_TYPE) ?? NO_ROUTE_TYPE,
      colorOf(row.text('route_color')),
      row.text('network_id'),
    );
  });
  if (ids.size === 0) throw noRows(cleaning, 'routes');
  for (const [id, use] of trips.routes) {
    if (ids.has(id) || !kept.has(id)) continue;
    cleaning.notices.add(
      UNKNOWN_ROUTE,
      { file: cleaning.feed.tables.trips?.name, line: use.line, text: id },
      use.trips,
    );
    file.add(id, onlyAgency, '', '', NO_ROUTE_TYPE, '', '');
  }
  file.finish();
}
