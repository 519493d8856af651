import { type DateOrder, provenOrder } from '../../formats/dates.js';
import { type Cell, plainName, printableCell } from '../../formats/table/cells.js';
import { coversDate, dateIn, daysNamed, isBareDate, shareInPeriod, spanOf } from '../../formats/table/time-cells.js';
import { InputError } from '../../model/errors.js';
import type { NoticeKind, NoticeLog } from '../../model/notices.js';
import { formatPeriod, type Period } from '../../model/time.js';
import { DEMAND_COLUMNS_ASSUMED, DEMAND_TIMES_ADDED_UP, DEMAND_TIMES_CHOSEN, DEMAND_TIMES_IN_UTC } from '../notices.js';
import type { TimeColumn } from './time-columns.js';
import { anyOverlap, stepOfHours } from './time-evidence.js';

/** When a run takes place. Its date may not be known yet. */
export interface RunTime {
  period: Period;
  date?: string;
}

/** The share of a row's trips that belongs to the run. */
export type RowShare = (cells: Cell[]) => number;

const VALUES_KEPT = 100_000;
const VALUES_SHOWN = 12;
const IN_UTC = /\d:\d\d(z|\s?\+00:?00| utc|:\d\d\.\d+z)$/i;

function describe({ label, values }: TimeColumn): string {
  const shown = [...values].slice(0, VALUES_SHOWN).map((cell) => printableCell(cell));
  return `${label} holds ${shown.join(', ')}${values.size > VALUES_SHOWN ? '…' : ''}`;
}

/** A few cells that are no time are then faults to refuse, and no reason to add up the whole day. */
function holdsTimes({ unit, values }: TimeColumn): boolean {
  const cells = [...values].filter((cell) => cell !== '' && !isBareDate(cell));
  return cells.filter((cell) => spanOf(cell, unit === 'hour')).length * 2 > cells.length;
}

function orderOf({ values }: TimeColumn): DateOrder | undefined {
  return provenOrder([...values].map(String));
}

function holdsOnlyDates(column: TimeColumn): boolean {
  const order = orderOf(column);
  return [...column.values].every((cell) => dateIn(cell, order));
}

function holdsDate(column: TimeColumn, date: string | undefined): boolean {
  const order = orderOf(column);
  const verdicts = [...column.values].map((cell) => coversDate(cell, order, date));
  return verdicts.includes(true) && !verdicts.includes(undefined);
}

/** Watches the columns that say when a row's trips are made, and then chooses the rows of a run. */
export class RowTimes {
  constructor(
    private readonly file: string,
    private readonly columns: TimeColumn[],
    private readonly notices: NoticeLog,
  ) {}

  /** Whether another period or date might take other rows. */
  get matters(): boolean {
    return this.columns.some((one) =>
      one.unit === 'day'
        ? one.values.size > 1 || [...one.values].some(daysNamed)
        : one.unit !== 'other' && holdsTimes(one),
    );
  }

  watch(cells: Cell[]): void {
    for (const { cellOf, values } of this.columns) {
      const cell = cellOf(cells);
      if (values.size < VALUES_KEPT && !values.has(cell)) values.add(structuredClone(cell));
    }
  }

  /** Call it after the last row. Nothing if every row belongs to the run. */
  choose(time: RunTime | undefined): RowShare | undefined {
    const filled = this.columns.filter(({ values }) => values.size > 1 || !values.has(''));
    const ofDay = filled.filter(({ unit }) => unit === 'hour' || unit === 'clock');
    const days = filled.filter(({ unit, values }) => unit === 'day' && values.size > 1);
    const hours = time && ofDay.find(holdsTimes);
    const day = time && days.find((one) => holdsDate(one, time.date));
    // One date settles the month and the year, and a type of day does not.
    const isDated = day !== undefined && holdsOnlyDates(day);
    const others = isDated
      ? []
      : filled.filter((one) => one.unit === 'other' || (day && one !== day && days.includes(one)));
    for (const one of [...(hours ? [] : ofDay), ...(day ? [] : days), ...others]) {
      if (one.values.size === 1) continue;
      this.note(
        DEMAND_TIMES_ADDED_UP,
        `${describe(one)}. Choose with demand.filter.${one.label}, or set demand.times to all.`,
      );
    }
    for (const one of filled.filter(({ unit, values }) => unit === 'day' && values.size === 1)) {
      const [only] = one.values;
      if (!time || !daysNamed(only) || coversDate(only, undefined, time.date) !== false) continue;
      this.note(DEMAND_TIMES_ADDED_UP, `No row is for ${time.date ?? 'a weekday'}: ${describe(one)}. All were loaded.`);
    }
    const shares = [time && hours && this.byHour(hours, time.period), time && day && this.byDay(day, time.date)];
    const applied = shares.filter((share) => share !== undefined);
    return applied.length === 0 ? undefined : (cells) => applied.reduce((product, share) => product * share(cells), 1);
  }

