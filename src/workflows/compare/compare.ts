import { NO_PAIRS, OriginTally, type PairCosts } from '../../analysis/compare/origins.js';
import { compareAccessibility } from '../../db/accessibility/changes.js';
import { compareNetworks } from '../../db/compare/compare.js';
import { loadRunResult } from '../../db/runs/run-result.js';
import { classesOfRun, findRun } from '../../db/runs/runs.js';
import { reading, type Store } from '../../db/store.js';
import type { ComparedRun, Comparison } from '../../model/comparison.js';
import { InputError } from '../../model/errors.js';
import { hashOf } from '../../model/hash.js';
import type { Supervision } from '../../model/progress.js';
import type { RunResult } from '../../model/runs/run-result.js';
import { EDIT_APPLIED } from '../../network/edits/notices.js';
import { type OpenedRun, openRun } from '../runs/open-run.js';
import { pairCostsOf } from './pair-costs.js';

interface Side extends OpenedRun {
  result: RunResult;
  demandIds: (number | null)[];
}

async function openSide(store: Store, nameOrId: string | number): Promise<Side> {
  const { run_id: runId, name, period } = await findRun(store, nameOrId);
  if (period === null) {
    throw new InputError(`Run ${name} is on a link table, which has no routes or stops to compare.`, {
      remedy: 'Query the views compare_totals and, for runs with --skims, compare_origins.',
    });
  }
  const demandIds = (await classesOfRun(store, runId)).map((each) => each.demand_id);
  return { ...(await openRun(store, runId)), result: await loadRunResult(store, runId, true), demandIds };
}

function editsOf({ result }: Side): string[] {
  const notice = result.notices.find(({ code }) => code === EDIT_APPLIED.code);
  const more =
    notice && notice.count > notice.examples.length ? [`and ${notice.count - notice.examples.length} more`] : [];
  return [...(notice?.examples.map(({ text }) => text) ?? []), ...more];
}

function notesOn(a: Side, b: Side): string[] {
  const differ = (part: (side: Side) => unknown): boolean => hashOf(part(a)) !== hashOf(part(b));
  const onlyIn = (side: Side, other: Side): string[] =>
    editsOf(side).flatMap((edit) => (editsOf(other).includes(edit) ? [] : [`Edit in ${side.result.name}: ${edit}.`]));
  const notes = [
    differ((side) => [...new Set(side.network.lines.map(({ feed }) => feed))].sort()) &&
      'The runs are on different feeds.',
    differ((side) => side.result.period) && 'The runs are of different periods.',
    differ((side) => side.demandIds) &&
      'The runs have different demand. Minutes are weighted by the mean of each pair’s trips.',
    differ((side) => side.classes.map(({ settings }) => settings.name).sort())
      ? 'The runs have different classes. Minutes are compared only for those that both have.'
      : differ((side) => side.classes.map(({ settings }) => settings.cost)) &&
        'The runs have different cost settings, so minutes change even where the service does not.',
    differ((side) => side.result.congestionModel) && 'The runs have different congestion models.',
    ...[a, b].map(
      ({ result }) => !result.converged && `Run ${result.name} did not converge, so small changes may be noise.`,
    ),
    (a.result.synthetic || b.result.synthetic) && 'The demand is synthetic.',
  ];
  return [...onlyIn(a, b), ...onlyIn(b, a), ...notes.filter((note) => note !== false)];
}

function identityOf({ result: { runId, name, date, period, totals } }: Side): ComparedRun {
  return { runId, name, date, period, totals };
}

export function compareStep(
  db: string,
  first: string | number,
  second: string | number,
  supervision: Supervision,
): Promise<Comparison> {
  return reading(db, (store) => compareRuns(store, first, second, supervision));
}

export async function compareRuns(
  store: Store,
  first: string | number,
  second: string | number,
  supervision: Supervision,
): Promise<Comparison> {
  const [a, b] = [await openSide(store, first), await openSide(store, second)];
  const costsOf = async (side: Side, name: string): Promise<PairCosts> => {
    const riders = side.classes.find(({ settings }) => settings.name === name);
    return riders ? pairCostsOf(store, side, riders, supervision) : NO_PAIRS;
  };
  const tally = new OriginTally();
  for (const name of new Set([...a.classes, ...b.classes].map(({ settings }) => settings.name))) {
    tally.addClass(await costsOf(a, name), await costsOf(b, name));
  }
  return {
    a: identityOf(a),
    b: identityOf(b),
    notes: notesOn(a, b),
    riders: tally.total(),
    ...(await compareNetworks(store, a.record.run_id, b.record.run_id)),
    accessibility: await compareAccessibility(store, a.record.run_id, b.record.run_id),
    origins: tally.origins(new Map([...a.network.zones, ...b.network.zones].map(({ id, name }) => [id, name]))),
  };
}
