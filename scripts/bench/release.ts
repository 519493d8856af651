import { execFileSync } from 'node:child_process';
import { existsSync, mkdirSync, symlinkSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import type { Trips } from '../../src/strategy/trips.js';
import type { City } from './cities.js';
import { type Timed, timed } from './measure.js';

const COMMIT = '4752d7b';

/** The folder of a built release 1.0, which is made from the history unless one is given. */
export function releaseIn(scratch: string): string {
  if (process.env.HYPERPATH_BENCH_RELEASE) return resolve(process.env.HYPERPATH_BENCH_RELEASE);
  const folder = join(scratch, 'release');
  if (existsSync(folder)) return folder;
  mkdirSync(folder);
  execFileSync('tar', ['-x', '-C', folder], { input: execFileSync('git', ['archive', COMMIT], { maxBuffer: 1e9 }) });
  symlinkSync(resolve('node_modules'), join(folder, 'node_modules'), 'junction');
  execFileSync(process.execPath, [join(folder, 'scripts/build.mjs')]);
  return folder;
}

/** Times that release's kernel on its own network of a city, through its internal modules. */
export async function releaseKernel(
  release: string,
  city: City,
): Promise<(trips: Trips, withSkims?: boolean) => Timed> {
  const paths = [
    'index',
    'db/store',
    'db/networks',
    'assignment/transit-graph-of',
    'assignment/pricing',
    'model/settings/cost',
    'model/settings/network',
    'strategy/assignment-task',
    'strategy/flows',
    'strategy/trips',
  ];
  const modules = paths.map((path) => import(pathToFileURL(join(release, `dist/src/${path}.js`)).href));
  const old = Object.assign({}, ...(await Promise.all(modules)));
  const db = join(city.folder, 'release-kernels.db');
  const { networkId } = await old.buildNetwork({ db, feeds: [city.feed], zones: city.zones, date: city.date });
  const network = await old.reading(db, (store: unknown) => old.loadNetwork(store, networkId));
  const graph = old.transitGraphOf(network);
  const costs = old.costsOf(network, graph, old.costSettings(), null);
  const walks = old.straightWalksOf(network, old.networkSchema.parse({}), old.costSettings());
  return (trips, withSkims) =>
    timed(() => {
      const flows = old.emptyFlows(graph);
      const runBatch = old.createTask({ graph, costs, walks, trips, slots: [flows], withSkims });
      let cost = 0;
      for (const batch of old.batchesOf(trips.destinations.length)) {
        runBatch(batch, 0);
        cost += flows.totals[old.TOTAL.labelCost];
      }
      return cost;
    });
}
