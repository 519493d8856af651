import type { Flows } from '../../strategy/flows.js';
import { LineSearch } from '../../strategy/line-search.js';
import { OriginChoices } from '../../strategy/origins.js';
import { batchRange, type Column, columnOf } from '../../strategy/trips.js';
import { Journeys } from '../journeys.js';
import type { PassInput } from '../retrace.js';

export interface SelectInput {
  /** By stored link: 1 if it is selected. */
  selected: Uint8Array;
  /** One for each batch that can be under way at once. Whoever takes a batch's flows clears them. */
  slots: Flows[];
}

/**
 * Loads only the riders who use a selection. At a stop, those who have used it are told from those who have not yet;
 * the latter count by their chance of using it later. So whoever uses it twice counts once.
 */
class Selector {
  private readonly search: LineSearch;
  private readonly origins: OriginChoices;
  private readonly journeys: Journeys;
  /** By call: how many selected links lie on the lines up to arriving there, and up to leaving. */
  private readonly onArrival: Int32Array;
  private readonly onDeparture: Int32Array;
  /** By stop, for a first wait and then for a later one: the chance of using the selection from there on. */
  private readonly chance: Float64Array[];
  private readonly haveUsed: Float64Array[];
  private readonly notYet: Float64Array[];

  constructor(private readonly input: PassInput & SelectInput) {
    const { graph, costs, walks, selected } = input;
    this.search = new LineSearch(graph, costs);
    this.origins = new OriginChoices(this.search, walks);
    this.journeys = new Journeys(this.search);
    this.onArrival = new Int32Array(graph.callCount + 1);
    this.onDeparture = new Int32Array(graph.callCount);
    const count = (link: number): number => (link < 0 ? 0 : selected[link]);
    for (let call = 0; call < graph.callCount; call++) {
      this.onDeparture[call] = this.onArrival[call] + count(graph.dwellLink[call]);
      this.onArrival[call + 1] = this.onDeparture[call] + count(graph.rideLink[call]);
    }
    const byWait = (): Float64Array[] => [new Float64Array(graph.stopCount), new Float64Array(graph.stopCount)];
    [this.chance, this.haveUsed, this.notYet] = [byWait(), byWait(), byWait()];
    if (costs.firstWait === costs.transferWait) this.chance[0] = this.chance[1];
  }

  /** Adds a destination's selected riders to `flows`, and writes how many come from each origin. */
  load(column: Column, flows: Flows, selectedTrips: Float64Array): void {
    const { search, origins, chance, haveUsed, notYet } = this;
    const { access } = search.graph;
    search.solve(column.destination);
    origins.choose(column.destination, column.origins);
    this.findChances(1);
    if (chance[0] !== chance[1]) this.findChances(0);
    for (const riders of [...haveUsed, ...notYet]) riders.fill(0);
    for (let at = 0; at < column.origins.length; at++) {
      const taken = origins.choice[at];
      if (taken < 0) continue;
      const [stop, isSelected] = [access.stop[taken], this.input.selected[access.link[taken]]];
      (isSelected ? haveUsed : notYet)[0][stop] += column.trips[at];
      selectedTrips[at] = column.trips[at] * (isSelected ? 1 : chance[0][stop]);
      flows.access[taken] += selectedTrips[at];
    }
    for (const wait of [0, 1]) {
      for (let at = search.reachedCount - 1; at >= 0; at--) {
        const stop = search.reached[at];
        if (haveUsed[wait][stop] + notYet[wait][stop] * chance[wait][stop] > 0) this.board(stop, wait, flows);
      }
    }
  }

  private findChances(wait: number): void {
    const { search, journeys } = this;
    for (let at = 0; at < search.reachedCount; at++) {
      const stop = search.reached[at];
      let sum = 0;
      for (let journey = 0, count = journeys.from(stop, wait === 0); journey < count; journey++) {
        sum += journeys.share[journey] * (this.uses(journey) ? 1 : this.chanceAfter(journey));
      }
      this.chance[wait][stop] = Math.min(1, sum);
    }
  }

  private chanceAfter(journey: number): number {
    const next = this.journeys.nextStop[journey];
    return next < 0 ? 0 : this.chance[1][next];
  }

  private uses(journey: number): boolean {
    const { graph, selected } = this.input;
    const exit = this.journeys.exit[journey];
    let count = selected[graph.boardLink[this.journeys.boardCall[journey]]];
    count += selected[exit < 0 ? graph.egress.link[~exit] : graph.transfers.link[exit]];
    this.journeys.forEachRide(journey, (from, to, seatedOn) => {
      count += this.onArrival[to] - this.onDeparture[from];
      count += selected[seatedOn < 0 ? graph.alightLink[to] : graph.seatedLink[seatedOn]];
    });
    return count > 0;
  }

  private board(stop: number, wait: number, flows: Flows): void {
    const { journeys, haveUsed, notYet } = this;
    for (let journey = 0, count = journeys.from(stop, wait === 0); journey < count; journey++) {
      const [share, uses] = [journeys.share[journey], this.uses(journey)];
      const used = share * (haveUsed[wait][stop] + (uses ? notYet[wait][stop] : 0));
      const unused = uses ? 0 : share * notYet[wait][stop];
      const riders = used + unused * this.chanceAfter(journey);
      (wait === 0 ? flows.firstBoard : flows.transferBoard)[journeys.boarding[journey]] += riders;
      journeys.forEachRide(journey, (_from, to, seatedOn) => {
        if (seatedOn < 0) flows.alight[to] += riders;
        else flows.seated[seatedOn] += riders;
      });
      const exit = journeys.exit[journey];
      if (exit < 0) {
        flows.egress[~exit] += riders;
        continue;
      }
      flows.transfer[exit] += riders;
      haveUsed[1][journeys.nextStop[journey]] += used;
      notYet[1][journeys.nextStop[journey]] += unused;
    }
  }
}

/** Gives, for each cell of a batch, its trips that use the selection. */
export function createTask(input: PassInput & SelectInput): (batch: number, slot: number) => Float64Array {
  const { trips, slots } = input;
  const selector = new Selector(input);
  return (batch, slot) => {
    const [from, to] = batchRange(trips.destinations.length, batch);
    const selectedTrips = new Float64Array(trips.firstCell[to] - trips.firstCell[from]);
    for (let position = from; position < to; position++) {
      const ofColumn = selectedTrips.subarray(trips.firstCell[position] - trips.firstCell[from]);
      selector.load(columnOf(trips, position), slots[slot], ofColumn);
    }
    return selectedTrips;
  };
}
