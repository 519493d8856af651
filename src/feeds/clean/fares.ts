import { FARE_TABLE_NAMES, type FareTableName, type FareTables } from '../../model/feeds/fare-tables.js';
import { NoticeLog } from '../../model/notices.js';
import { FARES_UNREADABLE, INCOMPLETE_ROW } from '../notices.js';
import { readTable } from '../read-table.js';
import { type Row, TIME } from '../row.js';
import { FARE_COLUMNS, type FareColumn } from '../staging/fare-columns.js';
import { type Cell, CleanFile } from '../staging/parts.js';
import { NO_TEXT } from '../staging/staged-tables.js';
import { formatTime } from '../values.js';
import { type Cleaning, faultOf } from './cleaning.js';

/** The package wants a payment_method, which we do not use. */
const PAID_ON_BOARD = 0;

function cellOf(row: Row, name: string, { kind, filled }: FareColumn): Cell {
  if (!kind) return row.text(name) || (filled ? NO_TEXT : null);
  const value = row.value(name, kind);
  return kind === TIME && value !== null ? formatTime(value) : value;
}

async function readFareTable(
  cleaning: Cleaning,
  name: FareTableName,
  onRow: (cells: Cell[], row: Row) => void,
): Promise<void> {
  const table = cleaning.feed.tables[name];
  const columns = Object.entries<FareColumn>(FARE_COLUMNS[name]);
  const required = columns.filter(([, { needed }]) => needed).map(([column]) => column);
  const seen = new Set<string>();
  const fault = await faultOf(
    readTable(table, { required, optional: columns.map(([column]) => column) }, cleaning, (row) => {
      const cells = columns.map(([column, form]) => cellOf(row, column, form));
      const lacking = columns.find(([, { needed }], at) => needed && cells[at] === null);
      if (lacking) return row.note(INCOMPLETE_ROW, `no readable ${lacking[0]}`);
      if (!row.repeats(seen, ...cells.filter((_, at) => columns[at][1].key).map((cell) => cell ?? '')))
        onRow(cells, row);
    }),
  );
  if (fault) cleaning.notices.add(FARES_UNREADABLE, { file: table?.name, text: fault });
}

export interface CleanFares {
  /** What the package is not given. The notices are kept apart, for the runs that use the fares. */
  unstaged: Pick<FareTables, 'fare_leg_join_rules' | 'notices'>;
  /** Those whose dates decide a fare. */
  services: Set<string>;
}

/** No fault in these files is an error. */
export async function cleanFares(feed: Cleaning): Promise<CleanFares> {
  const services = new Set<string>();
  const cleaning = { ...feed, notices: new NoticeLog(), onGuess: undefined };
  const joins: FareTables['fare_leg_join_rules'] = [];
  for (const name of FARE_TABLE_NAMES) {
    if (name === 'fare_leg_join_rules') {
      await readFareTable(cleaning, name, (cells) => {
        const row = Object.keys(FARE_COLUMNS[name]).map((column, at) => [column, cells[at]]);
        joins.push(Object.fromEntries(row));
      });
      continue;
    }
    const file = new CleanFile(cleaning.parts, name);
    const unused = name === 'fare_attributes' ? [PAID_ON_BOARD] : [];
    await readFareTable(cleaning, name, (cells, row) => {
      file.add(...cells, ...unused);
      if (name === 'timeframes') services.add(row.text('service_id'));
    });
    file.finish();
  }
  return { unstaged: { fare_leg_join_rules: joins, notices: cleaning.notices.list() }, services };
}
