import { useSignal } from '@preact/signals';
import type { ComponentChild } from 'preact';
import { useEffect } from 'preact/hooks';
import type { Mode } from '../../../model/network/modes.js';
import type { HeadwayPlan, LosingOrigin, RouteHeadway } from '../../../model/planning/headways.js';
import { MODES } from '../../../report/browser/colors.js';
import { button, type Child, h, isolated } from '../../../report/browser/dom.js';
import { changeFigure } from '../../../report/browser/headlines.js';
import { figures, routeBadge, routeDescription } from '../../../report/browser/marks.js';
import { amount, fixed, signed, sumOf } from '../../../report/browser/numbers.js';
import { table } from '../../../report/browser/table.js';
import { ask } from '../state/ask.js';
import { type Finding, finding, type Tool } from '../state/choice.js';
import { commonestMode, isSameRoute } from '../state/places.js';
import { shown, state } from '../state/session.js';
import { asking, fault } from '../state/work.js';
import { addEdits } from '../tools/edits.js';
import { Form, NumberField, Select } from './parts.js';

const LOSERS_NAMED = 3;

export const BEST_HEADWAYS: Tool = {
  title: 'Find the best headways',
  prompt: () =>
    'Shares out a number of vehicles among the routes, so that riders’ weighted minutes are as few as can be found.',
  candidates: () => [],
};

function nameOf({ feed, routeId: id, routeName }: RouteHeadway): Child {
  const route = shown.value.trial.network.routes.find((each) => isSameRoute(each, { feed, id }));
  if (!route) return routeName;
  const text = routeDescription(route);
  return h('span', { class: 'route', title: text }, routeBadge(route), h('span', {}, text));
}

function whoLoses(losers: LosingOrigin[]): string {
  if (losers.length === 0) return 'No trip would cost more than now.';
  const names = losers.slice(0, LOSERS_NAMED).map(({ origin, originName }) => isolated(originName ?? `zone ${origin}`));
  const [trips, minutes] = [sumOf(losers, (zone) => zone.trips), sumOf(losers, (zone) => zone.minutesLost)];
  return `${amount(trips)} trips would cost more, by ${amount(minutes)} weighted minutes. Most is lost from ${names.join(', ')}.`;
}

function planFinding({ before, after, routes, edits, losers, notices }: HeadwayPlan): Finding {
  // Another period has other riders and another fleet.
  const { period, periods } = state.value;
  const only = period !== null && periods.length > 1 ? { periods: [period] } : {};
  const take = (): void => void addEdits(...edits.map((edit) => ({ ...edit, ...only })));
  const gain = (row: RouteHeadway): number => row.vehiclesAfter - row.vehiclesBefore;
  const rows = table<RouteHeadway>(
    [
      { title: 'Route', value: (row) => row.routeName, cell: nameOf },
      {
        title: 'Now',
        value: (row) => row.headwayMinutesBefore,
        cell: (row) => fixed(row.headwayMinutesBefore, 1),
      },
      { title: 'Best', value: (row) => row.headwayMinutesAfter, cell: (row) => fixed(row.headwayMinutesAfter, 1) },
      { title: 'Vehicles', value: (row) => Math.abs(gain(row)), cell: (row) => signed(fixed(gain(row), 1)) },
    ],
    routes,
    { sortBy: 3, limit: 30 },
  );
  return {
    title: 'Best headways',
    content: [
      figures('figures', [
        changeFigure('Weighted minutes', before.costMinutes, after.costMinutes, amount),
        changeFigure('Vehicles', before.vehiclesUsed, after.vehiclesUsed, (value) => fixed(value, 1)),
      ]),
      button({ class: 'main' }, take, `Take these as edits${only.periods ? ` for ${period}` : ''}`),
      h('p', { class: 'lead' }, whoLoses(losers)),
      ...notices
        .filter(({ severity }) => severity === 'warning')
        .map(({ message }) => h('p', { class: 'lead' }, message)),
      h('p', { class: 'lead' }, 'Headways are in minutes, now and at best.'),
      rows,
    ],
  };
}

export function HeadwaysForm(): ComponentChild {
  const { network, services } = shown.value.trial;
  const modes = [...new Set(network.routes.map((route) => route.mode))];
  // A bus cannot become a train, so modes share a fleet only on request.
  const mode = useSignal<string>(commonestMode(network));
  const today = sumOf(services.keys(), (at) =>
    !mode.value || network.routes[at].mode === mode.value ? services[at].vehicles : 0,
  );
  // Headways that were found for other edits no longer hold.
  useEffect(() => {
    finding.value = null;
  }, [shown.value]);
  const search = (values: FormData): Promise<void> =>
    asking.start('Searching', async (supervision) => {
      [finding.value, fault.value] = [null, null];
      const wanted = {
        mode: (mode.value as Mode) || undefined,
        vehicles: Number(values.get('vehicles')),
        wholeVehicles: values.has('whole'),
        maxChange: Number(values.get('most')),
      };
      finding.value = planFinding(await ask('headways', wanted, supervision));
    });
  return (
    <Form name="fields" onSubmit={search}>
      <p class="lead">{BEST_HEADWAYS.prompt([])}</p>
      <Select
        label="Routes"
        options={[...modes.map((each): [string, string] => [each, MODES[each].label]), ['', 'All modes together']]}
        value={mode.value}
        onChoose={(chosen) => {
          mode.value = chosen;
        }}
      />
      <NumberField label="Vehicles" unit={`now ${fixed(today, 1)}`} name="vehicles" value={today} min={0.1} max={1e6} />
      <NumberField label="Change by at most" unit="times" name="most" value={3} min={1} max={1000} />
      <label class="check">
        <input type="checkbox" name="whole" /> Whole vehicles on each route
      </label>
      <button type="submit" class="main">
        Search
      </button>
    </Form>
  );
}
