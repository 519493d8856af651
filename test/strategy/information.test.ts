import { expect, it } from 'vitest';
import { Total } from '../../src/strategy/codes.js';
import { relativeGap, total, travelCostOf } from '../../src/strategy/flows.js';
import { Search } from '../../src/strategy/search.js';
import { fastAssignment } from '../support/judges.js';
import { type Arc, type Choices, expanded, randomChoices } from './choices.js';

type Line = Arc & { key: number; span: number };
const STEPS = 200;

/** The cost of waiting on after each of STEPS equal spells, by backward induction. Time is counted in cost. */
function costsOfWaitingOn(lines: Line[]) {
  const horizon = Math.min(...lines.map(({ key, span }) => key + span)) - Math.min(...lines.map(({ key }) => key));
  const best = lines.reduce((a, b) => (b.key < a.key ? b : a));
  const spell = Math.max(horizon, best.span) / STEPS;
  const costs = new Array<number>(STEPS + 1).fill(best.key);
  const sorted = lines.toSorted((a, b) => a.key - b.key);
  for (let step = STEPS - 1; step >= 0; step--) {
    let [cost, none] = [0, 1];
    for (const { key, span } of sorted) {
      if (key > costs[step + 1] || span <= step * spell) continue;
      const comes = Math.min(1, spell / (span - step * spell));
      cost += none * comes * (key + spell / 2);
      none *= 1 - comes;
    }
    costs[step] = cost + none * (spell + costs[step + 1]);
  }
  return { costs, spell };
}

/** The mean of the least key plus wait, by quadrature. */
function meanLeast(lines: Line[], isRegular: boolean) {
  const least = Math.min(...lines.map(({ key }) => key));
  const step = (Math.min(...lines.map(({ key, span }) => key + (isRegular ? 1 : 8) * span)) - least) / STEPS;
  let mean = least;
  for (let cost = least + step / 2; cost < least + STEPS * step; cost += step) {
    const late = lines.map(({ key, span }) => Math.max(0, cost - key) / span);
    mean += step * late.reduce((none, each) => none * (isRegular ? 1 - each : Math.exp(-each)), 1);
  }
  return mean;
}

/** Riders who meet vehicles at random times, and choose by labels that are found here by plain iteration. */
function simulate(choices: Choices, destination: number, origin: number, riders: number) {
  const { arcs, nodes, nodeCount } = expanded(choices);
  const { cost, random } = choices;
  const isRegular = cost.headwayFraction === 0.5;
  const label = new Array<number>(nodeCount).fill(Infinity);
  label[nodes.destination(destination)] = 0;
  const leaving = Array.from(label, (_, node) => arcs.filter(({ tail }) => tail === node));
  const optionsAt = (node: number): Line[] =>
    leaving[node]
      .map((arc) => ({ ...arc, key: arc.cost + label[arc.head], span: (arc.headway ?? 0) * (arc.waitWeight ?? 0) }))
      .filter(({ key }) => key < Infinity);
  for (let isFalling = true; isFalling; ) {
    isFalling = false;
    for (let node = nodeCount - 1; node >= 0; node--) {
      const lines = optionsAt(node);
      let fresh = Math.min(label[node], ...lines.map(({ key }) => key));
      if (lines[0]?.span)
        fresh = cost.information === 'elapsed' ? costsOfWaitingOn(lines).costs[0] : meanLeast(lines, isRegular);
      isFalling ||= fresh < label[node] - 1e-3;
      label[node] = Math.min(label[node], fresh);
    }
  }
  const options = Array.from(label, (_, node) => optionsAt(node));
  const patience = options.map((lines) =>
    lines[0]?.span && cost.information === 'elapsed' ? costsOfWaitingOn(lines) : null,
  );
  const volume = new Float64Array(choices.graph.linkCount);
  let paid = 0;
  for (let rider = 0; rider < riders; rider++) {
    for (let node = nodes.origin(origin); node !== nodes.destination(destination); ) {
      const rule = patience[node];
      let taken = { line: options[node][0], wait: 0, rank: Infinity };
      for (const line of options[node]) {
        const wait = line.span * (isRegular ? random() : -Math.log(random()));
        const isWanted = rule && line.key <= rule.costs[Math.min(STEPS, Math.round(wait / rule.spell))];
        const rank = rule ? (isWanted ? wait : Infinity) : wait + line.key;
        if (rank < taken.rank) taken = { line, wait, rank };
      }
      paid += taken.wait + taken.line.cost;
      volume[taken.line.stored] += 1 / riders;
      node = taken.line.head;
    }
  }
  return { cost: paid / riders, volume };
}

