import type { LoadedRoute } from '../../model/report/loaded-network.js';
import { button, type Child, h } from './dom.js';
import { routeBadge, routeButton, routeDescription } from './marks.js';
import { finderOf, routeWords } from './search.js';
import { type Column, Table } from './table.js';

/** The searchable table of routes beside the map, which gives way to the details of the one picked. */
export class RoutePanel<Row extends LoadedRoute> {
  readonly element: HTMLElement;
  private readonly list: HTMLElement;
  private readonly details: HTMLElement = h('div', { id: 'route-details', hidden: true });
  private opener: Element | null = null;

  /** `onPick` is told of a row that the reader picks, and of null when they go back to the table. */
  constructor(
    rows: Row[],
    columns: Column<Row>[],
    sortBy: number,
    private readonly onPick: (row: Row | null) => void,
  ) {
    const name: Column<Row> = {
      title: 'Route',
      value: (row) => row.name,
      cell: (row) => routeButton(row, routeDescription(row), () => onPick(row)),
    };
    const table = new Table([name, ...columns], rows, { sortBy, limit: 100 });
    const search = h('input', {
      type: 'search',
      placeholder: `Search ${rows.length} routes`,
      'aria-label': 'Search routes',
    });
    const nothing = h('p', { class: 'lead', role: 'status' });
    search.addEventListener('input', () => {
      const isFound = finderOf(search.value);
      const found = rows.filter((row) => isFound(routeWords(row)));
      table.show(found);
      nothing.textContent = found.length === 0 ? 'No route matches.' : '';
    });
    this.list = h('div', { id: 'routes' }, h('header', {}, h('h2', {}, 'Routes'), search), table.element, nothing);
    this.element = h('section', { class: 'side' }, this.list, this.details);
    document.addEventListener('keydown', (event) => {
      if (event.key === 'Escape' && !this.details.hidden) this.close();
    });
  }

  open(route: LoadedRoute, ...content: Child[]): void {
    if (this.details.hidden) this.opener = document.activeElement;
    const title = h('h2', { tabindex: -1 }, routeBadge(route), h('span', {}, routeDescription(route)));
    const back = button({ class: 'back' }, () => this.close(), '← All routes');
    this.details.replaceChildren(h('header', {}, title, back), h('div', { class: 'details' }, ...content));
    [this.list.hidden, this.details.hidden] = [true, false];
    title.focus({ preventScroll: true });
    this.element.scrollIntoView({ block: 'nearest' });
  }

  private close(): void {
    [this.list.hidden, this.details.hidden] = [false, true];
    if (this.opener instanceof HTMLElement) this.opener.focus();
    this.onPick(null);
  }
}