  private byHour(hours: TimeColumn, period: Period): RowShare | undefined {
    const { label, unit, cellOf, values } = hours;
    const { file } = this;
    const override = 'choose the rows with demand.filter, or set demand.times to all.';
    const shareOf = (cell: Cell): number => {
      const span = spanOf(isBareDate(cell) ? '00:00' : cell, unit === 'hour');
      if (span) return shareInPeriod(span, period);
      throw new InputError(`A row has no time of day: ${label} is "${printableCell(cell)}".`, {
        file,
        remedy: `Fill it in, ${override}`,
      });
    };
    const shares = new Map([...values].map((cell) => [cell, shareOf(cell)]));
    const [all, when] = [[...shares.values()], formatPeriod(period)];
    if (IN_UTC.test(String([...values][0]))) {
      this.note(DEMAND_TIMES_IN_UTC, `${describe(hours)}. If the region's clock differs, export them in local time.`);
    }
    const step = stepOfHours(values);
    if (step) {
      const assumed = `${describe(hours)}, and each was read as one hour. If each starts ${step} hours, ${override}`;
      this.note(DEMAND_COLUMNS_ASSUMED, assumed);
    }
    const taken = new Set([...values].filter((cell) => shares.get(cell) !== 0));
    if (anyOverlap(taken, unit === 'hour')) this.noteOverlap({ ...hours, values: taken });
    if (values.size < VALUES_KEPT && all.every((share) => share === 1)) return undefined;
    if (values.size < VALUES_KEPT && all.every((share) => share === 0)) {
      const cause = `No row is in the period ${when}: ${describe(hours)}.`;
      if (values.size > 1 && !hours.isInferred)
        throw new InputError(cause, { file, remedy: `Change the period, ${override}` });
      this.note(DEMAND_TIMES_ADDED_UP, `${cause} All were loaded.`);
      return undefined;
    }
    const parts = all.some((share) => share > 0 && share < 1) ? ', and a share of those that overlap it' : '';
    const reading = unit === 'hour' ? ', where hour 7 is 07:00-08:00' : '';
    this.noteChosen(hours, `the rows whose ${label} is in ${when}${parts}${reading}`);
    return (cells) => shares.get(cellOf(cells)) ?? shareOf(cellOf(cells));
  }

  private byDay(day: TimeColumn, date: string | undefined): RowShare {
    const { label, cellOf, values } = day;
    const order = orderOf(day);
    const kept = new Set([...values].filter((cell) => coversDate(cell, order, date)));
    const shown = [...kept].slice(0, VALUES_SHOWN).map((cell) => printableCell(cell));
    const types = new Set([...kept].filter(daysNamed).map(plainName));
    if (types.size > 1) this.noteOverlap({ ...day, values: kept });
    this.noteChosen(day, `the rows whose ${label} is ${shown.join(' or ')}, for ${date ?? 'a weekday'}`);
    return (cells) => Number(kept.has(cellOf(cells)));
  }

  private noteOverlap(column: TimeColumn): void {
    const cause = `${describe(column)}, which may count the same trips twice`;
    this.note(DEMAND_TIMES_ADDED_UP, `${cause}. Choose with demand.filter.${column.label}.`);
  }

  private noteChosen({ label, isInferred }: TimeColumn, rows: string): void {
    this.note(DEMAND_TIMES_CHOSEN, rows);
    const assumed = `Column ${label} says when trips are made. If not, set demand.hourColumn, or demand.times to all.`;
    if (isInferred) this.note(DEMAND_COLUMNS_ASSUMED, assumed);
  }

  private note(kind: NoticeKind, text: string): void {
    this.notices.add(kind, { file: this.file, text });
  }
}
