import { vehiclesOf } from '../../assignment/vehicles.js';
import { COUNTS_UNMATCHED } from '../../counts/notices.js';
import { DEMAND_SYNTHETIC } from '../../demand/notices.js';
import {
  DEMAND_ESTIMATED,
  FIT_COUNTS_TOO_MANY,
  FIT_COUNTS_UNMATCHED,
  FIT_RIDERS_MISSING,
  FIT_SCALE_UNUSED,
  FIT_TOTAL_MOVED,
} from '../../estimation/notices.js';
import { COUNT_NOTICE_PREFIX, type PlacedCount } from '../../model/counts.js';
import type { DemandFit, FitStage } from '../../model/estimation.js';
import { groupBy, sumOf } from '../../model/grouping.js';
import type { Network } from '../../model/network/network.js';
import { type Notice, NoticeLog } from '../../model/notices.js';
import type { VehicleRule } from '../../model/settings/congestion.js';
import { formatNumber } from '../../model/text/wording.js';

/** No vehicle takes on more riders in one trip than this many times its places. */
const MOST_TURNOVER = 5;
/** A compromise between counts may fall short of their total by this share. */
const MOST_MISSING = 0.1;

/** A year's counts set against one morning are the commonest mistake. */
export function doubtSize({ lines }: Network, rules: VehicleRule[], counts: PlacedCount[], notices: NoticeLog): void {
  const vehicles = vehiclesOf(lines, rules, new NoticeLog());
  const places = sumOf(lines.entries(), ([at, line]) => line.vehicleTrips * vehicles[at].places);
  for (const [kind, own] of groupBy(counts, (count) => count.kind)) {
    const riders = sumOf(own, (count) => count.observed);
    if (kind === 'segment' || riders <= MOST_TURNOVER * places) continue;
    notices.add(FIT_COUNTS_TOO_MANY, { text: `${formatNumber(riders)} (${kind}), for ${formatNumber(places)} places` });
  }
}

/** `scales` are those of the classes that have no matrix, which may be shares of the whole. */
export function doubtScales(scales: number[], notices: NoticeLog): void {
  const total = sumOf(scales, Number);
  if (scales.length > 0 && Math.abs(total - 1) > 0.02)
    notices.add(FIT_SCALE_UNUSED, { text: `a scale of ${Number(total.toPrecision(4))} in all` });
}

/** A zone's riders use only its best few stops, so the counts of its other stops cannot be met. */
function doubtTotals({ counts }: DemandFit, notices: NoticeLog): void {
  const used = counts.filter(({ weight }) => weight > 0);
  for (const [kind, own] of groupBy(used, (count) => count.kind)) {
    const [observed, fitted] = [sumOf(own, (count) => count.observed), sumOf(own, (count) => count.after)];
    if (fitted >= (1 - MOST_MISSING) * observed) continue;
    const unreached = sumOf(own, (count) => (count.before > 0 ? 0 : count.observed));
    const cause = unreached > 0 ? `, of which ${formatNumber(unreached)} were counted where no trip passes` : '';
    notices.add(FIT_RIDERS_MISSING, { text: `${kind}: ${formatNumber(fitted)} of ${formatNumber(observed)}${cause}` });
  }
}

function errorsAt({ fits }: DemandFit, stage: FitStage): string {
  const kinds = fits.filter((fit) => fit.stage === stage && fit.kind !== 'all' && fit.percentRmse !== null);
  return kinds.map((fit) => `${fit.kind} ${formatNumber(Number(fit.percentRmse), 1)}%`).join(', ');
}

/** Those of reading the counts are renamed, since a run's own counts replace every notice with their prefix. */
function renamed(notice: Notice): Notice {
  if (notice.code === COUNTS_UNMATCHED.code) return { ...notice, ...FIT_COUNTS_UNMATCHED };
  if (notice.code.startsWith('fit_')) return notice;
  return { ...notice, code: `fit_${COUNT_NOTICE_PREFIX}${notice.code.replace(COUNT_NOTICE_PREFIX, '')}` };
}

/** The notices of an estimated demand: its prior's, those of the whole fit, and its label. */
export function noticesOfEstimate(fit: DemandFit, ofPrior: Notice[], ofFit: Notice[]): Notice[] {
  const log = new NoticeLog();
  const { before, after } = fit.change.trips;
  if (fit.decayMinutes === null && (after > 2 * before || before > 2 * after))
    log.add(FIT_TOTAL_MOVED, { text: `from ${formatNumber(before)} to ${formatNumber(after)}` });
  doubtTotals(fit, log);
  log.add(DEMAND_ESTIMATED, {
    text: `RMSE before the fit: ${errorsAt(fit, 'before')}; after: ${errorsAt(fit, 'after')}`,
  });
  const heldOut = errorsAt(fit, 'held_out');
  if (heldOut) log.add(DEMAND_ESTIMATED, { text: `RMSE on counts that a separate fit held out: ${heldOut}` }, 0);
  return [...ofPrior.filter(({ code }) => code !== DEMAND_SYNTHETIC.code), ...ofFit.map(renamed), ...log.list()];
}
