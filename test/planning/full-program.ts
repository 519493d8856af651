import { createRequire } from 'node:module';
import type { Graph } from '../../src/strategy/textbook.js';

const highs = await createRequire(import.meta.url)('highs')();

export type Row = [tail: number, head: number, minutes: number, delay: number];
export type Trip = [origin: number, destination: number, trips: number];

export function graphOf(rows: Row[], nodeCount: number): Graph {
  return {
    nodeCount,
    tail: Int32Array.from(rows, (row) => row[0]),
    head: Int32Array.from(rows, (row) => row[1]),
    cost: Float64Array.from(rows, (row) => row[2]),
    frequency: Float64Array.from(rows, (row) => 1 / row[3]),
  };
}

export function subsetsOf<T>(items: T[], size: number): T[][] {
  if (size === 0 || items.length <= size) return [items.slice(0, size)];
  return [
    ...subsetsOf(items.slice(1), size - 1).map((rest) => [items[0], ...rest]),
    ...subsetsOf(items.slice(1), size),
  ];
}

/**
 * The game's value from one program that shares no code with the product: a flow on every link for every destination,
 * and a row for every set of links that the demons could pick. Copies of a link are delayed together.
 */
export function fullProgram(graph: Graph & { storedLink?: Int32Array }, trips: Trip[], demons = 1): number {
  const { tail, head, cost, frequency, storedLink } = graph;
  const links = [...tail.keys()].filter((link) => frequency[link] > 0 && cost[link] < Infinity);
  const ends = [...new Set(trips.map((trip) => trip[1]))];
  const terms = (some: number[], weight: (link: number) => number, to = ends) =>
    to.flatMap((end) =>
      some.map((link) => `${weight(link) < 0 ? '-' : '+'} ${Math.abs(weight(link))} p${end}_${link}`),
    );
  const balances = ends.flatMap((end) =>
    Array.from({ length: graph.nodeCount }, (_, node) => {
      const touching = links.filter((link) => (tail[link] === node) !== (head[link] === node));
      const supply = trips.find(([from, to]) => from === node && to === end)?.[2] ?? 0;
      const row = terms(touching, (link) => (tail[link] === node ? 1 : -1), [end]);
      return node === end || row.length === 0 ? [] : [`${row.join('\n')} = ${supply}`];
    }).flat(),
  );
  const waits = links.filter((link) => frequency[link] < Infinity);
  const picks = subsetsOf([...new Set(waits.map((link) => storedLink?.[link] ?? link))], demons).map((picked) => {
    const delayed = waits.filter((link) => picked.includes(storedLink?.[link] ?? link));
    return `w ${terms(delayed, (link) => -1 / frequency[link]).join('\n')} >= 0`;
  });
  const objective = `w ${terms(links, (link) => cost[link]).join('\n')}`;
  const solution = highs.solve(`Minimize\n${objective}\nSubject To\n${[...balances, ...picks].join('\n')}\nEnd`);
  if (solution.Status !== 'Optimal') throw new Error(solution.Status);
  return solution.ObjectiveValue;
}

export function gridRows(size: number): Row[] {
  return Array.from({ length: size * size }, (_, from) =>
    [from % size > 0 ? from - 1 : -1, (from + 1) % size > 0 ? from + 1 : -1, from - size, from + size]
      .filter((to) => to >= 0 && to < size * size)
      .map((to): Row => [from, to, 1 + ((from * 7 + to * 13) % 10) / 10, 0.2 + ((from * 11 + to * 5) % 17) / 4]),
  ).flat();
}
