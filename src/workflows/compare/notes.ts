import { hashOf } from '../../model/hash.js';
import type { HeadwayPlan } from '../../model/planning/headways.js';
import type { RunResult } from '../../model/runs/run-result.js';
import { costSettings } from '../../model/settings/cost.js';
import { counted } from '../../model/text/wording.js';
import { EDIT_APPLIED } from '../../network/edits/notices.js';
import { DEMAND_NOT_SETTLED, DEMAND_RESPONDED } from '../../planning/notices.js';
import type { OpenedRun } from '../runs/open-run.js';

export interface Side extends OpenedRun {
  result: RunResult;
  /** Their names, in order. An edit may leave one without lines. */
  feeds: string[];
  demandIds: (number | null)[];
  plans: HeadwayPlan[];
}

/** The many edits that `optimiseHeadways` found are told as one. */
function editsOf({ result, plans }: Side): string[] {
  const notice = result.notices.find(({ code }) => code === EDIT_APPLIED.code);
  const found = plans.flatMap(({ edits }) => edits.map(({ setHeadway }) => ` minutes ${setHeadway.minutes}:`));
  const own = (notice?.examples ?? [])
    .map(({ text }) => text)
    .filter((text) => !found.some((end) => text.includes(end)));
  const more = (notice?.count ?? 0) - found.length - own.length;
  const shared = plans.map(
    ({ after, routes }) =>
      `optimiseHeadways: ${counted(after.vehiclesUsed, 'vehicle')} on ${counted(routes.length, 'route')}`,
  );
  return [...own, ...shared, ...(more > 0 ? [`and ${more} more`] : [])];
}

function has({ result }: Side, { code }: { code: string }): boolean {
  return result.notices.some((notice) => notice.code === code);
}

export function editNotes(a: Side, b: Side): string[] {
  const onlyIn = (side: Side, other: Side): string[] =>
    editsOf(side).flatMap((edit) => (editsOf(other).includes(edit) ? [] : [`Edit in ${side.result.name}: ${edit}.`]));
  return [...onlyIn(a, b), ...onlyIn(b, a)];
}

/** Reasons for which the minutes or the money would mislead. */
export function warningsOn(a: Side, b: Side): string[] {
  const pairs = a.classes.flatMap(({ settings: first }) =>
    b.classes.filter(({ settings }) => settings.name === first.name).map(({ settings }) => [first, settings]),
  );
  const informed = pairs
    .map((pair) => pair.map(({ cost }) => costSettings(cost).information))
    .find(([first, second]) => first !== second);
  const areFaresUnfelt = pairs.some(
    ([first, second]) =>
      hashOf(first.fares ?? []) !== hashOf(second.fares ?? []) &&
      [first, second].some(({ fares, cost }) => fares?.length && !cost.valueOfTimePerHour),
  );
  const why = informed?.includes('none')
    ? 'The plain model takes lines as evenly interleaved, and the others as independent, so the change in minutes is not what information is worth. Compare elapsed with countdown.'
    : 'Minutes change with what riders know, even where the service does not.';
  return [
    informed && `The runs differ in cost.information (${informed.join(' and ')}). ${why}`,
    areFaresUnfelt &&
      'The fares differ, but without cost.valueOfTimePerHour riders do not feel them. What they pay counts for the operator, and not against them.',
  ].filter((warning) => typeof warning === 'string');
}

export function notesOn(a: Side, b: Side): string[] {
  const differ = (part: (side: Side) => unknown): boolean => hashOf(part(a)) !== hashOf(part(b));
  const responds = [a, b].some((side) => has(side, DEMAND_RESPONDED));
  const notes = [
    differ((side) => side.feeds) && 'The runs are on different feeds.',
    differ((side) => side.result.period) && 'The runs are of different periods.',
    differ((side) => side.demandIds) &&
      `The runs have different demand${responds ? ', since trips follow their costs' : ''}. Minutes are weighted by the mean of each pair’s trips.`,
    differ((side) => side.classes.map(({ settings }) => settings.name).sort())
      ? 'The runs have different classes. Minutes are compared only for those that both have.'
      : differ((side) => side.classes.map(({ settings }) => costSettings(settings.cost))) &&
        'The runs have different cost settings, so minutes change even where the service does not.',
    differ((side) => side.result.congestionModel) && 'The runs have different congestion models.',
    ...[a, b].map(
      (side) =>
        (!side.result.converged || has(side, DEMAND_NOT_SETTLED)) &&
        `Run ${side.result.name} did not converge, so small changes may be noise.`,
    ),
    (a.result.synthetic || b.result.synthetic) && 'The demand is synthetic.',
  ];
  return notes.filter((note) => note !== false);
}
