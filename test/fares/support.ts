import type { ScenarioInput } from '../../src/index.js';
import { assigned, METERS_PER_DEGREE, type Town } from '../support/town.js';

/** R takes riders from A to B and C, where S takes them on to D. */
export const TWO_ROUTES = 'R every 10: A 0, B 5, C 10\nS every 10: C 0, D 10';

/** Stops 2 km apart, from words such as `A:1`, which puts stop A in fare zone 1. */
export function zonedStops(words: string) {
  const rows = words.split(' ').map((word, at) => {
    const [id, zone] = word.split(':');
    return [id, id, 10 + (2000 * at) / METERS_PER_DEGREE, 20, zone].join(',');
  });
  return { 'stops.txt': ['stop_id,stop_name,stop_lat,stop_lon,zone_id', ...rows].join('\n') };
}

export function file(name: string, header: string, ...rows: string[]) {
  return { [`${name}.txt`]: [header, ...rows].join('\n') };
}

/** Runs one trip for each of pairs such as `A B, A C`, and gives their fares in that order. */
export async function fared(
  timetable: string,
  pairs: string,
  settings: Town & Omit<ScenarioInput, 'zones' | 'db'> = {},
) {
  const list = pairs.split(', ');
  const demand = list.map((pair) => `${pair} 1`).join(', ');
  const result = await assigned(timetable, demand, { fares: 'feed', skims: true, ...settings });
  const skims = new Map(
    result.rows(`SELECT origin || ' ' || destination, round(fare, 5) FROM skims WHERE run_id = ${result.runId}`) as [
      string,
      number,
    ][],
  );
  return {
    ...result,
    fares: list.map((pair) => skims.get(pair)),
    said: (code: string) => result.notice(code)?.examples.map(({ text }) => text.replace(/^feed: /, '')) ?? [],
  };
}
