import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';

/** An entry of the EPSG register of coordinate systems. */
export interface ListedSystem {
  code: string;
  kind: string;
  unit: string | null;
  name: string;
  wkt: string | null;
  proj4: string | null;
}

const FILLER_WORDS = new Set('d gcs datum geodetic geodetique reference system of the'.split(' '));

/** Where Esri's name is not the register's. */
const ALIASES: Map<string, string> = new Map([
  ['belge72', 'bd72'],
  ['israel', 'israel93'],
  ['bogota', 'bogota75'],
  ['pulkovo42adj1958', 'pulkovo4258'],
]);

function readIndex<T>(name: string): T {
  return JSON.parse(readFileSync(createRequire(import.meta.url).resolve(`epsg-index/${name}.json`), 'utf8'));
}

export function systemWithCode(code: string): ListedSystem | undefined {
  try {
    return readIndex(`s/${code}`);
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === 'MODULE_NOT_FOUND') return undefined;
    throw error;
  }
}

/** The same for Esri's D_European_1950 and the register's European_Datum_1950, or for GGRS_1987 and GGRS87. */
function keyOf(name: string): string {
  // A meridian, as in NTF (Paris), does not change the datum.
  const words = name
    .replace(/ \(\D{4,}\)$/, '')
    .toLowerCase()
    .split(/[^a-z\d+]+/);
  return words
    .filter((word) => !FILLER_WORDS.has(word))
    .join('')
    .replace(/19(?=\d\d)/, '');
}

/** The names of a definition's geographic system and of its datum. */
function keysIn(wkt: string | null): string[] {
  return [/GEOGC(?:R?S)\["([^"]*)"/, /\bDATUM\["([^"]*)"/].map((name) => keyOf(name.exec(wkt ?? '')?.[1] ?? ''));
}

let geographicSystems: Map<string, ListedSystem> | undefined;

function indexByName(): Map<string, ListedSystem> {
  const byName = new Map<string, ListedSystem>();
  for (const system of Object.values(readIndex<Record<string, ListedSystem>>('all'))) {
    if (!system.wkt?.startsWith('GEOGCS') || system.proj4?.includes('+pm=')) continue;
    for (const key of keysIn(system.wkt)) if (key !== '' && !byName.has(key)) byName.set(key, system);
  }
  return byName;
}

/** The register's geographic system that a WKT definition rests on. Nothing where that is as good as WGS 84. */
export function datumOf(wkt: string): ListedSystem | undefined {
  const keys = keysIn(wkt);
  if (keys.every((key) => key === '') || /^(wgs84|etrs89|nad83|northamerican83)/.test(keys[0])) return undefined;
  geographicSystems ??= indexByName();
  return geographicSystems.get(ALIASES.get(keys[0]) ?? keys[0]) ?? geographicSystems.get(keys[1]);
}

/** Datums on the ellipsoid of WGS 84 or GRS 80 lie within a metre or two of each other, unless a shift is listed. */
export function isWorldEllipsoid({ a, b }: { a: number; b: number }): boolean {
  return Math.abs(a - 6_378_137) < 1 && Math.abs(b - 6_356_752.3) < 1;
}
