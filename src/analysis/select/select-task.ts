import { positionsOfBatch } from '../../strategy/batches.js';
import type { SparseFlows } from '../../strategy/flows.js';
import type { GraphValues } from '../../strategy/link-values.js';
import type { Pass } from '../../strategy/pass-task.js';
import { Search } from '../../strategy/search.js';
import type { Strategy } from '../../strategy/strategy.js';
import { columnOf, originsOf } from '../../strategy/trips.js';

export interface SelectInput {
  /** Above 0 on the selected links. */
  selected: GraphValues;
}

export interface SelectedBatch {
  flows: SparseFlows;
  /** By destination, then by origin: the trips that use the selection. */
  trips: Float64Array[];
}

/**
 * Loads only the riders who use a selection. At a wait, those who have used it are told from those who have not yet;
 * the latter count by their chance of using it later. So whoever uses it twice counts once.
 */
class Selector {
  /** By call: how many selected links lie on the lines up to arriving there, and up to leaving. */
  private readonly onArrival: Float64Array;
  private readonly onDeparture: Float64Array;

  constructor(
    private readonly search: Search,
    private readonly selected: GraphValues,
  ) {
    const { callCount } = search.graph;
    this.onArrival = new Float64Array(callCount + 1);
    this.onDeparture = new Float64Array(callCount);
    for (let call = 0; call < callCount; call++) {
      this.onDeparture[call] = this.onArrival[call] + selected.dwell[call];
      this.onArrival[call + 1] = this.onDeparture[call] + selected.ride[call];
    }
  }

  /** Loads a share of the selected riders to the destination in hand, and adds up those from each origin. */
  load(trips: Float64Array, share: number, selectedTrips: Float64Array): void {
    const { flows } = this.search.workspace;
    const strategy = this.search.trace();
    const { originNode, originChoice, firstLeg, legNext, legShare } = strategy.arrays;
    const uses = this.markLegs(strategy);
    const chance = strategy.chanceOfTaking(uses);
    const [newUsers, others] = [new Float64Array(chance.length), new Float64Array(chance.length)];
    for (let at = 0; at < trips.length; at++) {
      if (originNode[at] < 0) continue;
      const isSelected = this.selected.access[originChoice[at]] > 0;
      (isSelected ? newUsers : others)[originNode[at]] += share * trips[at];
      const riders = share * trips[at] * (isSelected ? 1 : chance[originNode[at]]);
      selectedTrips[at] += riders;
      flows.access[originChoice[at]] += riders;
    }
    const notYet = strategy.follow(others, uses);
    for (let node = 0; node < chance.length; node++) {
      for (let leg = firstLeg[node]; leg < firstLeg[node + 1]; leg++) {
        if (uses[leg] && legNext[leg] >= 0) newUsers[legNext[leg]] += notYet[node] * legShare[leg];
      }
    }
    const haveUsed = strategy.follow(newUsers);
    for (let node = 0; node < chance.length; node++) {
      for (let leg = firstLeg[node]; leg < firstLeg[node + 1]; leg++) {
        const later = uses[leg] ? 1 : legNext[leg] < 0 ? 0 : chance[legNext[leg]];
        const riders = legShare[leg] * (haveUsed[node] + notYet[node] * later);
        if (riders > 0) strategy.addLeg(flows, node, leg, riders);
      }
    }
  }

  /** By leg: 1 if it uses the selection, from its boarding to the next node. */
  private markLegs(strategy: Strategy): Uint8Array {
    const { selected } = this;
    const { firstLeg, legBoarding, legFrom, legTo, legExit, legNext } = strategy.arrays;
    const uses = new Uint8Array(firstLeg[strategy.nodeCount]);
    for (let leg = 0; leg < uses.length; leg++) {
      const onward = strategy.onwardOf(legNext[leg]);
      let count = this.onArrival[legTo[leg]] - this.onDeparture[legFrom[leg]];
      if (legBoarding[leg] >= 0) count += selected.firstBoarding[legBoarding[leg]];
      if (onward >= 0) count += selected.onward[onward];
      else
        count += selected.alight[legTo[leg]] + (legNext[leg] < 0 ? selected.egress : selected.transfer)[legExit[leg]];
      uses[leg] = count > 0 ? 1 : 0;
    }
    return uses;
  }
}

export function createTask(input: Pass & SelectInput): (batch: number) => SelectedBatch {
  const { graph, prices, pairs, order, selected } = input;
  const search = new Search(graph, prices);
  const selector = new Selector(search, selected);
  return (batch) => {
    const positions = positionsOfBatch(order, batch);
    const trips = Array.from(positions, (position) => new Float64Array(originsOf(pairs, position).length));
    search.sweep(pairs, positions, {
      destination: (at, share) => selector.load(columnOf(pairs, positions[at]).trips, share, trips[at]),
    });
    return { flows: search.drain(), trips };
  };
}
