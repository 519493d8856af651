import { copyFileSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { GENERATED_DATE, generateCity } from './generated-city.js';
import { generateStreets } from './generated-streets.js';
import { hyperpath, inRounds, medianSeconds, type Process, ratio, report } from './measure.js';

const SPACING_METERS = 400;

interface StreetCity {
  folder: string;
  extract: string;
  nodes: number;
}

/** A city with `side` stops along each side, and a zone for every five stops. Its feed is imported already. */
function cityOf(scratch: string, side: number): StreetCity {
  const folder = join(scratch, `streets-${side}`);
  const [routes, zones] = [Math.round(side ** 2 / 6), side ** 2 / 5];
  const plan = {
    side,
    spacingMeters: SPACING_METERS,
    routes,
    callsPerRoute: 40,
    streetEvery: 1,
    tripsPerLine: 12,
    zones,
  };
  generateCity(folder, plan);
  const [header, ...rows] = readFileSync(join(folder, 'zones.csv'), 'utf8').trim().split('\n');
  writeFileSync(
    join(folder, 'zones.csv'),
    [`${header},jobs,population`, ...rows.map((row) => `${row},100,300`)].join('\n'),
  );
  hyperpath('import', join(folder, 'feed'), '--db', join(folder, 'feed.db'));
  const extract = join(folder, 'streets.osm.pbf');
  return { folder, extract, nodes: generateStreets(extract, side * SPACING_METERS) };
}

/** Runs a command on a copy of one of the city's databases, which is left as `after.db`. */
function onCopy({ folder }: StreetCity, source: string, ...args: string[]): Process {
  copyFileSync(join(folder, source), join(folder, 'after.db'));
  return hyperpath(...args, '--db', join(folder, 'after.db'));
}

function networkFlags({ folder }: StreetCity, extract: string | null): string[] {
  const streets = extract ? ['--set', `network.streets=${extract}`] : [];
  return ['--zones', join(folder, 'zones.csv'), '--date', GENERATED_DATE, ...streets];
}

function describe(rounds: Process[]): string {
  const peak = Math.max(...rounds.map(({ peakMegabytes }) => peakMegabytes));
  return `${medianSeconds(rounds).toFixed(1)} s, ${peak.toFixed(0)} MB`;
}

function benchAccessibility(city: StreetCity, extract: string | null): void {
  const { folder } = city;
  const flags = [...networkFlags(city, extract), '--feed', join(folder, 'feed')];
  onCopy(city, 'feed.db', 'build', ...flags);
  copyFileSync(join(folder, 'after.db'), join(folder, 'built.db'));
  const times = inRounds({
    skims: () => onCopy(city, 'built.db', 'skims', ...flags, '--out', join(folder, 'skims.omx')),
    reach: () => onCopy(city, 'built.db', 'accessibility', ...flags),
  });
  const label = `Accessibility, walking ${extract ? 'on streets' : 'straight'}`;
  report(label, `${describe(times.reach)}; ${ratio(times.reach, times.skims)} all skims to OMX`);
}

/** Reading an extract and finding all walks, on a city of two million street nodes and on a quarter of it. */
export function benchStreets(scratch: string): void {
  const [small, large] = [cityOf(scratch, 50), cityOf(scratch, 100)];
  const build = (city: StreetCity, extract: string | null) => (): Process =>
    onCopy(city, 'feed.db', 'build', '--json', ...networkFlags(city, extract));
  const times = inRounds({
    small: build(small, small.extract),
    cut: build(small, large.extract),
    straight: build(large, null),
    large: build(large, large.extract),
  });
  const { stops, zones } = JSON.parse(times.large[0].stdout);
  console.log(`\nA generated city: ${large.nodes} street nodes, ${stops} stops, ${zones} zones`);
  report('Building with straight walks', describe(times.straight));
  report('Reading the streets and building', describe(times.large));
  report('A quarter of the city', `${describe(times.small)}; the whole takes ${ratio(times.large, times.small)} that`);
  report('The quarter, from the whole extract', describe(times.cut));
  benchAccessibility(large, null);
  benchAccessibility(large, large.extract);
}
