import type { SchemaElement } from 'hyparquet';
import { type Cell, cellOf } from '../table/cells.js';

const PER_MILLISECOND: Record<string, number> = { MILLIS: 1, MICROS: 1e3, NANOS: 1e6 };

/** Null for a name that is no time zone. */
function clockOf(timeZone: string): Intl.DateTimeFormat | null {
  try {
    // Swedish writes dates as ISO does.
    return new Intl.DateTimeFormat('sv', { timeZone, dateStyle: 'short', timeStyle: 'medium' });
  } catch {
    return null;
  }
}

/** How a column's values become cells. Instants are stored in UTC, and pandas notes the `timeZone` that it shows them in. */
export function cellMakerOf(element: SchemaElement, timeZone: string | undefined): (value: unknown) => Cell {
  const { logical_type: type } = element;
  if (type?.type === 'TIME') {
    return (value) =>
      value == null ? '' : new Date(Number(value) / PER_MILLISECOND[type.unit]).toJSON().slice(11, 19);
  }
  if (type?.type !== 'TIMESTAMP' || !type.isAdjustedToUTC) return cellOf;
  const clock = timeZone === undefined || timeZone === 'UTC' ? null : clockOf(timeZone);
  // Most rows of a table by hour repeat the time of the row before.
  let [time, cell] = [Number.NaN, ''];
  return (value) => {
    if (!(value instanceof Date) || Number.isNaN(value.getTime())) return cellOf(value);
    if (value.getTime() !== time) [time, cell] = [value.getTime(), clock ? clock.format(value) : value.toJSON()];
    return cell;
  };
}
