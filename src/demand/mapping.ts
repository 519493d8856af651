import { idOf, isFilled } from '../formats/cells.js';
import { readAllRows } from '../formats/table.js';
import { InputError } from '../model/errors.js';
import type { NoticeLog } from '../model/notices.js';
import { DEMAND_IDS_NOT_MAPPED } from './notices.js';

/**
 * Translates the demand's ids by a table whose first two columns are the id and what it stands for. Headings can be
 * anything, or absent: a row whose id the demand does not use has no effect.
 */
export async function mapIds(
  ids: (string | null)[],
  file: string,
  encoding: string | undefined,
  notices: NoticeLog,
): Promise<(string | null)[]> {
  const rows = (await readAllRows(file, { encoding, notices })).filter(
    ({ cells }) => cells.filter(isFilled).length > 1,
  );
  const first = rows.reduce((least, { cells }) => Math.min(least, cells.findIndex(isFilled)), Number.POSITIVE_INFINITY);
  const used = new Set(ids);
  const mapping = new Map<string, string>();
  for (const { cells, line } of rows) {
    const [from, to] = [idOf(cells[first]), idOf(cells[first + 1])];
    if (!used.has(from) || to === '') continue;
    if ((mapping.get(from) ?? to) !== to) {
      const remedy = 'Give each id one zone. Several ids may share a zone.';
      throw new InputError(`"${from}" is mapped to both "${mapping.get(from)}" and "${to}".`, { file, line, remedy });
    }
    mapping.set(from, to);
  }
  const example = ids.find((id) => id !== null);
  if (mapping.size === 0 && example !== undefined) {
    throw new InputError(`The first column has none of the demand's ids, such as "${example}".`, {
      file,
      remedy: "Put the demand's ids in the first column, and the zones or stops that they stand for in the second.",
    });
  }
  return ids.map((id) => {
    if (id !== null && !mapping.has(id)) notices.add(DEMAND_IDS_NOT_MAPPED, { file, text: id });
    return id === null ? null : (mapping.get(id) ?? id);
  });
}
