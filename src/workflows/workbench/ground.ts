import { inTransaction } from '../../db/file/writer.js';
import { loadNetwork, type StoredNetwork } from '../../db/network/load-network.js';
import { type FeedRecord, feedsOfNetwork } from '../../db/network/records.js';
import { loadNotices } from '../../db/notices.js';
import type { Store } from '../../db/store.js';
import { type Notice, NoticeLog } from '../../model/notices.js';
import type { Supervision } from '../../model/progress.js';
import type { Scenario } from '../../model/settings/scenario.js';
import type { BaseRun } from '../additions/hooks.js';
import { type MatchedDemand, matchDemand } from '../assignment/prepare-class.js';
import type { RunRequest } from '../assignment/run-request.js';
import { type NetworkParts, type ServiceRequest, serviceAndZones } from '../network/network-parts.js';
import type { RunPlan } from '../scenario/plan-runs.js';
import { storeInputs } from '../scenario/store-inputs.js';

/** All that a variant's trials share: its inputs before any edit, stored as `run` stores them and kept in memory. */
export interface Ground {
  feeds: FeedRecord[];
  asked: ServiceRequest;
  /** With its demand fitted to any counts, but not yet answering to costs. */
  request: RunRequest;
  network: StoredNetwork;
  parts: NetworkParts;
  /** By class. */
  demands: MatchedDemand[];
  /** The repairs and doubts of its inputs. */
  notices: Notice[];
}

/** The plan without what a trial does for itself, and without the analyses that follow a run. */
function unedited(plan: RunPlan): RunPlan {
  const classes = plan.classes.map((each) => ({ ...each, demand: { ...each.demand, elasticity: 0 } }));
  return { ...plan, classes, edits: [], checks: {}, counts: [], select: [] };
}

export function layGround(
  store: Store,
  scenario: Scenario,
  plan: RunPlan,
  base: Ground | undefined,
  supervision: Supervision,
): Promise<Ground> {
  return inTransaction(store, async () => {
    const stored = await storeInputs(store, scenario, [unedited(plan)], supervision, true);
    const [{ additions }] = stored.runs;
    // Only demand that answers to costs needs the base's run itself.
    const request = await additions.prepare(base && ({ request: base.request } as BaseRun));
    const { record } = request.network;
    const feeds = await feedsOfNetwork(store, record.network_id);
    const asked = {
      date: String(record.date),
      period: plan.period,
      network: plan.network,
      zones: JSON.parse(record.settings).zones,
      baseTripTime: plan.baseNetwork.tripTime,
    };
    const network = request.network.network ?? (await loadNetwork(store, record.network_id));
    const demands: MatchedDemand[] = [];
    for (const [at, riders] of plan.classes.entries()) {
      // The demand may name a stop that only the edits add.
      const lenient = base ? { ...riders, demand: { ...riders.demand, unknownZones: 'skip' as const } } : riders;
      demands.push(await matchDemand(store, request.demands[at], lenient, network.zones, network.networkId));
    }
    const parts = await serviceAndZones(store, feeds, asked, new NoticeLog());
    const notices = [
      ...stored.feeds.flatMap((feed) => [...feed.notices, ...feed.sourceNotices]),
      ...(await loadNotices(store, 'network_id', record.network_id)),
      ...request.demands.flatMap((demand) => demand.notices),
    ];
    return { feeds, asked, request, network, parts, demands, notices };
  });
}
