import { FEED_REPEATED, LAST_GOOD_FEED } from '../../feeds/notices.js';
import { type Notice, NoticeLog } from '../../model/notices.js';
import { DEMAND_REPEATED } from '../demand/notices.js';
import type { ReadyRun, StoredScenario } from './store-inputs.js';

/** These say how a run was last asked for, not what it is, so each asking replaces them. */
export const TONIGHT_CODES: string[] = [LAST_GOOD_FEED, FEED_REPEATED, DEMAND_REPEATED].map(({ code }) => code);

export function tonightNotices({ feeds, runs }: StoredScenario, { plan, request }: ReadyRun): Notice[] {
  const log = new NoticeLog();
  for (const notice of feeds.flatMap((feed) => feed.sourceNotices)) log.add(notice, notice.examples[0]);
  const summed = runs
    .filter((run) => run.plan.sumName === plan.sumName && run.plan.date === plan.date)
    .flatMap((run) => run.request.demands.map(({ demandId }, at) => ({ demandId, run: run.plan, at })));
  const describe = ({ run, at }: (typeof summed)[number]): string =>
    run.classes.length > 1 ? `class ${run.classes[at].name} of ${run.name}` : run.name;
  for (const part of summed.filter(({ run }) => run.name === request.name)) {
    const first = summed.find(({ demandId }) => demandId === part.demandId);
    if (first && first !== part) log.add(DEMAND_REPEATED, { text: `${describe(first)} and ${describe(part)}` });
  }
  return log.list();
}
