import { basename } from 'node:path';
import { readTable, type Table } from '../formats/table/table.js';
import type { CountKind, ObservedCount } from '../model/counts.js';
import { InputError } from '../model/errors.js';
import type { NoticeLog } from '../model/notices.js';
import type { CountsSettings } from '../model/settings/counts.js';

function column(names: string): { names: string[]; optional: true } {
  return { names: names.split(' '), optional: true };
}

const COLUMNS = {
  count: column('count observed counted passengers pax riders ridership volume value total'),
  boardings: column('boardings observed_boardings boarding ons on entries'),
  load: column('load observed_load on_board'),
  from: column('from_stop_id from_stop from_station from_stop_name from'),
  to: column('to_stop_id to_stop to_station to_stop_name to'),
  stop: column('stop_id station_id stop station stop_name station_name'),
  route: column('route_id route route_short_name route_name line'),
  direction: column('direction_id direction dir'),
  feed: column('feed'),
  period: column('period'),
  name: column('name label site count_id description'),
};

type CountTable = Table<keyof typeof COLUMNS>;

const KINDS_REMEDY = 'Give a route_id, a stop_id, or a from_stop_id and a to_stop_id.';

function kindOf(table: CountTable, row: number, [route, stop, from, to]: (string | null)[]): CountKind {
  if (from && to) return 'segment';
  if (from || to) throw table.error(row, 'The segment has only one end.', KINDS_REMEDY);
  if (stop || route) return stop ? 'stop' : 'route';
  throw table.error(row, 'The row does not say what was counted.', KINDS_REMEDY);
}

function directionOf(table: CountTable, row: number, text: string | null): number | null {
  if (text === null) return null;
  if (text === '0' || text === '1') return Number(text);
  throw table.error(
    row,
    `The direction is "${text}".`,
    "Give the feed's direction_id, 0 or 1, or leave it empty for both.",
  );
}

/** Reads the value of a row from the column that suits its kind. */
async function valueReader(table: CountTable): Promise<(row: number, kind: CountKind) => number | null> {
  const counts = await table.numbers('count');
  const own = { load: await table.numbers('load'), boardings: await table.numbers('boardings') };
  return (row, kind) => {
    const [fitting, other] = kind === 'segment' ? (['load', 'boardings'] as const) : (['boardings', 'load'] as const);
    if (!table.has(fitting) && !table.has('count')) {
      const remedy = 'A load needs from_stop_id and to_stop_id; boardings need a route_id or a stop_id.';
      throw table.error(row, `A ${kind} cannot be compared with "${table.heading(other)}".`, remedy);
    }
    const value = own[fitting][row] ?? counts[row];
    if (value !== null && value < 0) throw table.error(row, `The count is negative: ${value}.`, 'Give zero or more.');
    return value;
  };
}

/** The columns that a row fills say what it counts, so one file may hold all three kinds. */
export async function readCounts(settings: CountsSettings, notices: NoticeLog): Promise<ObservedCount[]> {
  const { file, sheet, encoding, scale } = settings;
  const decimal = ({ auto: undefined, point: '.', comma: ',' } as const)[settings.decimal];
  const table = await readTable(file, COLUMNS, { sheet, encoding, decimal, decimalSetting: 'counts.decimal', notices });
  const atHeader = { file, line: table.header.line };
  if (!table.has('count') && !table.has('boardings') && !table.has('load')) {
    throw new InputError('No column holds the counts.', { ...atHeader, remedy: 'Call it count, boardings or load.' });
  }
  if (table.rows.length === 0)
    throw new InputError('There are no counts under the header.', { ...atHeader, remedy: KINDS_REMEDY });
  const valueAt = await valueReader(table);
  const texts = (['route', 'stop', 'from', 'to', 'direction', 'feed', 'period', 'name'] as const).map((key) =>
    table.ids(key),
  );
  return table.rows.map(({ line }, row) => {
    const [route, stop, from, toStop, direction, feed, period, name] = texts.map((cells) => cells[row] || null);
    const kind = kindOf(table, row, [route, stop, from, toStop]);
    const value = valueAt(row, kind);
    const directionId = directionOf(table, row, direction);
    const observed = value === null ? null : value * scale;
    return {
      file: basename(file),
      line,
      kind,
      name,
      period,
      feed,
      route,
      directionId,
      stop: from ?? stop,
      toStop,
      observed,
    };
  });
}
