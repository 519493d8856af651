import { FEED_REPEATED, LAST_GOOD_FEED } from '../../feeds/notices.js';
import { hashOf } from '../../model/hash.js';
import { type Notice, NoticeLog } from '../../model/notices.js';
import { isNoDemand } from '../accessibility/no-demand.js';
import { DEMAND_REPEATED } from '../demand/notices.js';
import { SCENARIO_ENCODING_GUESSED } from './notices.js';
import type { RunPlan } from './plan-runs.js';
import type { StoredScenario } from './store-inputs.js';

/** These say how a run was last asked for, not what it is, so each asking replaces them. */
export const TONIGHT_CODES: string[] = [LAST_GOOD_FEED, FEED_REPEATED, DEMAND_REPEATED, SCENARIO_ENCODING_GUESSED].map(
  ({ code }) => code,
);

export function tonightNotices({ feeds, runs }: StoredScenario, all: RunPlan[], plan: RunPlan): Notice[] {
  const log = new NoticeLog();
  for (const notice of feeds.flatMap((feed) => feed.sourceNotices)) log.add(notice, notice.examples[0]);
  // The demand of a run that was not picked is known by its settings, so that a shard says what a whole job would.
  const keyOf = ({ classes, period }: RunPlan, at: number): string =>
    hashOf([classes[at].demand, classes[at].demand.gravity ? period : null]);
  const ids = new Map(
    runs
      .filter((run) => run.plan.sumName === plan.sumName && run.plan.date === plan.date)
      .flatMap((run) => run.request.demands.map(({ demandId }, at) => [keyOf(run.plan, at), demandId] as const)),
  );
  const summed = all
    .filter((run) => run.sumName === plan.sumName && run.date === plan.date)
    .flatMap((run) => run.classes.map((_, at) => ({ demandId: ids.get(keyOf(run, at)), run, at })));
  const describe = ({ run, at }: (typeof summed)[number]): string =>
    run.classes.length > 1 ? `class ${run.classes[at].name} of ${run.name}` : run.name;
  // A fitted class has only its prior as yet.
  const isGiven = ({ demand }: RunPlan['classes'][number]): boolean => !isNoDemand(demand) && !demand.fitTo?.length;
  for (const part of summed.filter(({ run, at }) => run === plan && isGiven(run.classes[at]))) {
    const first = summed.find(({ demandId }) => demandId === part.demandId);
    if (first && first !== part) log.add(DEMAND_REPEATED, { text: `${describe(first)} and ${describe(part)}` });
  }
  return log.list();
}
