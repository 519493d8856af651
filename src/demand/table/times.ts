import { type Cell, plainName, printableCell } from '../../formats/table/cells.js';
import { chosenColumn, columnLabel, noSuchColumn } from '../../formats/table/choice.js';
import { InputError } from '../../model/errors.js';
import type { NoticeLog } from '../../model/notices.js';
import type { DemandSettings } from '../../model/settings/demand.js';
import { formatPeriod, type Period } from '../../model/time.js';
import { DEMAND_TIMES_ADDED_UP, DEMAND_TIMES_CHOSEN } from '../notices.js';
import { wordsIn } from './headings.js';
import type { LongLayout } from './long-layout.js';
import { coversDate, shareInPeriod, spanOf } from './time-cells.js';

/** When a run takes place. Its date may not be known yet. */
export interface RunTime {
  period: Period;
  date?: string;
}

/** The share of a row's trips that belongs to the run. */
export type RowShare = (cells: Cell[]) => number;

type Unit = 'hour' | 'clock' | 'day' | 'other';

/** By headings without their punctuation. The earlier is preferred where a table has several. */
const UNITS: [RegExp, Unit][] = [
  [
    /^(dep|departure|depart|start|trip|entry|origin|timeper|transit)?(hour|hr|hora|heure|stunde|uur)(ofday|oftheday|start|beginning)?$/,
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
const VALUES_KEPT = 100_000;
const VALUES_SHOWN = 12;

interface TimeColumn {
  column: number;
  unit: Unit;
  values: Set<Cell>;
}

/** Watches the columns that say when a row's trips are made, and then chooses the rows of a run. */
export class RowTimes {
  private readonly columns: TimeColumn[];
  /** The user has chosen hours, or days, with a filter. */
  private readonly filtered: Set<Unit>;

  constructor(
    private readonly file: string,
    private readonly layout: LongLayout,
    { hourColumn, times }: Pick<DemandSettings, 'hourColumn' | 'times'>,
    filteredColumns: number[],
  ) {
    const { header = [], width, origin, destination, trips } = layout;
    const chosen = hourColumn === undefined ? -1 : chosenColumn(header, hourColumn, width);
    if (hourColumn !== undefined && chosen < 0)
      throw noSuchColumn(file, { cells: header, line: 0 }, hourColumn, 'demand.hourColumn');
    const named = UNITS.flatMap(([name, unit]) =>
      [...header.keys()]
        .filter((column) => name.test(plainName(wordsIn(header[column]).join(''))))
        .map((column) => ({ column, unit })),
    );
    const found = [
      ...(chosen < 0 ? [] : [{ column: chosen, unit: 'hour' as const }]),
      ...named.filter(({ column }) => column !== chosen),
    ];
    const usable = found.filter(({ column }) => times === 'run' && ![origin, destination, trips].includes(column));
    const isFiltered = ({ column }: { column: number }): boolean => filteredColumns.includes(column);
    this.filtered = new Set(usable.filter(isFiltered).map(({ unit }) => (unit === 'clock' ? 'hour' : unit)));
    this.columns = usable.filter((one) => !isFiltered(one)).map((one) => ({ ...one, values: new Set() }));
  }

  get isEmpty(): boolean {
    return this.columns.length === 0;
  }

  /** Whether the rows are of more than one time, so that the run's own matters. */
  get varies(): boolean {
    return this.columns.some(({ unit, values }) => values.size > 1 || unit === 'hour');
  }

  watch(cells: Cell[]): void {
    for (const { column, values } of this.columns) {
      const cell = cells[column] ?? '';
      if (values.size < VALUES_KEPT && !values.has(cell)) values.add(structuredClone(cell));
    }
  }

  /** Call it after the last row. Nothing if every row belongs to the run. */
  choose(time: RunTime | undefined, notices: NoticeLog): RowShare | undefined {
    const ofDay = this.filtered.has('hour')
      ? []
      : this.columns.filter(({ unit }) => unit === 'hour' || unit === 'clock');
    const days = this.filtered.has('day')
      ? []
      : this.columns.filter(({ unit, values }) => unit === 'day' && values.size > 1);
    const hours =
      time &&
      ofDay.find(({ unit, values }) => [...values].every((cell) => cell === '' || spanOf(cell, unit === 'hour')));
    const day =
      time &&
      days.find(({ values }) => {
        const verdicts = [...values].map((cell) => coversDate(cell, time.date));
        return verdicts.includes(true) && !verdicts.includes(undefined);
      });
    const isDuration = ({ unit, column, values }: TimeColumn): boolean =>
      unit === 'clock' &&
      /time$/i.test(String(this.layout.header?.[column])) &&
      [...values].every((cell) => /^[\d.,]*$/.test(String(cell)));
    const others = day ? [] : this.columns.filter(({ unit }) => unit === 'other');
    for (const one of [...(hours ? [] : ofDay), ...(day ? [] : days), ...others]) {
      if (one.values.size > 1 && !isDuration(one))
        this.note(notices, DEMAND_TIMES_ADDED_UP, `${this.describe(one)}. ${this.filterAdvice(one)}`);
    }
    const shares = [
      time && hours && this.byHour(hours, time.period, notices),
      time && day && this.byDay(day, time.date, notices),
    ];
    const applied = shares.filter((share) => share !== undefined);
    return applied.length === 0 ? undefined : (cells) => applied.reduce((product, share) => product * share(cells), 1);
  }

  private byHour(hours: TimeColumn, period: Period, notices: NoticeLog): RowShare | undefined {
    const { column, unit, values } = hours;
    const shareOf = (cell: Cell): number => {
      const span = spanOf(cell, unit === 'hour');
      if (span) return shareInPeriod(span, period);
      const remedy = 'Fill it in, choose the rows with demand.filter, or set demand.times to all.';
      throw new InputError(`A row has no time of day: ${this.label(hours)} is "${printableCell(cell)}".`, {
        file: this.file,
        remedy,
      });
    };
    if (values.size === 1 && values.has('')) return undefined;
    const shares = new Map([...values].map((cell) => [cell, shareOf(cell)]));
    const [all, when] = [[...shares.values()], formatPeriod(period)];
    if (values.size < VALUES_KEPT && all.every((share) => share === 1)) return undefined;
    if (values.size < VALUES_KEPT && all.every((share) => share === 0)) {
      const cause = `No row is in the period ${when}: ${this.describe(hours)}.`;
      const remedy = 'Change the period, choose the rows with demand.filter, or set demand.times to all.';
      if (values.size > 1) throw new InputError(cause, { file: this.file, remedy });
      this.note(notices, DEMAND_TIMES_ADDED_UP, `${cause} All were loaded.`);
      return undefined;
    }
    const parts = all.some((share) => share > 0 && share < 1) ? ', and a share of those that overlap it' : '';
    const reading = unit === 'hour' ? ', where hour 7 is 07:00-08:00' : '';
    this.note(notices, DEMAND_TIMES_CHOSEN, `the rows whose ${this.label(hours)} is in ${when}${parts}${reading}`);
    return (cells) => shares.get(cells[column] ?? '') ?? shareOf(cells[column] ?? '');
  }

  private byDay(day: TimeColumn, date: string | undefined, notices: NoticeLog): RowShare {
    const kept = new Set([...day.values].filter((cell) => coversDate(cell, date)));
    const labels = [...kept]
      .slice(0, VALUES_SHOWN)
      .map((cell) => printableCell(cell))
      .join(' or ');
    this.note(
      notices,
      DEMAND_TIMES_CHOSEN,
      `the rows whose ${this.label(day)} is ${labels}, for ${date ?? 'a weekday'}`,
    );
    return (cells) => Number(kept.has(cells[day.column] ?? ''));
  }

  private label({ column }: TimeColumn): string {
    return columnLabel(this.layout.header ?? [], column);
  }

  private describe(one: TimeColumn): string {
    const shown = [...one.values].slice(0, VALUES_SHOWN).map((cell) => printableCell(cell));
    return `${this.label(one)} holds ${shown.join(', ')}${one.values.size > VALUES_SHOWN ? '…' : ''}`;
  }

  private filterAdvice(one: TimeColumn): string {
    return `Choose with demand.filter.${this.label(one)}, or set demand.times to all.`;
  }

  private note(notices: NoticeLog, kind: typeof DEMAND_TIMES_CHOSEN, text: string): void {
    notices.add(kind, { file: this.file, text });
  }
}
