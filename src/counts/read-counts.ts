import { basename } from 'node:path';
import { plainName } from '../formats/table/cells.js';
import { COUNT_KINDS, type CountKind } from '../model/counts.js';
import type { NoticeLog } from '../model/notices.js';
import type { CountsSettings } from '../model/settings/counts.js';
import { isRideTotals, rideReader, type ServiceDays, withOmittedZeros } from './gtfs-ride.js';
import { KIND_OF_MEASURE, kindNamed } from './headings.js';
import { filteredColumns, slotReader } from './hours-and-days.js';
import { COUNTS_COLUMN_UNUSED, COUNTS_DIRECTIONS_JOINED } from './notices.js';
import { openCountTable, PLACE_COLUMNS, PLACE_REMEDY } from './open-table.js';
import type { CountFile, CountRow } from './rows.js';
import { dropPlaceholders, kindColumnOf, type Values, valueColumns } from './value-columns.js';

type Place = Omit<CountRow, 'kind' | 'observed'>;
type Refuse = (cause: string, remedy: string) => never;

const TEXTS = [...PLACE_COLUMNS, 'direction', 'feed', 'period', 'name'] as const;

function directionOf(text: string | null, { directions = {} }: CountsSettings): number | null | undefined {
  if (text === null) return null;
  const named = Object.entries(directions).find(([word]) => plainName(word) === plainName(text));
  return named ? named[1] : text === '0' || text === '1' ? Number(text) : undefined;
}

/** What a row counts, by the columns that it fills: each kind with its value. */
function kindsOf(
  place: Place,
  stated: CountKind | undefined,
  values: Values,
  row: number,
  refuse: Refuse,
): [CountKind, number | null][] {
  const isSegment = place.toStop !== null;
  const suited = (kind: CountKind): CountKind => (kind === 'stop' && place.stop === null ? 'route' : kind);
  const fits = (kind: CountKind): boolean => (kind === 'segment') === isSegment;
  const own = [...values].flatMap(([measure, { numbers }]): [CountKind, number | null][] =>
    measure === 'count' ? [] : [[suited(KIND_OF_MEASURE[measure]), numbers[row]]],
  );
  const plain = suited(isSegment ? 'segment' : 'stop');
  const kind = stated === 'route' && place.stop !== null ? plain : suited(stated ?? plain);
  if (!fits(kind)) refuse(`A count of kind ${kind} ${isSegment ? 'is at one stop' : 'needs two stops'}.`, PLACE_REMEDY);
  const found = new Map(own.filter(([each]) => fits(each) && (!stated || each === kind)));
  const general = values.get('count');
  // Beside boardings and alightings, a column such as "total" is their sum.
  if (general && found.size <= Number(found.has(kind))) found.set(kind, found.get(kind) ?? general.numbers[row]);
  else if (general && !found.has(kind) && !/total/i.test(general.heading)) found.set(kind, general.numbers[row]);
  if (found.size === 0) {
    const remedy = stated
      ? 'Name the column of that kind with --column or `column`.'
      : 'A load needs from_stop_id and to_stop_id; boardings need a route_id or a stop_id.';
    refuse(
      `${/^[ae]/.test(kind) ? 'An' : 'A'} ${kind} cannot be compared with "${[...values.values()][0].heading}".`,
      remedy,
    );
  }
  const filled = [...found].filter(([, value]) => value !== null);
  return filled.length > 0 ? filled : [...found].slice(0, 1);
}

