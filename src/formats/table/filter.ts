import { InputError } from '../../model/errors.js';
import type { NoticeLog } from '../../model/notices.js';
import type { RowFilter } from '../../model/settings/filter.js';
import { formatNumber } from '../../model/text/wording.js';
import { type Cell, idOf, printableCell, type Row } from './cells.js';
import { chosenColumn, columnLabel, noSuchColumn } from './choice.js';
import { FILTER_VALUE_UNUSED, ROWS_FILTERED } from './notices.js';
import { coordinateOf } from './numbers.js';

const VALUES_SHOWN = 30;
/** Verdicts are remembered for this many different cells of a column. */
const VALUES_REMEMBERED = 10_000;

type Condition = NonNullable<RowFilter[string]>;
type Value = string | number | boolean;

function folded(value: Value): string {
  return idOf(String(value).trim()).normalize().toLowerCase();
}

/** Text matches whatever its case. A number also matches its other spellings, such as 07 for 7. */
function equals(wanted: Value, cell: Cell): boolean {
  return folded(wanted) === folded(cell) || (typeof wanted === 'number' && coordinateOf(cell) === wanted);
}

class ColumnTest {
  readonly verdicts: Map<Cell, boolean> = new Map();
  /** The values asked for that no cell has had yet. */
  readonly unmet: Set<Value>;
  hasPassed: boolean = false;
  private readonly values: Value[];

  constructor(
    readonly column: number,
    private readonly condition: Condition,
  ) {
    this.values = Array.isArray(condition) ? condition : typeof condition === 'object' ? [] : [condition];
    this.unmet = new Set(this.values);
  }

  passes(cell: Cell): boolean {
    const known = this.verdicts.get(cell);
    if (known !== undefined) return known;
    const verdict = this.judge(cell);
    if (this.verdicts.size < VALUES_REMEMBERED) this.verdicts.set(structuredClone(cell), verdict);
    this.hasPassed ||= verdict;
    return verdict;
  }

  private judge(cell: Cell): boolean {
    const { condition } = this;
    if (typeof condition === 'object' && !Array.isArray(condition)) {
      const number = coordinateOf(cell);
      return number >= (condition.min ?? -Infinity) && number <= (condition.max ?? Infinity);
    }
    const met = this.values.filter((value) => equals(value, cell));
    for (const value of met) this.unmet.delete(value);
    return met.length > 0;
  }
}

/** Applies a user's filter to the rows under a header. Call `finish` after the last. */
export class RowSieve {
  private readonly tests: ColumnTest[];
  private kept: number = 0;
  private seen: number = 0;

  constructor(
    private readonly file: string,
    private readonly header: Row,
    width: number,
    filter: RowFilter,
    private readonly setting: string,
  ) {
    this.tests = Object.entries(filter).flatMap(([chosen, condition]) => {
      if (condition === null) return [];
      const column = chosenColumn(header.cells, chosen, width);
      if (column < 0) throw noSuchColumn(file, header, chosen, setting);
      return [new ColumnTest(column, condition)];
    });
  }

  get columns(): number[] {
    return this.tests.map((test) => test.column);
  }

  keeps(cells: readonly Cell[]): boolean {
    let isKept = true;
    for (const test of this.tests) isKept = test.passes(cells[test.column] ?? '') && isKept;
    this.seen++;
    if (isKept) this.kept++;
    return isKept;
  }

  /** Says what was left out, and refuses a filter that leaves nothing. */
  finish(notices: NoticeLog): void {
    const { file, header, setting, kept, seen } = this;
    const describe = ({ column, verdicts }: ColumnTest): string => {
      const values = [...verdicts.keys()].slice(0, VALUES_SHOWN).map((cell) => `"${printableCell(cell)}"`);
      return `${columnLabel(header.cells, column)} holds ${values.join(', ')}${verdicts.size > VALUES_SHOWN ? '…' : ''}`;
    };
    if (kept === 0 && seen > 0) {
      const failed = this.tests.filter((test) => !test.hasPassed);
      const held = (failed.length > 0 ? failed : this.tests).map(describe).join('; ');
      throw new InputError(`No row passes ${setting}.`, { file, remedy: `Choose values that the rows have: ${held}.` });
    }
    for (const test of this.tests) {
      for (const value of test.unmet) notices.add(FILTER_VALUE_UNUSED, { file, text: `"${value}": ${describe(test)}` });
    }
    const text = `${setting} kept ${formatNumber(kept)} of ${formatNumber(seen)} rows`;
    if (kept < seen) notices.add(ROWS_FILTERED, { file, text }, seen - kept);
  }
}
