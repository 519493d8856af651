import { idOf, isFilled, type Row } from '../formats/table/cells.js';
import { findColumn } from '../formats/table/header.js';
import { readAllRows } from '../formats/table/table.js';
import { InputError } from '../model/errors.js';
import type { NoticeLog } from '../model/notices.js';
import { DEMAND_IDS_NOT_MAPPED } from './notices.js';

const TARGET_NAMES = ['to', 'stop_id', 'zone_id'];

/** The first column that holds any of the demand's ids, and the one that says what they stand for. */
function columnsOf(rows: Row[], used: Set<string | undefined>): [number, number] | undefined {
  const header = rows[0]?.cells ?? [];
  const filled = [...header.keys()].filter((column) => rows.some(({ cells }) => isFilled(cells[column])));
  const from = filled.find((column) => rows.some(({ cells }) => used.has(idOf(cells[column]).normalize())));
  if (from === undefined) return undefined;
  const named = findColumn(header, TARGET_NAMES, [from]);
  return [from, named >= 0 ? named : (filled.find((column) => column !== from) ?? -1)];
}

/** Translates the demand's ids. Headings can be anything, or absent: a row whose id is not used has no effect. */
export async function mapIds(
  ids: (string | null)[],
  file: string,
  encoding: string | undefined,
  notices: NoticeLog,
): Promise<(string | null)[]> {
  const example = ids.find((id) => id !== null);
  if (example === undefined) return ids;
  const rows = (await readAllRows(file, { encoding, notices })).filter((row) => row.cells.filter(isFilled).length > 1);
  const used = new Set(ids.map((id) => id?.normalize()));
  const columns = columnsOf(rows, used);
  if (!columns) {
    throw new InputError(`The mapping has none of the demand's ids, such as "${example}".`, {
      file,
      remedy: "Put the demand's ids in the first column, and the zones or stops that they stand for in the second.",
    });
  }
  const mapping = new Map<string, string>();
  for (const { cells, line } of rows) {
    const [from, to] = [idOf(cells[columns[0]]).normalize(), idOf(cells[columns[1]])];
    if (!used.has(from) || to === '') continue;
    if ((mapping.get(from) ?? to) !== to) {
      const remedy = 'Give each id one zone. Several ids may share a zone.';
      throw new InputError(`"${from}" is mapped to both "${mapping.get(from)}" and "${to}".`, { file, line, remedy });
    }
    mapping.set(from, to);
  }
  return ids.map((id) => {
    const mapped = id === null ? null : mapping.get(id.normalize());
    if (mapped !== undefined) return mapped;
    notices.add(DEMAND_IDS_NOT_MAPPED, { file, text: String(id) });
    return id;
  });
}
