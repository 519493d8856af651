import { isFilled } from '../formats/table/cells.js';
import { listColumns } from '../formats/table/choice.js';
import { MAX_TITLE_ROWS } from '../formats/table/header.js';
import { readAllRows, readTable, type TableOptions } from '../formats/table/table.js';
import { InputError } from '../model/errors.js';
import { NoticeLog } from '../model/notices.js';
import type { CountsSettings } from '../model/settings/counts.js';
import { isRideTotals } from './gtfs-ride.js';
import { columnsOf, measureOf, settingOfFile, stopHeadingIn } from './headings.js';
import { COUNTS_COLUMN_GUESSED } from './notices.js';
import type { CountTable } from './value-columns.js';

export const PLACE_REMEDY = 'Give a route_id, a stop_id, or a from_stop_id and a to_stop_id.';
export const PLACE_COLUMNS = ['route', 'stop', 'stopCode', 'stopName', 'from', 'to'] as const;

function optionsOf({ sheet, encoding, decimal, filter }: CountsSettings, notices: NoticeLog): TableOptions {
  return {
    ...{ sheet, encoding, filter, notices },
    decimal: ({ auto: undefined, point: '.', comma: ',' } as const)[decimal],
    decimalSetting: settingOfFile('decimal'),
    filterSetting: settingOfFile('filter'),
  };
}

async function readPlaced(settings: CountsSettings, notices: NoticeLog): Promise<CountTable> {
  const table = await readTable(settings.file, columnsOf(settings), optionsOf(settings, notices));
  const { file, header } = table;
  if (table.rows.length === 0)
    throw new InputError('There are no counts under the header.', { file, line: header.line, remedy: PLACE_REMEDY });
  if (isRideTotals(table) || PLACE_COLUMNS.some((key) => table.has(key)) || table.has('name')) return table;
  throw new InputError(`No column says where the counts were made: ${listColumns(header.cells)}.`, {
    file,
    line: header.line,
    remedy: `${PLACE_REMEDY} Or name the column with --stop-column or --route-column (\`stopColumn\`, \`routeColumn\`).`,
  });
}

/** A heading of stops that stands beside one of riders, since a title may speak of stops too. */
async function guessedStopColumn(settings: CountsSettings): Promise<string | undefined> {
  const rows = await readAllRows(settings.file, optionsOf(settings, new NoticeLog()));
  const headers = rows.slice(0, MAX_TITLE_ROWS).map(({ cells }) => cells.filter(isFilled).map(String));
  const holdsValues = (heading: string): boolean => heading === settings.column || measureOf(heading) !== undefined;
  return headers
    .filter((headings) => headings.some(holdsValues))
    .map(stopHeadingIn)
    .find(Boolean);
}

/** Reads a table that says where its counts were made. If no usual heading does, the words of another may. */
export async function openCountTable(settings: CountsSettings, notices: NoticeLog): Promise<CountTable> {
  try {
    return await readPlaced(settings, notices);
  } catch (error) {
    const isChosen = settings.stopColumn ?? settings.routeColumn ?? settings.fromColumn;
    const stopColumn = error instanceof InputError && !isChosen ? await guessedStopColumn(settings) : undefined;
    if (stopColumn === undefined) throw error;
    notices.add(COUNTS_COLUMN_GUESSED, { file: settings.file, text: `${stopColumn}, as the stop` });
    return readPlaced({ ...settings, stopColumn }, notices);
  }
}
