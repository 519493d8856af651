import { type Cell, plainName } from '../formats/table/cells.js';
import type { ColumnSpec } from '../formats/table/table.js';
import type { CountKind } from '../model/counts.js';
import type { CountsSettings } from '../model/settings/counts.js';

/** What a column of values holds. `count` leaves that to the rest of the row. */
export type Measure = 'count' | 'boardings' | 'alightings' | 'load' | 'transfers' | 'entries' | 'exits';

export const KIND_OF_MEASURE: Record<Exclude<Measure, 'count'>, CountKind> = {
  boardings: 'stop',
  alightings: 'alighting',
  load: 'segment',
  transfers: 'transfer',
  entries: 'entry',
  exits: 'exit',
};

const HEADINGS = {
  count: 'count observed counted passengers pax riders ridership volume value total',
  boardings: 'boardings observed_boardings boarding ons on total_boardings',
  alightings: 'alightings observed_alightings alighting offs off total_alightings',
  load: 'load observed_load on_board',
  transfers: 'transfers transfer_boardings',
  entries: 'entries',
  exits: 'exits',
  chosen: '',
  from: 'from_stop_id from_stop from_station from_stop_name from from_stop_code from_station_id from_station_name',
  to: 'to_stop_id to_stop to_station to_stop_name to to_stop_code to_station_id to_station_name',
  stop: 'stop_id station_id stop station gtfs_stop_id bus_stop_id bus_stop parada estacion haltestelle arret',
  stopCode: 'stop_code station_code stop_number stop_no stop_num bus_stop_code bus_stop_number',
  stopName: 'stop_name station_name bus_stop_name stop_description',
  route:
    'route_id route route_short_name route_name line line_id route_number route_no route_num route_code line_name ruta linea linie ligne',
  direction: 'direction_id direction dir',
  kind: 'kind',
  feed: 'feed',
  period: 'period',
  name: 'name label site count_id description',
  weight: 'weight',
};

export type ColumnKey = keyof typeof HEADINGS;

const SETTINGS = {
  chosen: 'column',
  stop: 'stopColumn',
  route: 'routeColumn',
  from: 'fromColumn',
  to: 'toColumn',
} as const;

/** For messages. A file may be listed under `counts` or `demand.fitTo`, so a whole key could be the wrong one. */
export function settingOfFile(key: keyof CountsSettings): string {
  return `this file's setting \`${key}\``;
}

/** The headings that are taken as they stand, and the columns that the user chose. */
export function columnsOf(settings: CountsSettings): Record<ColumnKey, ColumnSpec> {
  const specs = Object.entries(HEADINGS).map(([key, names]): [string, ColumnSpec] => {
    const setting = key in SETTINGS ? SETTINGS[key as keyof typeof SETTINGS] : undefined;
    const chosen = setting && settings[setting];
    return [key, { names: names.split(' '), optional: true, chosen, setting: setting && settingOfFile(setting) }];
  });
  // The first is the one that an error asks for, when no heading at all is known.
  const { stop, ...others } = Object.fromEntries(specs);
  return { stop: { ...stop, setting: settingOfFile('stopColumn') }, ...others } as Record<ColumnKey, ColumnSpec>;
}

/** In the order in which they are tried: "transfer boardings" are transfers, and "on board" is a load. */
const WORDS: [Measure, RegExp][] = [
  ['transfers', / (transfers?|interchanges?|transbordos|umsteiger) /],
  ['load', / (loads?|on ?board|occupancy|besetzung|carga) /],
  [
    'alightings',
    / (alight(ing|er)?s?|deboardings?|offs|off(?= $)|bajadas|descensos|aussteiger|descentes|desembarques) /,
  ],
  ['boardings', / (board(ing|er)?s?|ons|on(?= $)|subidas|ascensos|abordajes|einsteiger|montees|embarques) /],
  ['exits', / (exits?|(tap|touch) ?(out|off)s?|salidas|sorties) /],
  ['entries', / (entr(y|ies)|(tap|touch) ?(in|on)s?|entradas|entrees) /],
  ['count', / (counts?|ridership|riders|passengers?|pax|rides|volume|afluencia|pasajeros|passageiros|validations) /],
];

/** Words that make a heading something other than a number of passengers. */
const NOT_COUNTS =
  / (id|code|name|date|time|type|rank|percent|pct|share|factor|bikes?|bicycles?|ramp|lift|wheelchairs?) /;

function wordsOf(heading: Cell | undefined): string {
  const parts = String(heading ?? '').split(/(?<=\p{Ll})(?=\p{Lu})|[^\p{L}\p{M}]+/u);
  return ` ${parts.map(plainName).filter(Boolean).join(' ')} `;
}

/** What the words of a heading such as "Sum of Passenger Boardings" or "AvgOffs" say that it holds. */
export function measureOf(heading: Cell | undefined): Measure | undefined {
  const words = wordsOf(heading);
  if (NOT_COUNTS.test(words) || String(heading).includes('%')) return undefined;
  const found = WORDS.filter(([, pattern]) => pattern.test(words)).map(([measure]) => measure);
  const isSum = (a: Measure, b: Measure): boolean => found.includes(a) && found.includes(b);
  return isSum('boardings', 'alightings') || isSum('entries', 'exits') ? undefined : found[0];
}

/** The kind that a cell of a `kind` column names, by its own name or in the words of a heading. */
export function kindNamed(text: string): CountKind | undefined {
  const plain = plainName(text);
  if (plain === 'route' || plain === 'stop' || plain === 'segment') return plain;
  const measure = measureOf(text);
  return measure && measure !== 'count' ? KIND_OF_MEASURE[measure] : undefined;
}

const OF_STOPS = / (stop|station|location|platform|parada|paradero|estacion|estacao|haltestelle|arret|fermata|halte) /;
const NOT_STOPS = / (seq|sequence|order|type|lat|latitude|lon|long|longitude|time|from|to|origin|destination) /;

/** The heading whose words name a stop, as "UNIQUE_STOP_NO" does. An id is surer than a name. */
export function stopHeadingIn(headings: string[]): string | undefined {
  const ofStops = headings.filter(
    (heading) => OF_STOPS.test(wordsOf(heading)) && !NOT_STOPS.test(wordsOf(heading)) && !measureOf(heading),
  );
  return ofStops.find((heading) => / (id|code|no|num|number) /.test(wordsOf(heading))) ?? ofStops[0];
}
