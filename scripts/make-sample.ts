// Writes the made-up city of Aldermouth: npx tsx scripts/make-sample.ts [FOLDER]
import { mkdirSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { countsFile } from './sample/counts.js';
import { demandFile } from './sample/demand.js';
import { feedFiles } from './sample/feed.js';
import { Random } from './sample/random.js';
import { streetMapFile } from './sample/street-map.js';
import { Streets } from './sample/streets.js';
import { makeZones, zonesFile } from './sample/zones.js';

const SEED = 1989;

const SCENARIO = `# Aldermouth, a made-up city. Its feed, zones, demand and counts are all invented.
feeds: [feed]
date: 2026-03-04
period: 07:00-09:00
zones: zones.csv
demand: demand.csv
counts: counts.csv
`;

function sampleFiles(): Record<string, string | Uint8Array> {
  const random = new Random(SEED);
  const streets = new Streets(random);
  const feed = Object.entries(feedFiles(streets)).map(([name, text]) => [`feed/${name}`, text]);
  const zones = makeZones([...streets.stops.values()], random);
  return {
    ...Object.fromEntries(feed),
    'zones.csv': zonesFile(zones),
    'demand.csv': demandFile(zones, random),
    'counts.csv': countsFile(),
    'streets.osm.pbf': streetMapFile(
      streets.roads(),
      zones.map((zone) => zone.at),
      random,
    ),
    'scenario.yaml': SCENARIO,
  };
}

const folder = process.argv[2] ?? fileURLToPath(new URL('../data/sample', import.meta.url));
for (const [name, text] of Object.entries(sampleFiles())) {
  mkdirSync(dirname(join(folder, name)), { recursive: true });
  writeFileSync(join(folder, name), text);
}
