import type { Network } from '../../model/network/network.js';
import type { Prices } from '../../strategy/riders.js';
import type { TransitGraph } from '../../strategy/transit-graph.js';

/** A network as one class of riders meets it. */
export interface PricedNetwork extends Prices {
  network: Network;
  graph: TransitGraph;
}
