import { BLOCK_BITS, BLOCK_SIZE, shownNumber, wholeAt } from './packed/columns.js';
import { STORED_KINDS } from './packed/graph.js';

const LAST_PLACE: number = BLOCK_SIZE - 1;

/**
 * The ids `i` of each network `g`. SQLite cannot look up a sum such as first id + position, so the ids are rows of a
 * table. The subquery finds an id's network, and the range a network's ids.
 */
function idsOf(part: 'link' | 'node'): string {
  return `stored_network_ids g JOIN stored_numbers i ON i.number BETWEEN g.first_${part} AND g.last_${part}
    AND g.first_${part} = (SELECT max(first_${part}) FROM stored_network_ids WHERE first_${part} <= i.number)`;
}

/** Joins the block `b` of the link of `g` with this id, and the block `m` with its measures at `q.position`. */
export function linkJoins(id: string, b: string = 'b'): string {
  const measure = wholeAt(`${b}.measure`, `((${id} - g.first_link) & ${LAST_PLACE})`);
  return `LEFT JOIN stored_link_blocks ${b} ON ${b}.graph_id = g.graph_id AND ${b}.block = (${id} - g.first_link) >> ${BLOCK_BITS}
    LEFT JOIN stored_measure_blocks m ON m.graph_id = g.graph_id AND m.block = ${measure} >> ${BLOCK_BITS}
    LEFT JOIN stored_positions q ON q.position = ${measure} & ${LAST_PLACE}`;
}

export function measureOf(name: string): string {
  return `${shownNumber('stored_measure_blocks', 'm', name, 'q.position')} AS ${name}`;
}

const ofLink = (name: string): string => wholeAt(`b.${name}`, `((i.number - g.first_link) & ${LAST_PLACE})`);
const KIND = `CASE ${ofLink('kind')} ${STORED_KINDS.map((kind, code) => `WHEN ${code} THEN '${kind}'`).join(' ')} END`;
const ENDS = ['tail', 'head'].map((end) => `CAST(g.first_node + ${ofLink(end)} AS INTEGER) AS ${end}`).join(', ');

// Nodes come in pairs: two for each stop, then for each zone, then for each call. A link table has one for each zone.
const CALL = '((i.number - g.first_call_node) >> 1)';
const ofCall = (name: string): string => wholeAt(`c.${name}`, `(${CALL} & ${LAST_PLACE})`);
const ofPair = (first: string, second: string): string => `iif((i.number - g.first_node) & 1, '${second}', '${first}')`;

export const GRAPH_VIEWS: string[] = [
  `CREATE VIEW links AS
    SELECT i.number AS link_id, g.network_id, CAST(${KIND} AS TEXT) AS kind, ${ENDS},
      ${['minutes', 'km', 'frequency_per_hour'].map(measureOf).join(', ')}
    FROM ${idsOf('link')} ${linkJoins('i.number')}`,
  `CREATE VIEW stored_timed_links AS
    SELECT g.network_id, i.number AS link_id, ${ENDS}, ${['minutes', 'km', 'wait_minutes', 'timetable_wait_minutes'].map(measureOf).join(', ')}
    FROM stored_network_ids g JOIN stored_numbers i ON i.number BETWEEN g.first_timed_link AND g.last_link
    ${linkJoins('i.number')}`,
  `CREATE VIEW nodes AS
    SELECT i.number AS node_id, g.network_id,
      CAST(CASE WHEN g.nodes_per_zone = 1 THEN 'node' WHEN i.number < g.first_zone_node THEN ${ofPair('wait', 'exit')}
        WHEN i.number < g.first_call_node THEN ${ofPair('origin', 'destination')}
        ELSE ${ofPair('arrive', 'depart')} END AS TEXT) AS kind,
      s.feed, s.stop_id, CAST(g.first_line + ${ofCall('line')} AS INTEGER) AS line_id,
      CAST(${ofCall('sequence')} AS INTEGER) AS sequence, z.zone_id
    FROM ${idsOf('node')}
    LEFT JOIN stored_call_blocks c ON c.graph_id = g.graph_id AND c.block = ${CALL} >> ${BLOCK_BITS}
    LEFT JOIN stops s
      ON s.stop_key = g.first_stop + iif(i.number < g.first_zone_node, (i.number - g.first_node) >> 1, ${ofCall('stop')})
    LEFT JOIN zones z ON z.network_id = g.network_id
      AND z.zone_index = iif(i.number < g.first_zone_node, NULL, (i.number - g.first_zone_node) / g.nodes_per_zone)`,
];
