import type { ComponentChild } from 'preact';
import type { LoadedRoute } from '../../../model/report/loaded-network.js';
import type { ShownRun } from '../../../model/workbench/answers.js';
import { isolated } from '../../../report/browser/dom.js';
import { routeDescription, shortName } from '../../../report/browser/marks.js';
import { amount, fixed, percent } from '../../../report/browser/numbers.js';
import { pickRoute, takeUp } from '../state/choice.js';
import { isSameRoute } from '../state/places.js';
import { shown } from '../state/session.js';
import { addEdits, selectionOf, setHeadway, setSpeedFactor, speedFactorOf } from '../tools/edits.js';
import { closeStop, closeStretch, divert, extend, shorten } from '../tools/network-tools.js';
import { Button, NumberField, Panel } from './parts.js';

const LABELS = ['Boardings', 'Fullest segment', 'Vehicles', 'Headway, min'];

function positionIn({ network }: ShownRun, route: LoadedRoute): number {
  return network.routes.findIndex((each) => isSameRoute(each, route));
}

function figuresIn(run: ShownRun, route: LoadedRoute): string[] {
  const at = positionIn(run, route);
  if (at < 0) return LABELS.map(() => '–');
  const [{ boardings, maxLoadFactor }, { vehicles, headwayMinutes }] = [run.network.routes[at], run.services[at]];
  return [amount(boardings), percent(maxLoadFactor), fixed(vehicles, 1), fixed(headwayMinutes, 1)];
}

function Changes({ route, headwayMinutes }: { route: LoadedRoute; headwayMinutes: number }): ComponentChild {
  return (
    <>
      <div class="fields">
        <NumberField
          label="Headway"
          unit="min"
          value={headwayMinutes}
          min={0.1}
          max={1440}
          onCommit={(minutes) => setHeadway(route, minutes)}
        />
        <NumberField
          label="Speed"
          unit="% of today"
          value={100 * speedFactorOf(route)}
          min={1}
          max={1000}
          onCommit={(share) => setSpeedFactor(route, share / 100)}
        />
      </div>
      <div class="tools">
        <Button onClick={() => takeUp(extend(route))}>Extend</Button>
        <Button onClick={() => takeUp(shorten(route))}>Shorten</Button>
        <Button onClick={() => takeUp(divert(route))}>Divert</Button>
        <Button onClick={() => takeUp(closeStop(route))}>Skip a stop</Button>
        <Button onClick={() => takeUp(closeStretch(route))}>Close a stretch</Button>
        <Button onClick={() => addEdits({ remove: selectionOf(route) })}>Remove route</Button>
      </div>
    </>
  );
}

export function RoutePanel({ route }: { route: LoadedRoute }): ComponentChild {
  const { base, trial, isChanged } = shown.value;
  const service = trial.services[positionIn(trial, route)];
  const columns = (isChanged ? [base, trial] : [base]).map((run) => figuresIn(run, route));
  return (
    <Panel title={`Route ${isolated(shortName(route))}`} onClose={() => pickRoute(null)}>
      <p class="lead">{routeDescription(route)}</p>
      {service ? (
        <Changes key={route.id} route={route} headwayMinutes={service.headwayMinutes} />
      ) : (
        <p>It does not run in this variant.</p>
      )}
      <table id="route-figures">
        <thead>
          <tr>
            <td />
            <th class="number">Base</th>
            {isChanged && <th class="number">Variant</th>}
          </tr>
        </thead>
        <tbody>
          {LABELS.map((label, row) => (
            <tr key={label}>
              <td>{label}</td>
              {columns.map((column, at) => (
                <td key={at} class="number">
                  {column[row]}
                </td>
              ))}
            </tr>
          ))}
        </tbody>
      </table>
    </Panel>
  );
}
