import { loadLists } from '../../../migrations/0002-format-2/packed/columns.js';
import { contentHashOf } from '../../../migrations/0002-format-2/packed/content-hash.js';
import { findGraph, type Graph, MEASURE_COLUMNS, saveGraph } from '../../../migrations/0002-format-2/packed/graph.js';
import {
  type Calls,
  emptyCalls,
  emptyLinks,
  KIND,
  type Links,
  type Network,
  type TimedTransfer,
} from '../../model/network/network.js';
import { NodeNumbers } from '../../model/network/node-numbers.js';
import type { Connection } from '../file/driver.js';
import { loadParts, saveParts } from './graph-parts.js';

/** What a network holds besides the descriptions of its stops, zones and lines. Networks share it. */
export type NetworkGraph = Omit<Network, 'stops' | 'zones' | 'lines'>;

function storedForm({ links, calls, timedTransfers = [] }: NetworkGraph): Graph {
  const count = links.kind.length;
  const frequency = new Float64Array(links.frequencyPerHour);
  for (let link = 0; link < count; link++) if (frequency[link] === Infinity) frequency[link] = Number.NaN;
  const noWaits = (): Float64Array => new Float64Array(count).fill(Number.NaN);
  const wait_minutes = noWaits();
  const timetable_wait_minutes = timedTransfers.length > 0 ? noWaits() : wait_minutes;
  for (const timed of timedTransfers as (TimedTransfer & { timetableWaitMinutes?: number })[]) {
    wait_minutes[timed.link] = timed.waitMinutes;
    timetable_wait_minutes[timed.link] = timed.timetableWaitMinutes ?? Number.NaN;
  }
  const [line, sequence] = [new Int32Array(calls.stop.length), new Int32Array(calls.stop.length)];
  for (let at = 0, call = 0; call < line.length; call++) {
    while (call === calls.firstOfLine[at + 1]) at++;
    line[call] = at;
    sequence[call] = call - calls.firstOfLine[at] + 1;
  }
  return {
    links,
    measures: {
      minutes: links.minutes,
      km: links.km,
      frequency_per_hour: frequency,
      wait_minutes,
      timetable_wait_minutes,
    },
    calls: { line, sequence, stop: calls.stop },
  };
}

/** Stores a graph, unless the same one is stored already. */
export function storeGraph(connection: Connection, graph: NetworkGraph): { graphId: number; hash: string } {
  const hash = contentHashOf(graph);
  let graphId = findGraph(connection, hash);
  if (graphId === undefined) {
    graphId = saveGraph(connection, hash, storedForm(graph));
    const { links: _, calls: __, timedTransfers, ...parts } = graph;
    saveParts(connection, graphId, { ...parts, timedTransfers: timedTransfers && [] });
  }
  return { graphId, hash };
}

function loadLinks(
  connection: Connection,
  graphId: number,
  count: number,
  measureCount: number,
): { links: Links; timed: TimedTransfer[] } {
  const links = emptyLinks(count);
  const measure = new Int32Array(count);
  loadLists(connection, 'stored_link_blocks', graphId, [links.kind, links.tail, links.head, measure]);
  const measures = MEASURE_COLUMNS.map(() => new Float64Array(measureCount));
  const [minutes, km, frequency, wait, timetableWait] = measures;
  loadLists(connection, 'stored_measure_blocks', graphId, measures);
  const timed: TimedTransfer[] = [];
  for (let link = 0; link < count; link++) {
    const at = measure[link];
    links.minutes[link] = minutes[at];
    links.km[link] = km[at];
    links.frequencyPerHour[link] = Number.isNaN(frequency[at]) ? Infinity : frequency[at];
    if (!Number.isNaN(wait[at]))
      timed.push({ link, waitMinutes: wait[at], timetableWaitMinutes: timetableWait[at] } as TimedTransfer);
  }
  return { links, timed };
}

/** Each link on board, and each that boards or alights, says by one of its ends whose it is. */
function noteLinks(calls: Calls, { kind, tail, head }: Links, nodes: NodeNumbers): void {
  for (let link = 0; link < kind.length; link++) {
    if (kind[link] === KIND.board) calls.boardLink[nodes.ownerOf(head[link])] = link;
    else if (kind[link] === KIND.alight) calls.alightLink[nodes.ownerOf(tail[link])] = link;
    else if (kind[link] === KIND.dwell) calls.dwellLink[nodes.ownerOf(tail[link])] = link;
    else if (kind[link] === KIND.ride) calls.rideLink[nodes.ownerOf(tail[link])] = link;
  }
}

export function loadGraph(
  connection: Connection,
  networkId: number,
  { stops, zones, lines }: Pick<Network, 'stops' | 'zones' | 'lines'>,
): NetworkGraph {
  const sizes = connection.prepare(
    `SELECT graph_id, last_link - first_link + 1, measures, calls
    FROM stored_network_ids JOIN stored_graphs USING (graph_id) WHERE network_id = ?`,
  );
  const [graphId, linkCount, measureCount, callCount] = sizes.raw().get(networkId) as number[];
  const { links, timed } = loadLinks(connection, graphId, linkCount, measureCount);
  const calls = emptyCalls(lines.length, callCount);
  const line = new Int32Array(callCount);
  loadLists(connection, 'stored_call_blocks', graphId, [line, new Int32Array(callCount), calls.stop]);
  for (let call = 0; call < callCount; call++) calls.firstOfLine[line[call] + 1] = call + 1;
  noteLinks(calls, links, new NodeNumbers(stops.length, zones.length));
  return { ...loadParts(connection, graphId), links, calls, ...(timed.length > 0 && { timedTransfers: timed }) };
}
