import { button, type Child, h } from './dom.js';
import { amount } from './numbers.js';

export interface Column<Row> {
  title: string;
  /** What the column sorts by. Numbers are set to the right and sort downwards at first. */
  value(row: Row): number | string | null;
  cell?(row: Row): Child;
}

export interface TableOptions {
  /** The column that the rows are sorted by at first. */
  sortBy?: number;
  /** How many rows show before the reader asks for more. */
  limit?: number;
}

const MORE_ROWS = 200;
const COLLATOR: Intl.Collator = new Intl.Collator('en', { numeric: true });

function compare(a: number | string | null, b: number | string | null): number {
  if (typeof a === 'string' && typeof b === 'string') return COLLATOR.compare(a, b);
  return Number(a ?? -Number.MAX_VALUE) - Number(b ?? -Number.MAX_VALUE);
}

/** A table that sorts by any column. */
export class Table<Row> {
  readonly element: HTMLElement;
  private readonly body: HTMLElement = h('tbody');
  private readonly more: HTMLElement = button({ class: 'more' }, () => this.showMore());
  private readonly headers: HTMLElement[];
  private readonly isText: boolean[];
  private sortBy: number | undefined;
  private descending: boolean;
  private limit: number;

  constructor(
    private readonly columns: Column<Row>[],
    private rows: Row[],
    options: TableOptions = {},
  ) {
    this.isText = columns.map((column) => rows.some((row) => typeof column.value(row) === 'string'));
    this.sortBy = options.sortBy;
    this.descending = !this.isText[options.sortBy ?? 0];
    this.limit = options.limit ?? 8;
    this.headers = columns.map(({ title }, index) =>
      h(
        'th',
        { scope: 'col', class: this.classOf(index) },
        button({}, () => this.sort(index), title),
      ),
    );
    const table = h('table', {}, h('thead', {}, h('tr', {}, ...this.headers)), this.body);
    this.element = h('div', { class: 'table' }, table, this.more);
    this.show(rows);
  }

  show(rows: Row[]): void {
    this.rows = rows;
    const sign = this.descending ? -1 : 1;
    const column = this.sortBy === undefined ? undefined : this.columns[this.sortBy];
    const sorted = column ? [...rows].sort((a, b) => sign * compare(column.value(a), column.value(b))) : rows;
    this.body.replaceChildren(...sorted.slice(0, this.limit).map((row) => this.rowElement(row)));
    for (const [index, header] of this.headers.entries()) {
      header.ariaSort = index !== this.sortBy ? null : this.descending ? 'descending' : 'ascending';
    }
    this.more.hidden = rows.length <= this.limit;
    this.more.textContent = `Show more (${amount(rows.length)} in all)`;
  }

  private classOf(index: number): string {
    return this.isText[index] ? 'text' : 'number';
  }

  private rowElement(row: Row): HTMLElement {
    const cells = this.columns.map((column, index) => {
      const value = column.value(row);
      const content = column.cell?.(row) ?? (typeof value === 'string' ? value : amount(value));
      return h('td', { class: this.classOf(index) }, content);
    });
    return h('tr', {}, ...cells);
  }

  private sort(index: number): void {
    this.descending = index === this.sortBy ? !this.descending : !this.isText[index];
    this.sortBy = index;
    this.show(this.rows);
  }

  private showMore(): void {
    this.limit += MORE_ROWS;
    this.show(this.rows);
  }
}

export function table<Row>(columns: Column<Row>[], rows: Row[], options?: TableOptions): HTMLElement {
  return new Table(columns, rows, options).element;
}
