import type { FleetPoint, HeadwayPlan, LosingOrigin, RouteHeadway } from '../../../model/planning/headways.js';
import { GAIN, INK, LOSS } from '../colors.js';
import { card, h } from '../dom.js';
import { changeBar } from '../marks.js';
import { amount, fixed, maxOf, signed, sumOf } from '../numbers.js';
import { table } from '../table.js';
import { axisAround, Chart } from './chart.js';

function change(before: number, after: number): string {
  return `${fixed(before, 1)} → ${fixed(after, 1)}`;
}

function routesCard({ routes, before, after }: HeadwayPlan, id: string): HTMLElement {
  const gain = (route: RouteHeadway): number => route.vehiclesAfter - route.vehiclesBefore;
  const largest = maxOf(routes, (route) => Math.abs(gain(route)));
  const rows = table<RouteHeadway>(
    [
      { title: 'Route', value: (route) => route.routeName + (route.heldBy === 'fixed' ? ' (fixed)' : '') },
      {
        title: 'Headway, min',
        value: (route) => route.headwayMinutesAfter,
        cell: (route) => change(route.headwayMinutesBefore, route.headwayMinutesAfter),
      },
      {
        title: 'Vehicles',
        value: (route) => route.vehiclesAfter,
        cell: (route) => change(route.vehiclesBefore, route.vehiclesAfter),
      },
      { title: 'Change', value: (route) => Math.abs(gain(route)), cell: (route) => changeBar(gain(route), largest) },
    ],
    routes,
    { sortBy: 3 },
  );
  const saved = before.costMinutes - after.costMinutes;
  const fleet = `${fixed(after.vehiclesUsed, 1)} vehicles in place of ${fixed(before.vehicles, 1)}`;
  const lead = `With ${fleet}, today’s riders ${saved < 0 ? 'lose' : 'save'} ${amount(Math.abs(saved))} weighted minutes.`;
  return card(`headways${id}`, 'The headways that were found', lead, rows);
}

function curveCard({ curve, before, after }: HeadwayPlan, id: string): HTMLElement | null {
  if (curve.length < 2) return null;
  const hours = ({ costMinutes }: FleetPoint): number => costMinutes / 60;
  const all = [before, ...curve];
  const chart = new Chart(
    'Riders’ time against vehicles',
    600,
    280,
    axisAround(
      'Vehicles on the chosen routes',
      all.map((point) => point.vehicles),
    ),
    axisAround('Riders’ weighted hours', all.map(hours)),
  );
  chart.line(
    'trend',
    curve.map((point) => [point.vehicles, hours(point)]),
  );
  for (const point of all) {
    const name = point === before ? 'Today' : point.vehicles === after.vehicles && 'This run';
    const title = `${amount(point.vehicles)} vehicles: ${amount(hours(point))} hours`;
    chart.point(point.vehicles, hours(point), point === before ? LOSS : name ? INK : GAIN, title);
    if (name) chart.label(point.vehicles, hours(point), name, point === before ? 'above' : 'below');
  }
  const saved = (point: FleetPoint): number => hours(before) - hours(point);
  const perVehicle = (point: FleetPoint): number | null => {
    const last = curve[curve.indexOf(point) - 1];
    return last ? (hours(last) - hours(point)) / (point.vehicles - last.vehicles) : null;
  };
  const rows = table<FleetPoint>(
    [
      { title: 'Vehicles', value: (point) => point.vehicles },
      { title: 'Hours saved on today', value: saved, cell: (point) => signed(amount(saved(point))) },
      { title: 'For each vehicle more', value: perVehicle },
    ],
    curve,
  );
  const lead = 'Each point is the best use found for that many vehicles. Today’s headways are shown beside them.';
  return card(`fleet${id}`, 'What more vehicles would buy', lead, chart.element, h('div', {}, rows));
}

function losersCard({ losers }: HeadwayPlan, id: string): HTMLElement {
  const title = 'Who loses by the new headways';
  if (losers.length === 0) return card(`losers${id}`, title, 'No trip costs more than before.');
  const rows = table<LosingOrigin>(
    [
      { title: 'From', value: (zone) => (zone.originName ? `${zone.originName} (${zone.origin})` : zone.origin) },
      { title: 'Trips', value: (zone) => zone.trips },
      { title: 'Minutes lost', value: (zone) => zone.minutesLost },
    ],
    losers,
    { sortBy: 2 },
  );
  const [trips, minutes] = [sumOf(losers, (zone) => zone.trips), sumOf(losers, (zone) => zone.minutesLost)];
  const lead = `${amount(trips)} of today’s trips cost more, by ${amount(minutes)} weighted minutes.`;
  return card(`losers${id}`, title, lead, rows);
}

/** What each `optimiseHeadways` of a run found. */
export function headwayCards(plans: HeadwayPlan[]): (HTMLElement | null)[] {
  return plans.flatMap((plan, at) =>
    [routesCard, curveCard, losersCard].map((make) => make(plan, at ? `-${at + 1}` : '')),
  );
}