function hasCycles({ graph, riders }: Choices, destination: number, origin: number) {
  const search = new Search(graph, riders);
  search.sweep({ destinations: Int32Array.of(destination), origins: Int32Array.of(origin) }, [0], {
    destination: () => search.trace(),
  });
  return search.workspace.kernel.traceHasCycles() !== 0;
}

it.each([
  ['countdown', 0.5],
  ['countdown', 1],
  ['elapsed', 0.5],
] as const)('%s with a headway fraction of %d is what simulated riders meet', (information, headwayFraction) => {
  // Without a display, a line is taken only if it brings the destination nearer, so there is no cycle to look for.
  const cyclesWanted = information === 'countdown' ? 2 : 0;
  let [compared, cyclic] = [0, 0];
  for (let seed = 1; seed <= 400 && (compared < 6 || cyclic < cyclesWanted); seed++) {
    const cheapChanges = { transferPenaltyMinutes: 0.1, waitWeight: 3, transferWaitWeight: 3, stops: [] };
    const choices = randomChoices(
      seed * 104_729,
      { stops: 6, lines: 9, ties: false },
      { information, headwayFraction, ...cheapChanges },
    );
    const { graph, riders } = choices;
    const trips = {
      destinations: Int32Array.of(0),
      firstCell: Int32Array.of(0, 1),
      origin: Int32Array.of(1),
      trips: Float64Array.of(1),
    };
    const { labels, volume, flows, skim } = fastAssignment(graph, { ...riders, trips });
    const isCyclic = hasCycles(choices, 0, 1);
    if (labels[0] === Infinity || (compared >= 6 && !isCyclic)) continue;
    compared++;
    cyclic += Number(isCyclic);
    expect(
      relativeGap(travelCostOf(graph, riders.costs, flows) + flows.totals[Total.waitCost], labels[0]),
    ).toBeLessThan(1e-7);
    expect(total(flows.egress)).toBeCloseTo(1, 10);
    expect(skim('firstWaitMinutes')[0]).toBeLessThanOrEqual(flows.totals[Total.waitMinutes] + 1e-9);
    const simulated = simulate(choices, 0, 1, 20_000);
    expect(relativeGap(simulated.cost, labels[0])).toBeLessThan(0.012);
    expect(Math.max(...volume.map((riders, link) => Math.abs(riders - simulated.volume[link])))).toBeLessThan(0.025);
  }
  expect(compared).toBeGreaterThanOrEqual(6);
  expect(cyclic).toBeGreaterThanOrEqual(cyclesWanted);
});

it.each(['countdown', 'elapsed'] as const)(
  'with %s, exposure is the slope of cost by the logarithm of headway',
  (information) => {
    const { graph, riders } = randomChoices(77_777, { stops: 12, lines: 16, ties: false }, { information });
    const { flows } = fastAssignment(graph, riders);
    const line = graph.callLine[graph.boardings.member[flows.exposure.indexOf(Math.max(...flows.exposure))]];
    const isOfLine = (boarding: number) => graph.callLine[graph.boardings.member[boarding]] === line;
    const costAt = (change: number) => {
      const frequency = riders.costs.frequency.map((each, at) => (isOfLine(at) ? each * Math.exp(-change) : each));
      const costs = { ...riders.costs, frequency, emptyFrequency: frequency };
      return fastAssignment(graph, { ...riders, costs }).flows.totals[Total.labelCost];
    };
    const exposure = total(flows.exposure.filter((_, at) => isOfLine(at)));
    expect(exposure).toBeGreaterThan(10);
    expect(relativeGap(exposure, (costAt(1e-4) - costAt(-1e-4)) / 2e-4)).toBeLessThan(1e-3);
  },
);
