import { randomUUID } from 'node:crypto';
import { OriginTally } from '../../analysis/compare/origins.js';
import type { Store } from '../../db/store.js';
import { shapeFinder } from '../../db/streets/shapes.js';
import type { NetworkZone } from '../../model/network/network.js';
import type { LineShapes } from '../../model/report/loaded-network.js';
import type { BaseView, ShownZone, TrialView } from '../../model/workbench/answers.js';
import { drawNetworks } from '../../report/geometry/stretches.js';
import { backdropAround, titleOf } from '../../report/pages.js';
import { streetMapOf } from '../streets/stored-streets.js';
import { Redrawing } from './redrawing.js';
import { shownRunOf } from './shown-run.js';
import type { Trial } from './trial.js';

const ORIGINS_SHOWN = 300;
/** Fewer minutes or trips than this are rounding. */
const NOTICEABLE = 1e-3;

const drawn: WeakMap<Trial, { view: BaseView; redrawing: Redrawing }> = new WeakMap();

/** Undefined for a zone with no coordinates. */
export function shownZoneOf({ id, name, lon, lat }: NetworkZone): ShownZone | undefined {
  return lon === null || lat === null ? undefined : { id, name: name ?? `Zone ${id}`, at: [lon, lat] };
}

async function draw(store: Store, base: Trial): Promise<BaseView> {
  const { ground, network } = base;
  const shown = shownRunOf(base);
  const shapeOf = shapeFinder(store, ground.feeds);
  const shapes: LineShapes = new Map();
  for (const [at, line] of network.lines.entries()) {
    const shape = shapeOf(line);
    if (shape) shapes.set(at, shape);
  }
  const extent = shown.network.stops.map(({ at }) => at);
  return {
    ...shown,
    key: randomUUID(),
    title: titleOf({ agencies: [...new Set(network.lines.map((line) => line.agencyName ?? line.feed))] }),
    date: ground.asked.date,
    period: ground.asked.period,
    notices: [...new Map([...base.notices, ...ground.notices].map((notice) => [notice.code, notice])).values()],
    isSynthetic: ground.request.demands.some((demand) => demand.synthetic),
    drawing: drawNetworks([{ network: shown.network, shapes }]),
    backdrop: backdropAround(extent, await streetMapOf(store, network.networkId)),
    zones: ground.parts.zoneSystem ? network.zones.flatMap((zone) => shownZoneOf(zone) ?? []) : [],
  };
}

async function drawnBase(store: Store, base: Trial): Promise<{ view: BaseView; redrawing: Redrawing }> {
  const known = drawn.get(base);
  if (known) return known;
  const view = await draw(store, base);
  const made = { view, redrawing: new Redrawing(view.network, view.drawing) };
  drawn.set(base, made);
  return made;
}

export async function baseViewOf(store: Store, base: Trial): Promise<BaseView> {
  return (await drawnBase(store, base)).view;
}

export async function trialViewOf(store: Store, base: Trial, trial: Trial): Promise<TrialView> {
  const { view, redrawing } = await drawnBase(store, base);
  const shown = shownRunOf(trial);
  const tally = new OriginTally();
  for (const [at, before] of base.costed.entries()) tally.addClass(before, trial.costed[at]);
  const zones = new Map([...base.network.zones, ...trial.network.zones].map((zone) => [zone.id, shownZoneOf(zone)]));
  const origins = tally
    .origins(new Map())
    .filter(({ minutesWon, minutesLost, tripsLostPath }) => minutesWon + minutesLost + tripsLostPath > NOTICEABLE)
    .slice(0, ORIGINS_SHOWN)
    .map(({ origin, minutesWon, minutesLost, tripsLostPath }) => {
      const { name = origin, at = null } = zones.get(origin) ?? {};
      return { name, at, minutesWon, minutesLost, tripsLostPath };
    });
  const countsInBase = new Map(base.notices.map(({ code, count }) => [code, count]));
  return {
    ...shown,
    baseKey: view.key,
    drawing: redrawing.of(shown.network),
    riders: tally.total(),
    origins,
    warnings: trial.notices.filter(
      ({ severity, code, count }) => severity === 'warning' && count > (countsInBase.get(code) ?? 0),
    ),
  };
}
