import { appendFileSync, existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { type CityPlan, GENERATED_DATE, generateCity } from './generated-city.js';

export interface City {
  name: string;
  feed: string;
  zones: string;
  date: string;
  /** Where its databases and demand go. */
  folder: string;
}

/** Holds feeds/ and bench/ with the published feeds and their zones, which are not ours to ship. */
export const DATA: string = resolve(process.env.HYPERPATH_BENCH_DATA ?? '../shared/data');

export const PLANS = {
  grid: {
    side: 110,
    spacingMeters: 180,
    routes: 340,
    callsPerRoute: 70,
    streetEvery: 2,
    tripsPerLine: 30,
    zones: 1500,
  },
  overlapping: {
    side: 100,
    spacingMeters: 250,
    routes: 750,
    callsPerRoute: 60,
    streetEvery: 7,
    tripsPerLine: 12,
    zones: 1000,
  },
  region: {
    side: 408,
    spacingMeters: 180,
    routes: 3750,
    callsPerRoute: 70,
    streetEvery: 2,
    tripsPerLine: 20,
    zones: 5000,
  },
} satisfies Record<string, CityPlan>;

export function generated(scratch: string, plan: keyof typeof PLANS): City {
  const folder = join(scratch, plan);
  if (!existsSync(folder)) generateCity(folder, PLANS[plan]);
  return {
    name: `Generated ${plan}`,
    feed: join(folder, 'feed'),
    zones: join(folder, 'zones.csv'),
    date: GENERATED_DATE,
    folder,
  };
}

/** Those whose files are at hand. */
export function published(scratch: string): City[] {
  const cities = [
    ['Mexico City', 'mexico-city-2024', '2025-06-18'],
    ['Ahmedabad', 'ahmedabad', '2026-07-14'],
  ].map(([name, file, date]) => ({
    name,
    feed: join(DATA, 'feeds', `${file}.zip`),
    zones: join(DATA, 'bench', `${file}-zones.csv`),
    date,
    folder: join(scratch, file),
  }));
  return cities.filter(({ feed, zones }) => existsSync(feed) && existsSync(zones));
}

/** A CSV file with one trip between every two zones. */
export function denseDemand(city: City): string {
  const file = join(city.folder, 'demand.csv');
  if (existsSync(file)) return file;
  const ids = readFileSync(city.zones, 'utf8')
    .trim()
    .split('\n')
    .slice(1)
    .map((row) => row.split(',')[0]);
  writeFileSync(file, 'origin,destination,trips\n');
  for (const origin of ids)
    appendFileSync(file, ids.map((to) => (to === origin ? '' : `${origin},${to},1\n`)).join(''));
  return file;
}
