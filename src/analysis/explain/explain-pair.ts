import { InputError } from '../../model/errors.js';
import type {
  CostComponent,
  Explanation,
  NamedPlace,
  Strategy,
  StrategyLeg,
  StrategyLink,
  StrategyWait,
  WhyNot,
} from '../../model/explain/explanation.js';
import { groupBy, sumOf } from '../../model/grouping.js';
import type { ExplainSettings } from '../../model/settings/analysis.js';
import { solveSingleDemon, verify } from '../games/games.js';
import { solveLogitDemon } from '../games/logit-demon.js';
import { likelyPaths } from './likely-paths.js';
import {
  type Arc,
  inTravelOrder,
  type LinkUse,
  type Pair,
  type PairFlow,
  sharesAmong,
  withCyclesLast,
} from './pair-flow.js';

export interface LegArc extends Arc, Omit<StrategyLeg, 'share' | 'next'> {
  /** The mean wait if this were the only leg to wait for; 0 if it has no wait. */
  loneWaitMinutes: number;
}

/** A pair that a kernel has solved, and how to put any flow of it in the terms of its network. */
export interface SolvedPair extends Pair {
  from: NamedPlace;
  to: NamedPlace;
  ordinary: PairFlow | WhyNot;
  /** The setting under which the games and the linear program do not hold, if any. */
  barsGames?: string;
  describeLink(link: number): Pick<StrategyLink, 'linkId' | 'kind' | 'from' | 'to' | 'lineId' | 'routeId' | 'minutes'>;
  legsOf(uses: LinkUse[]): LegArc[];
  /** The cost of the flow without its waits. */
  travelCosts(uses: LinkUse[]): CostComponent[];
  /** The cost of waiting in the ordinary strategy, where it has no `means`. */
  waitCosts?(uses: LinkUse[]): CostComponent[];
}

export function isFlow(outcome: PairFlow | WhyNot): outcome is PairFlow {
  return 'uses' in outcome;
}

function linkedLegs(
  arcs: LegArc[],
  isSingle: boolean,
  means: PairFlow['means'],
): { legs: StrategyLeg[]; waits: StrategyWait[] } {
  const shareOf = sharesAmong(arcs);
  const leaving = groupBy(arcs.keys(), (leg) => arcs[leg].tail);
  const legs = arcs.map((arc): StrategyLeg => {
    const { tail: _, head, loneWaitMinutes: __, ...leg } = arc;
    return { ...leg, share: shareOf(arc), next: leaving.get(head) ?? [] };
  });
  const waits = [...leaving.values()]
    .filter((out) => out.some((leg) => arcs[leg].loneWaitMinutes > 0))
    .map((out) => ({
      place: legs[out[0]].from,
      probability: sumOf(out, (leg) => legs[leg].probability),
      waitMinutes: isSingle
        ? null
        : (means?.waitMinutes.get(arcs[out[0]].tail) ?? legs[out[0]].share * arcs[out[0]].loneWaitMinutes),
      legs: out,
    }));
  return { legs, waits };
}

/** Components of one name as one. */
function merged(components: CostComponent[]): CostComponent[] {
  return [...groupBy(components, ({ name }) => name)].map(([name, parts]) => ({
    name,
    minutes: parts.every(({ minutes }) => minutes === null) ? null : sumOf(parts, ({ minutes }) => minutes ?? 0),
    costMinutes: sumOf(parts, (part) => part.costMinutes),
  }));
}

type Rival = Explanation['game'] | 'logit';

function strategyOf(pair: SolvedPair, flow: PairFlow | WhyNot, rival: Rival, pathLimit: number): Strategy {
  const isSingle = rival !== 'multi';
  const { cost, frequency } = pair.graph;
  const { uses: given = [], means } = isFlow(flow) ? flow : {};
  const withoutCycles = inTravelOrder(given.map((use) => ({ ...use })));
  const uses = means ? withCyclesLast(given, withoutCycles) : withoutCycles;
  const shareOf = sharesAmong(uses);
  const links = uses.map((use) => ({
    ...pair.describeLink(use.link),
    costMinutes: cost[use.link],
    maxDelayMinutes: 1 / frequency[use.link],
    probability: use.probability,
    share: shareOf(use),
    demonProbability: use.demonProbability,
  }));
  const delay = sumOf(links, (link) => link.probability * link.demonProbability * link.maxDelayMinutes);
  const waiting: CostComponent[] = isSingle
    ? [{ name: 'delay', minutes: null, costMinutes: delay }]
    : (pair.waitCosts?.(uses) ?? []);
  if (rival === 'logit' && isFlow(flow)) {
    const rest = flow.costMinutes - delay - sumOf(links, (link) => link.probability * link.costMinutes);
    waiting.push({ name: 'uncertainty', minutes: null, costMinutes: rest });
  }
  const { legs, waits } = linkedLegs(inTravelOrder(pair.legsOf(withoutCycles)), isSingle, means);
  return {
    costMinutes: isFlow(flow) ? flow.costMinutes : null,
    components: isFlow(flow) ? merged(means?.components ?? [...waiting, ...pair.travelCosts(uses)]) : [],
    boardings:
      means?.boardings ??
      sumOf(links, (link) => (link.maxDelayMinutes > 0 || link.kind === 'timed' ? link.probability : 0)),
    waits,
    legs,
    ...likelyPaths(legs, pathLimit),
    links,
  };
}

/** Describes the kernel's strategy, or plays the single demon beside it, and checks it if asked. */
export async function explainPair(
  pair: SolvedPair,
  settings: ExplainSettings,
  signal?: AbortSignal,
): Promise<Explanation> {
  const { from, to, ordinary: outcome } = pair;
  const { game, demons, logit, paths } = settings;
  if (pair.barsGames && (game === 'single' || settings.verify)) {
    throw new InputError(`${settings.verify ? '--verify' : '--game single'} has no meaning with ${pair.barsGames}.`, {
      remedy: `Name a run without ${pair.barsGames}, or explain this one's ordinary strategy.`,
    });
  }
  const ordinary = strategyOf(pair, outcome, 'multi', paths);
  const explanation: Explanation = { from, to, game, ...(isFlow(outcome) ? {} : outcome), ...ordinary };
  if (game === 'single' && isFlow(outcome)) {
    const flow = await (logit ? solveLogitDemon(pair, logit, signal) : solveSingleDemon(pair, demons, signal));
    Object.assign(explanation, strategyOf(pair, flow, logit ? 'logit' : game, paths), { demons, logit, ordinary });
  }
  if (settings.verify && explanation.reason !== 'intrazonal') {
    explanation.verification = await verify(pair, ordinary.costMinutes);
  }
  return explanation;
}
