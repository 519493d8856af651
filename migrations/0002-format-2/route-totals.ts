import { withClassTwin } from '../0001-initial/result-views.js';

const SUMMED = ['vehicle_trips', 'vehicle_hours', 'boardings', 'passenger_km', 'revenue'];

/**
 * Sums a run's routes that agree in the `keys` of the table `routes`. With GROUP BY, SQLite would sum every run before
 * it applied a subquery that picks one. So the row of a group is that of its first route, and each figure is a subquery.
 */
function totalsBy(group: string, keys: string[], labels: string[]): string[] {
  const order = [...new Set([...keys, 'feed', 'route_id'])];
  const idOf = (alias: string): string => `(${alias}.feed, ${alias}.route_id)`;
  const inGroup = ['network_id', ...keys].map((key) => `u.${key} IS t.${key}`).join(' AND ');
  const routes = `routes u INDEXED BY routes_by_${group}`;
  const sumOf = (name: string): string => `(SELECT sum(w.${name}) FROM ${routes} CROSS JOIN stored_route_volumes w
    ON w.run_id = v.run_id AND w.slot = v.slot AND ${idOf('w')} = ${idOf('u')} WHERE ${inGroup}) AS ${name}`;
  return [
    `CREATE INDEX routes_by_${group} ON routes (network_id, ${order})`,
    ...withClassTwin(
      `${group}_volumes`,
      [...[...keys, ...labels].map((name) => `t.${name}`), ...SUMMED.map(sumOf)].join(', '),
      (slot) => `JOIN routes t ON t.network_id = r.network_id
      JOIN stored_route_volumes v ON v.run_id = r.run_id AND v.slot = ${slot} AND ${idOf('v')} = ${idOf('t')}
      WHERE ${idOf('t')} = (SELECT feed, route_id FROM ${routes} WHERE ${inGroup} ORDER BY feed, route_id LIMIT 1)`,
    ),
  ];
}

export const ROUTE_TOTALS: string[] = [
  ...totalsBy('operator', ['feed', 'agency_id'], ['agency_name']),
  ...totalsBy('mode', ['mode'], []),
];
