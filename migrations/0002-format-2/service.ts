import { withClassTwin } from '../0001-initial/result-views.js';
import type { Step } from '../steps.js';

/** The line and stop at one end of the timed link `t`. */
function endOf(side: 'from' | 'to', node: 'tail' | 'head'): { columns: string; joins: string } {
  const [n, l, s] = ['node', 'line', 'stop'].map((part) => `${side}_${part}`);
  return {
    columns: `${l}.line_id AS ${side}_line_id, ${l}.feed AS ${side}_feed, ${l}.route_id AS ${side}_route_id,
      ${l}.route_name AS ${side}_route_name, ${l}.headsign AS ${side}_headsign,
      ${s}.stop_id AS ${side}_stop_id, ${s}.stop_name AS ${side}_stop_name`,
    joins: `CROSS JOIN nodes ${n} ON ${n}.node_id = t.${node}
      CROSS JOIN lines ${l} ON ${l}.line_id = ${n}.line_id
      CROSS JOIN calls ${side}_call ON ${side}_call.line_id = ${n}.line_id AND ${side}_call.sequence = ${n}.sequence
      CROSS JOIN stops ${s} ON ${s}.stop_key = ${side}_call.stop_key`,
  };
}

const [FROM, TO] = [endOf('from', 'tail'), endOf('to', 'head')];

export const SERVICE: Step[] = withClassTwin(
  'timed_transfers',
  `t.link_id, ${FROM.columns}, ${TO.columns}, to_line.headway_minutes AS to_headway_minutes, t.minutes AS walk_minutes,
  t.timetable_wait_minutes, t.wait_minutes, coalesce(v.volume, 0.0) AS riders`,
  (slot) => `JOIN stored_run_results h ON h.run_id = r.run_id
    JOIN stored_network_ids g ON g.network_id = r.network_id
    JOIN stored_timed_links t ON t.network_id = r.network_id
    ${FROM.joins} ${TO.joins}
    LEFT JOIN stored_link_loads v ON v.results_id = h.results_id AND v.slot = ${slot} AND v.link = t.link_id - g.first_link`,
);
