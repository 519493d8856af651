import type { Links } from './network/network.js';

/** Any directed graph, as a table gives it. Trips may start and end at every node. */
export interface LinkTable {
  nodeIds: string[];
  /** Tails and heads are positions in `nodeIds`. A largest delay of d minutes is a frequency of 60 / d an hour. */
  links: Links;
}
