import type { CalibratedSetting } from '../../model/calibration.js';
import type { Trial, Trials } from './trials.js';

const SPREAD_TRIES_PER_AXIS = 6;
const SIMPLEX_STEPS_PER_AXIS = 10;
/** A setting is not pinned down if one this share of its range away fits nearly as well. */
const FAR = 0.2;
/** Nearly as well: within this share of the best score, plus this many points of percent RMSE. */
const [NEAR_SHARE, NEAR_POINTS] = [0.02, 0.02];

/** Roberts's sequence, which fills a cube evenly however few points are taken. */
function spreadPoint(index: number, dimensions: number): number[] {
  let root = 2;
  for (let round = 0; round < 30; round++) root = (1 + root) ** (1 / (dimensions + 1));
  return Array.from({ length: dimensions }, (_, axis) => (0.5 + index / root ** (axis + 1)) % 1);
}

function moved({ position }: Trial, axis: number, to: number): number[] {
  return position.with(axis, to);
}

/** Nelder and Mead's simplex. It needs no slopes, which all-or-nothing choices lack, and it follows valleys. */
async function simplexSearch(trials: Trials, start: Trial, size: number): Promise<void> {
  const corners = [start];
  for (const [axis, at] of start.position.entries())
    corners.push(await trials.at(moved(start, axis, at + (at > 0.5 ? -size : size))));
  const count = start.position.length;
  for (let step = 0; step < SIMPLEX_STEPS_PER_AXIS * count; step++) {
    corners.sort((a, b) => a.score - b.score);
    const [best, worst] = [corners[0], corners[count]];
    if (corners.every(({ position }) => position.every((at, axis) => Math.abs(at - best.position[axis]) < 0.01)))
      return;
    const centre = best.position.map((_, axis) =>
      corners.slice(0, count).reduce((sum, { position }) => sum + position[axis] / count, 0),
    );
    const beyond = (reach: number): Promise<Trial> =>
      trials.at(centre.map((at, axis) => at + reach * (at - worst.position[axis])));
    let next = await beyond(1);
    if (next.score < best.score) {
      const further = await beyond(2);
      if (further.score < next.score) next = further;
    } else if (next.score >= corners[count - 1].score) next = await beyond(next.score < worst.score ? 0.5 : -0.5);
    if (next.score < worst.score) corners[count] = next;
    else {
      for (let at = 1; at <= count; at++)
        corners[at] = await trials.at(corners[at].position.map((each, axis) => (each + best.position[axis]) / 2));
    }
  }
}

/** Steps along each axis but `fixed` for as long as that helps, until a score is `enough`. */
async function axisSearch(
  trials: Trials,
  start: Trial,
  steps: number[],
  fixed: number = -1,
  enough: number = -1,
): Promise<void> {
  let best = start;
  for (const step of steps) {
    for (const axis of start.position.keys()) {
      for (const sign of axis === fixed ? [] : [1, -1]) {
        while (best.score > enough) {
          const next = await trials.at(moved(best, axis, best.position[axis] + sign * step));
          if (!(next.score < best.score)) break;
          best = next;
        }
      }
    }
  }
}

function nearScore({ score }: Trial): number {
  return score * (1 + NEAR_SHARE) + NEAR_POINTS;
}

/** Holds each setting far from its best value, and lets the others make up for it if they can. */
async function probe(trials: Trials): Promise<void> {
  for (const axis of trials.axes.keys()) {
    const { best } = trials;
    for (const way of [-1, 1]) {
      const at = best.position[axis] + way * 1.05 * FAR;
      if (at < 0 || at > 1) continue;
      const start = await trials.at(moved(best, axis, at));
      await axisSearch(trials, start, [0.1], axis, nearScore(best));
      if (start.score <= nearScore(best)) await trials.at(moved(best, axis, Math.max(0, way)));
    }
  }
}

/** Finds the settings with the least score, and how firmly each is held there. */
export async function searchSettings(trials: Trials): Promise<CalibratedSetting[]> {
  const { axes } = trials;
  const start = await trials.at(axes.map((axis) => axis.positionOf(axis.start)));
  for (let index = 0; index < 4 + SPREAD_TRIES_PER_AXIS * axes.length; index++)
    await trials.at(spreadPoint(index, axes.length));
  await simplexSearch(trials, trials.best, 0.15);
  // A probe may find a better valley, which is then explored in its turn.
  for (let round = 0, probed = Infinity; round < 3 && nearScore(trials.best) < probed; round++) {
    await axisSearch(trials, trials.best, [0.05, 0.02, 0.008]);
    probed = trials.best.score;
    await probe(trials);
  }
  const isProbed = !trials.ranOut;
  // A setting that makes no difference stays as the planner had it.
  let { best } = trials;
  for (const axis of axes.keys()) {
    const unchanged = await trials.at(moved(best, axis, start.position[axis]));
    if (unchanged.score <= best.score + 1e-9) best = unchanged;
  }
  const near = trials.all.filter(({ score }) => score <= nearScore(best));
  return axes.map((axis, at) => {
    const [value, values] = [best.values[at], near.map((trial) => trial.values[at])];
    const pinned = values.every((each) => Math.abs(axis.positionOf(each) - axis.positionOf(value)) < FAR);
    const { key, low, high } = axis;
    return {
      ...{ key, low, high, start: axis.start, value, pinned },
      tested: isProbed || !pinned,
      nearlyAsGood: [Math.min(...values), Math.max(...values)],
      atLimit: pinned && (value === high || (value === low && low > 0)),
    };
  });
}
