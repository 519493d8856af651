import { type Cell, plainName } from './cells.js';

export type TimeUnit = 'hour' | 'clock' | 'day' | 'other';

/** By headings without their punctuation. The earlier is preferred where a table has several. */
const UNITS: [RegExp, TimeUnit][] = [
  [
    /^(dep|departure|depart|start|trip|entry|origin|timeper|transit)?(hour|hr|hora|heure|stunde|uur)(ofday|oftheday|start|beginning)?$|^depart$/,
    'hour',
  ],
  [
    /^(dep|departure|depart|start|trip|entry|origin|board|boarding|tapin|tapon|date)?(time|timestamp)(ofday|slot|band|bin|interval|period)?$|^(startedat|departure|period|periodo|interval|tod|peak|daypart|franja|uhrzeit)$/,
    'clock',
  ],
  [
    /^(service|trip|travel|operating)?(date|day|fecha|datum|dia|tag)$|^(daytype|typeofday|dayofweek|dayname|weekday|dow|tipodia|tipodedia|wochentag|tagtyp)$/,
    'day',
  ],
  [/^(year|month|yearmonth|quarter|week|season|ano|mes|jahr|monat)$/, 'other'],
];

/** Those of `columns` whose headings say that they hold hours, clock times, days or longer times. */
export function timeHeadingsIn(header: readonly Cell[], columns: number[]): { column: number; unit: TimeUnit }[] {
  const lettersOf = (column: number): string => plainName(header[column]).replace(/\P{L}/gu, '');
  return UNITS.flatMap(([name, unit]) =>
    columns.filter((column) => name.test(lettersOf(column))).map((column) => ({ column, unit })),
  );
}
