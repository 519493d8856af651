import { InputError } from '../model/errors.js';
import type { Network } from '../model/network/network.js';
import type { NoticeLog } from '../model/notices.js';
import type { RunSettings } from '../model/runs/results.js';
import type { CostSettings } from '../model/settings/cost.js';
import { mostSimilar } from '../model/text/similar.js';
import { matcherOf, refuseUnmatchedRules } from './line-rules.js';
import { COST_ROW_UNUSED } from './notices.js';
import { findStation } from './stations.js';

function refuseInformation({ information, headwayFraction }: CostSettings): void {
  const allowed = information === 'elapsed' ? [0.5] : [0.5, 1];
  if (information === 'none' || allowed.includes(headwayFraction)) return;
  throw new InputError(
    `cost.information "${information}" has no meaning with cost.headwayFraction ${headwayFraction}.`,
    {
      remedy:
        information === 'elapsed'
          ? 'Set headwayFraction to 0.5. The time waited tells riders something only where lines run regularly.'
          : 'Set headwayFraction to 0.5 for regular lines, or to 1 for lines that come at random.',
    },
  );
}

/** Refuses the combinations of route choice and congestion that the model does not define. */
export function refuseMeaninglessChoices(settings: Pick<RunSettings, 'network' | 'classes' | 'congestion'>): void {
  const { network, classes, congestion } = settings;
  for (const { cost } of classes) refuseInformation(cost);
  if (congestion.model !== 'capacitated') return;
  const isInformed = classes.some(({ cost }) => cost.information !== 'none');
  const other = network.timedTransfers ? 'network.timedTransfers' : isInformed ? 'cost.information' : null;
  if (other === null) return;
  throw new InputError(`congestion.model "capacitated" cannot be combined with ${other}.`, {
    remedy: `Use congestion.model "crowded", or turn ${other} off.`,
  });
}

/** Whether a variant's edits may have taken away what a row of its base names. */
export function mayHaveLostService({ edits = [] }: Pick<RunSettings, 'edits'>): boolean {
  return edits.some((edit) => edit.remove ?? edit.closeStop ?? edit.closeStretch ?? edit.shorten ?? edit.divert);
}

/** A row of `cost.lines` or `cost.stops` that matches nothing is an error. After such edits it is a warning, as is one of `fares`. */
export function checkCostRows(network: Network, settings: RunSettings, notices: NoticeLog): void {
  const { lines, stops } = network;
  const isExcused = mayHaveLostService(settings);
  const unused = new Set<string>();
  for (const { cost, fares } of settings.classes) {
    if (!isExcused) refuseUnmatchedRules(lines, cost.lines, 'cost.lines');
    for (const rule of [...cost.lines, ...(Array.isArray(fares) ? fares : [])])
      if (!lines.some(matcherOf(rule, lines))) unused.add(JSON.stringify(rule));
    for (const row of cost.stops) {
      if (findStation(network, row.stop)) continue;
      unused.add(JSON.stringify(row));
      if (isExcused) continue;
      const alike = mostSimilar(
        row.stop,
        stops.flatMap(({ id, name, stationName }) => [stationName ?? null, name, id]),
      );
      throw new InputError(`A row of cost.stops names "${row.stop}", which is no stop served in this period.`, {
        remedy: `Did you mean "${alike}"?`,
      });
    }
  }
  for (const text of unused) notices.add(COST_ROW_UNUSED, { text });
}