/** The columns that a row fills say what it counts, so one file may hold every kind. */
export async function readCounts(
  settings: CountsSettings,
  notices: NoticeLog,
  services: ServiceDays = new Map(),
): Promise<CountFile> {
  const { file, scale, filter = {} } = settings;
  const table = await openCountTable(settings, notices);
  const ride = rideReader(table, services, notices);
  const kindColumn = kindColumnOf(table, settings, notices);
  const columns = valueColumns(table, settings, kindColumn >= 0, notices);
  const values: Values = new Map();
  for (const [measure, column] of columns)
    values.set(measure, { heading: table.heading(column), numbers: await table.numbers(column) });
  if (!settings.kind && kindColumn < 0 && !table.has('from')) dropPlaceholders(values, file, notices);
  if (values.has('load') && values.size > 1 && !table.has('from'))
    notices.add(COUNTS_COLUMN_UNUSED, { file, text: `${values.get('load')?.heading}: a load needs two stops` });
  const slotOf = ride ? undefined : slotReader(table, filter);
  // A filter on the periods takes the place of their names, as on hours and days.
  const isPeriodChosen = filteredColumns(table, filter).includes(table.columns.period);
  const isSpent = (key: (typeof TEXTS)[number]): boolean =>
    table.columns[key] === kindColumn || (key === 'period' && isPeriodChosen);
  const texts = TEXTS.map((key) => (isSpent(key) ? [] : table.ids(key)));
  const [kinds, weights] = [table.ids(kindColumn), await table.numbers('weight')];
  const offs = values.get('alightings')?.numbers;
  const alightings = offs?.some(Boolean) ? offs : undefined;
  const isNameTheStop = !PLACE_COLUMNS.some((key) => table.has(key));

  const rows = table.rows.flatMap(({ line }, row): CountRow[] => {
    const refuse: Refuse = (cause, remedy) => {
      throw table.error(row, cause, remedy);
    };
    const [route, id, code, stopName, from, toStop, direction, feed, period, name] = texts.map(
      (cells) => cells[row] || null,
    );
    const stop = from ?? id ?? code ?? stopName ?? (isNameTheStop ? name : null);
    if ((from === null) !== (toStop === null)) refuse('The segment has only one end.', PLACE_REMEDY);
    if (stop === null && route === null && !ride) refuse('The row does not say what was counted.', PLACE_REMEDY);
    const directionId = directionOf(direction, settings);
    if (directionId === undefined && stop === null) {
      const remedy = "Give the feed's direction_id, 0 or 1, or leave it empty for both. `directions` translates words.";
      refuse(`The direction is "${direction}".`, remedy);
    }
    if (directionId === undefined) notices.add(COUNTS_DIRECTIONS_JOINED, { file, line, text: String(direction) });
    const weight = (weights[row] ?? 1) * (settings.weight ?? 1);
    if (weight < 0) refuse(`The weight is negative: ${weights[row]}.`, 'Give zero or more.');
    const stated = kinds[row] ? kindNamed(kinds[row]) : settings.kind;
    if (kinds[row] && !stated) refuse(`The kind is "${kinds[row]}".`, `Give one of ${COUNT_KINDS.join(', ')}.`);
    const { days = 1, ...timing } = ride?.(row) ?? {};
    const place: Place = {
      ...{ file: basename(file), line, name, period, feed, route, stop, toStop, weight },
      ...{ stopCode: from ? null : code, stopName: from ? null : stopName, directionId: directionId ?? null },
      part: typeof directionId === 'number' ? '' : (direction ?? ''),
      slot: slotOf?.(row),
      ...timing,
    };
    if (days === 0) return [];
    const counts = kindsOf(place, stated, values, row, refuse);
    // In a column of kinds, "stop" and "route" say where the row was counted, and it may have alightings too.
    if (kinds[row] && (stated === 'stop' || stated === 'route') && typeof alightings?.[row] === 'number')
      counts.push(['alighting', alightings[row]]);
    return counts.map(([kind, value]) => {
      if (value !== null && value < 0) refuse(`The count is negative: ${value}.`, 'Give zero or more.');
      return { ...place, kind, observed: value === null ? null : (value * scale) / days };
    });
  });
  const read = [...Object.values<number>(table.columns), ...columns.values(), kindColumn];
  const differences = (...lines: number[]): string[] => {
    const [a, b] = lines.map((line) => table.rows.find((row) => row.line === line)?.cells ?? []);
    return [...a.keys()].filter((at) => a[at] !== b[at] && !read.includes(at)).map((at) => table.heading(at));
  };
  const all = ride && !isRideTotals(table) ? withOmittedZeros(rows, notices) : rows;
  return { path: file, rows: all, repeats: settings.repeats ?? (ride && 'mean'), differences };
}
