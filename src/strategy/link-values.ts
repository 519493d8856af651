import { gather, sharedFloats } from './shared-arrays.js';
import type { TransitGraph } from './transit-graph.js';

/** Anything that adds up along a trip, such as a cost or a fare, by stored link. */
export interface LinkValues {
  ofLink: Float64Array;
  /** Takes the place of `ofLink` on a board link, for those who have ridden before. */
  ofLaterBoarding?: Float64Array;
}

/** The same in a TransitGraph's order, which is that of Flows. */
export interface GraphValues {
  /** By call. */
  ride: Float64Array;
  dwell: Float64Array;
  alight: Float64Array;
  /** By boarding. */
  firstBoarding: Float64Array;
  laterBoarding: Float64Array;
  /** A timed transfer has its own value, and those of the alighting and the boarding that it stands for. */
  onward: Float64Array;
  transfer: Float64Array;
  access: Float64Array;
  egress: Float64Array;
}

/** By boarding. */
export function ofBoardings({ boardings, boardLink }: TransitGraph, byLink: Float64Array): Float64Array {
  const values = sharedFloats(boardings.member.length);
  for (let at = 0; at < values.length; at++) values[at] = byLink[boardLink[boardings.member[at]]];
  return values;
}

/** A call with no ride or no dwell gets `absent` for it. */
export function laidOut(graph: TransitGraph, values: LinkValues, absent: number = 0): GraphValues {
  const { ofLink, ofLaterBoarding = ofLink } = values;
  const { from, to, link, isTimed } = graph.onward;
  const onward = gather(ofLink, link);
  for (let at = 0; at < onward.length; at++) {
    if (isTimed[at]) onward[at] += ofLink[graph.alightLink[from[at]]] + ofLaterBoarding[graph.boardLink[to[at]]];
  }
  return {
    ride: gather(ofLink, graph.rideLink, absent),
    dwell: gather(ofLink, graph.dwellLink, absent),
    alight: gather(ofLink, graph.alightLink),
    firstBoarding: ofBoardings(graph, ofLink),
    laterBoarding: ofBoardings(graph, ofLaterBoarding),
    onward,
    transfer: gather(ofLink, graph.transfers.link),
    access: gather(ofLink, graph.access.link),
    egress: gather(ofLink, graph.egress.link),
  };
}
