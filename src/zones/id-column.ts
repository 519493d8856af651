import { type Cell, idOf, plainName, type Row } from '../formats/table/cells.js';
import { chosenColumn, columnLabel, listColumns, noSuchColumn } from '../formats/table/choice.js';
import { ZONE_ID_NAMES, ZONE_NAME_NAMES } from '../formats/table/column-names.js';
import { findColumn, requireDistinct } from '../formats/table/header.js';
import { looksNumeric } from '../formats/table/numbers.js';
import { InputError } from '../model/errors.js';
import type { NoticeLog } from '../model/notices.js';
import { ZONE_ID_ASSUMED } from './notices.js';

/** The heading under which a GeoJSON feature's own id is offered. */
export const OWN_ID = 'feature id';

const VAGUE_NAMES = ['id', 'code', 'no', 'nr'];
const PLAIN_NAMES: string[] = ZONE_ID_NAMES.filter((name) => !VAGUE_NAMES.includes(name));
const ROW_NUMBER = /^(objectid\d*|fid|ogcfid|gid|oid|cartodbid|rowid|index)$/;
/** Such as TAZ2020, ZONE_ID_19, GEOID20, MSOA21CD, SA2_MAIN16 or cod_zona. */
const ZONE_LIKE =
  /^(id|no|nr|num|numero|cod|code|codigo|model|new)?(taz|tz|maz|zone|zona|zonen?nr|zat|vz|vkz|bezirk|geoid|tract|[lm]soa|sa[1-4])\d*(id|no|nr|num|number|nummer|code|cd|ce|main)?\d*$|^[a-z]+taz\d*$/;
/** Such as ZONA_OD, traffic_zone, Cube's N or Visum's NO. It may as well be zone_pop, so the cells must bear it out. */
const MENTIONS_ZONE = /taz|zon[ae]|bezirk|^(n|no|nr|code|nummer)$/;
const DESCRIBES_ZONE = /name|nom|label|pop|job|emp|area|type|lat|lon/;

export interface IdCandidates {
  file: string;
  header: Row;
  rows: Row[];
  /** Columns that hold something else. */
  taken: number[];
  /** Whether rows may share an id, as the parts of a zone do. */
  mayRepeat: boolean;
}

/** Whole numbers that rise, as in an export of part of a layer, or that have no gaps, as in one that was sorted. */
function countsRows(ids: string[]): boolean {
  if (!ids.every((id) => /^\d{1,7}$/.test(id))) return false;
  const hasNoGaps = new Set(ids).size === ids.length && ids.every((id) => Number(id) <= ids.length);
  return hasNoGaps || ids.every((id, row) => row === 0 || Number(id) > Number(ids[row - 1]));
}

export function isRowNumberHeading(heading: Cell): boolean {
  return ROW_NUMBER.test(plainName(heading));
}

/** The column of zone ids: the user's, one with a known heading, or the likeliest, with a notice. */
export function idColumnOf(candidates: IdCandidates, chosen: string | undefined, notices: NoticeLog): number {
  const { file, header, rows, taken, mayRepeat } = candidates;
  const { cells } = header;
  const own = cells.indexOf(OWN_ID);
  if (chosen !== undefined) {
    const column = chosenColumn(cells, chosen, Math.max(cells.length, rows[0]?.cells.length ?? 0));
    if (column >= 0 || (chosen === 'id' && own >= 0)) return column >= 0 ? column : own;
    throw noSuchColumn(file, header, chosen, 'zones.idColumn');
  }
  const plain = findColumn(cells, PLAIN_NAMES, taken);
  const vague = findColumn(cells, VAGUE_NAMES, taken);
  requireDistinct(file, header, [plain >= 0 ? plain : vague]);
  const idsIn = (column: number): string[] => rows.map((row) => idOf(row.cells[column]));
  const tellsApart = (column: number): boolean => {
    const ids = new Set(idsIn(column));
    return !ids.has('') && (ids.size === rows.length || (mayRepeat && ids.size * 2 >= rows.length));
  };
  const free = [...cells.keys()].filter((column) => cells[column] !== '' && !taken.includes(column));
  const remedy = `Set zones.idColumn to ${free.length > 0 ? `one of: ${listColumns(cells, free)}` : 'their position'}.`;
  const assume = (column: number): number => {
    const text = `The ids are those of ${columnLabel(cells, column)}. If not: ${remedy}`;
    if (free.length > 1) notices.add(ZONE_ID_ASSUMED, { file, line: header.line || undefined, text });
    return column;
  };
  const isZoneLike = (column: number): boolean => ZONE_LIKE.test(plainName(cells[column]));
  // `id` comes before the rarer names, unless it turns out only to count the rows.
  if (plain >= 0 && findColumn(cells, ZONE_ID_NAMES, taken) === plain) {
    // ZONE may be a fare zone or a district, whose features would be joined.
    const kinds = (column: number): number => new Set(idsIn(column)).size;
    return free.some((column) => isZoneLike(column) && kinds(column) > kinds(plain)) ? assume(plain) : plain;
  }
  const named = vague >= 0 ? vague : own;
  const rowNumber = free.find((column) => isRowNumberHeading(cells[column])) ?? -1;
  const hinted = free.filter((column) => MENTIONS_ZONE.test(plainName(cells[column])) && tellsApart(column));
  const numbering = idsIn(named >= 0 ? named : rowNumber);
  // The row numbers in another order would match the demand, and send every trip to the wrong place.
  const reorders = (column: number): boolean =>
    idsIn(column).join() !== numbering.join() && idsIn(column).sort().join() === numbering.toSorted().join();
  const alike = free.filter((column) =>
    column === plain || isZoneLike(column) ? tellsApart(column) : hinted.includes(column) && reorders(column),
  );
  const rivals = alike.filter((column) => named < 0 || idsIn(column).join() !== idsIn(named).join());
  const isRowNumber = named < 0 || named === own || (plainName(cells[named]) === 'id' && countsRows(idsIn(named)));
  const place = { file, line: header.line || undefined, remedy };
  if (isRowNumber && rivals.length > 0) {
    if (new Set(alike.map((column) => idsIn(column).join())).size === 1) return assume(alike[0]);
    throw new InputError(`The zone ids may be in any of ${listColumns(cells, alike)}.`, place);
  }
  // A zone column may have a blank, many parts to a zone, or a heading that we only half know.
  const mayBeIds = (column: number): boolean =>
    idsIn(column).join() !== numbering.join() &&
    (isZoneLike(column) ||
      reorders(column) ||
      (hinted.includes(column) && idsIn(column).every(looksNumeric) && !DESCRIBES_ZONE.test(plainName(cells[column]))));
  if (vague >= 0) return rivals.length > 0 || (isRowNumber && free.some(mayBeIds)) ? assume(vague) : vague;
  const name = findColumn(cells, ZONE_NAME_NAMES, taken);
  const last = [own, name, rowNumber].find((at) => at >= 0);
  if (last !== undefined) return assume(last);
  throw new InputError('No column is called zone_id, zone, taz or id.', place);
}
