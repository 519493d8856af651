import { useSignal } from '@preact/signals';
import type { ComponentChild } from 'preact';
import type { LonLat } from '../../../model/report/loaded-network.js';
import type { ZoneChange } from '../../../model/workbench/answers.js';
import { changeColumns } from '../../../report/browser/comparison-page.js';
import type { RouteChange, StationChange } from '../../../report/browser/comparison-scene.js';
import { button, type Child, h } from '../../../report/browser/dom.js';
import { routeButton, routeDescription } from '../../../report/browser/marks.js';
import { stopPointsOf } from '../../../report/browser/profiles.js';
import { finderOf, routeWords } from '../../../report/browser/search.js';
import { type Column, table } from '../../../report/browser/table.js';
import { finding, framed, pickRoute } from '../state/choice.js';
import { comparison } from '../state/comparison.js';
import { shown } from '../state/session.js';
import { Made } from './parts.js';

const ROWS = 40;

type IsFound = (text: string) => boolean;

/** With nothing changed, there is only the base's figure to show. */
function boardingsTable<Row>(
  name: Column<Row>,
  rows: Row[],
  value: (row: Row, side: 'before' | 'after') => number | null,
): HTMLElement {
  const [before, after, change] = changeColumns(rows, value);
  const columns = shown.value.isChanged
    ? [name, { ...after, title: 'Boardings' }, change]
    : [name, { ...before, title: 'Boardings' }];
  return table(columns, rows, { sortBy: columns.length - 1, limit: ROWS });
}

function placeColumn<Row extends { name: string; at: LonLat | null }>(title: string): Column<Row> {
  const goTo = (at: LonLat): void => {
    framed.value = [at];
  };
  return {
    title,
    value: ({ name }) => name,
    cell: ({ name, at }) => (at ? button({ class: 'route', title: name }, () => goTo(at), h('span', {}, name)) : name),
  };
}

function open(route: RouteChange): void {
  const { base, trial } = shown.value;
  pickRoute(route.after ?? route);
  framed.value = route.after
    ? stopPointsOf(trial.network, route.after)
    : stopPointsOf(base.network, route.before ?? route);
}

const TABLES: Record<string, (isFound: IsFound) => Child> = {
  Routes: (isFound) =>
    boardingsTable<RouteChange>(
      {
        title: 'Route',
        value: (row) => row.name,
        cell: (row) => routeButton(row, routeDescription(row), () => open(row)),
      },
      comparison.value.routes.filter((row) => isFound(routeWords(row))),
      (row, side) => row[side]?.boardings ?? null,
    ),
  Stops: (isFound) =>
    boardingsTable<StationChange>(
      placeColumn('Stop'),
      comparison.value.stations.filter(({ name }) => isFound(name)),
      (row, side) => row[side],
    ),
  Origins(isFound): Child {
    const { origins, riders } = shown.value.trial;
    if (origins.length === 0) return h('p', { class: 'lead' }, 'Nobody’s trip has become better or worse.');
    const columns: Column<ZoneChange>[] = [
      placeColumn('Trips from'),
      { title: 'Min won', value: (row) => row.minutesWon },
      { title: 'Min lost', value: (row) => row.minutesLost },
      ...(riders.tripsLostPath > 0 ? [{ title: 'No path', value: (row: ZoneChange) => row.tripsLostPath }] : []),
    ];
    return table(
      columns,
      origins.filter(({ name }) => isFound(name)),
      { limit: ROWS },
    );
  },
};

function Tables(): ComponentChild {
  const [chosen, typed] = [useSignal('Routes'), useSignal('')];
  return (
    <>
      <header>
        <fieldset class="choices" aria-label="The table shows">
          {Object.keys(TABLES).map((name) => (
            <button
              key={name}
              type="button"
              aria-pressed={name === chosen.value}
              onClick={() => {
                [chosen.value, typed.value] = [name, ''];
              }}
            >
              {name}
            </button>
          ))}
        </fieldset>
        <input
          type="search"
          placeholder="Search"
          aria-label={`Search ${chosen.value.toLowerCase()}`}
          value={typed.value}
          onInput={({ currentTarget }) => {
            typed.value = currentTarget.value;
          }}
        />
      </header>
      <Made
        name="rows"
        make={() => [TABLES[chosen.value](finderOf(typed.value))]}
        from={[chosen.value, typed.value, shown.value]}
      />
    </>
  );
}

/** The right column: the answer to a question, or else the routes and places, with the most affected first. */
export function Results(): ComponentChild {
  const found = finding.value;
  return (
    <section class="results" aria-label="Results">
      {found ? (
        <>
          <header>
            <h2>{found.title}</h2>
          </header>
          <Made name="rows finding" make={() => found.content} from={[found]} />
        </>
      ) : (
        <Tables />
      )}
    </section>
  );
}
