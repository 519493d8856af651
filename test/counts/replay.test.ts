import { expect, test } from 'vitest';
import { pricesOfClass } from '../../src/assignment/pricing.js';
import { transitGraphOf } from '../../src/assignment/transit-graph-of.js';
import { loadNetwork } from '../../src/db/network/load-network.js';
import { reading } from '../../src/db/store.js';
import { RecordedModel } from '../../src/estimation/replay/recorded-model.js';
import { dot } from '../../src/estimation/targets.js';
import type { CountSite } from '../../src/model/counts.js';
import { Pool } from '../../src/parallel/pool.js';
import { inLaneOrder } from '../../src/strategy/batches.js';
import { assigned, FOUR_LINES } from '../support/town.js';

test('a skim is the transpose of a loading, whether or not strategies fit in memory', async () => {
  const { db, networkId, value } = await assigned(FOUR_LINES, 'A B 1', {
    cost: { waitWeight: 1, transferPenaltyMinutes: 0 },
  });
  const network = await reading(db, (store) => loadNetwork(store, networkId));
  const settings = JSON.parse(String(value('SELECT settings FROM runs')));
  const graph = transitGraphOf(network);
  const zones = [...network.zones.keys()];
  const origin = Int32Array.from(zones.flatMap(() => zones));
  const trips = Float64Array.from(origin, (_, cell) => 1 + cell);
  const pairs = { destinations: Int32Array.from(zones), firstCell: Int32Array.of(0, 4, 8, 12, 16), origin, trips };
  const sitesOf = (flows: string[], count: number) =>
    flows.flatMap((flow) => Array.from({ length: count }, (_, at) => ({ flow, positions: [at] }) as CountSite));
  const sites = [
    ...sitesOf(['boardings', 'alightings', 'loads'], network.calls.stop.length),
    ...sitesOf(['entries', 'transfers', 'exits'], 4),
  ];
  const weights = Float64Array.from(sites, (_, at) => Math.sin(at));
  const prices = pricesOfClass(network, graph, settings, settings.classes[0]);
  const passes = [
    { share: 1, firstCell: 0, pass: { graph, prices, pairs, order: inLaneOrder(graph, pairs.destinations) } },
  ];
  const [kept, forgetful] = [1e9, 0].map(
    (bytes) => new RecordedModel({ network, sites, pool: new Pool(1) }, passes, 16, bytes),
  );
  const loads = await kept.load(trips);
  expect(Math.max(...loads.filter((_, at) => sites[at].flow === 'transfers'))).toBeGreaterThan(0);
  expect(dot(await kept.skim(weights), trips)).toBeCloseTo(dot(loads, weights), 9);
  await forgetful.skim(weights);
  expect(await forgetful.load(trips)).toEqual(loads);
});
