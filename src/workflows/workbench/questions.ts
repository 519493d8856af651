import { explainPair } from '../../analysis/explain/explain-pair.js';
import { selectRiders } from '../../analysis/select/select.js';
import { selectedLinks } from '../../analysis/select/selected-links.js';
import { ofCalls } from '../../assignment/call-loads.js';
import { loadZoneOutlines } from '../../db/zones/outlines.js';
import { InputError } from '../../model/errors.js';
import type { Explanation } from '../../model/explain/explanation.js';
import { strategyMap } from '../../model/explain/strategy-map.js';
import type { TravelTimesMap } from '../../model/report/zone-map.js';
import type { ClassSettings } from '../../model/runs/results.js';
import { explainSchema, selectionSchema } from '../../model/settings/analysis.js';
import type { JourneyView, SegmentRiders } from '../../model/workbench/answers.js';
import type { Asked } from '../../model/workbench/requests.js';
import { total } from '../../strategy/flows.js';
import { timesFrom } from '../accessibility/travel-times.js';
import { solveOnRun } from '../explain/explain.js';
import { outlined } from '../report/zone-maps.js';
import { positionOfClass } from '../runs/analysed-run.js';
import { streetsOfNetwork } from '../streets/stored-streets.js';
import { layWalksOnStreets } from '../streets/walk-courses.js';
import { byLine } from './shown-run.js';
import type { Bench, Trial } from './trial.js';
import { shownZoneOf } from './views.js';

function classOf({ settings }: Trial, name: string | undefined): ClassSettings {
  return settings.classes[positionOfClass(settings.classes, name)];
}

export async function journeyOn(
  bench: Bench,
  base: Trial,
  trial: Trial,
  asked: Asked<'journey'>,
): Promise<JourneyView> {
  const settings = explainSchema.parse(asked);
  const explainOn = async (run: Trial): Promise<Explanation> =>
    explainPair(
      solveOnRun(run, classOf(run, asked.class), settings, await streetsOfNetwork(bench.store, run.network.networkId)),
      settings,
      bench.signal,
    );
  const explanation = await explainOn(trial);
  await layWalksOnStreets(bench.store, trial.ground.request.network.record, [explanation]);
  const before = await explainOn(base).catch((error: unknown) => {
    // The base may lack the stop.
    if (!(error instanceof InputError)) throw error;
  });
  const { costMinutes } = explanation;
  return { strategy: strategyMap(explanation), costMinutes, baseCostMinutes: before?.costMinutes ?? null };
}

export async function timesOn(bench: Bench, trial: Trial, asked: Asked<'times'>): Promise<TravelTimesMap> {
  const { store, pool, signal, onProgress } = bench;
  const effort = { threads: pool.threads, signal, onProgress };
  const { from, zones } = await timesFrom(store, trial, classOf(trial, asked.class), asked.from, effort);
  return { from, zones: await outlined(zones, loadZoneOutlines(store, trial.network.networkId)) };
}

export async function ridersOn(bench: Bench, trial: Trial, asked: Asked<'riders'>): Promise<SegmentRiders> {
  const { network, graph, mix } = trial;
  const links = selectedLinks(network, selectionSchema.parse(asked));
  const sum = new Float64Array(graph.linkCount);
  const [tripsFrom, tripsTo] = [new Float64Array(graph.zoneCount), new Float64Array(graph.zoneCount)];
  for (const riders of trial.classes) {
    const { cellTrips, volumes } = await selectRiders(
      { ...bench, graph, riders, mix, step: 'Following riders' },
      links,
    );
    const { destinations, firstCell, origin } = riders.trips;
    for (const [position, destination] of destinations.entries()) {
      for (let cell = firstCell[position]; cell < firstCell[position + 1]; cell++) {
        tripsFrom[origin[cell]] += cellTrips[cell];
        tripsTo[destination] += cellTrips[cell];
      }
    }
    for (let link = 0; link < sum.length; link++) sum[link] += volumes[link];
  }
  const ends = network.zones.flatMap((zone, at) => {
    const shown = tripsFrom[at] + tripsTo[at] > 0 && shownZoneOf(zone);
    return shown ? [{ ...shown, tripsFrom: tripsFrom[at], tripsTo: tripsTo[at] }] : [];
  });
  return { trips: total(tripsFrom), volumes: byLine(network, ofCalls(sum, network.calls.rideLink)), ends };
}
