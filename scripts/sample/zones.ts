import { csv } from './csv.js';
import { PLACES, type Place, VILLAGES } from './places.js';
import { kmBetween, latLon, type Position } from './plane.js';
import type { Random } from './random.js';
import type { Stop } from './streets.js';

export interface Zone {
  id: string;
  name: string;
  at: Position;
  population: number;
  jobs: number;
}

const SPACING_KM = 1;
const REACH_KM = 0.62;
const COMPASS: string[] = ['East', 'North East', 'North', 'North West', 'West', 'South West', 'South', 'South East'];
const DISTRICTS: Place[] = Object.values(PLACES);

function centres(stops: Stop[], random: Random): Position[] {
  const points: Position[] = [];
  for (let row = 9; row >= -9; row--) {
    for (let column = -10; column <= 10; column++) {
      const east = (column + (row % 2) / 2 + random.between(-0.16, 0.16)) * SPACING_KM;
      points.push([east, (row * 0.866 + random.between(-0.16, 0.16)) * SPACING_KM]);
    }
  }
  return points.filter((point) => stops.some((stop) => kmBetween(stop.at, point) < REACH_KM));
}

function nameOf(at: Position, taken: Set<string>): string {
  const district = DISTRICTS.reduce((a, b) => (kmBetween(a.at, at) <= kmBetween(b.at, at) ? a : b));
  const eighths = Math.round((Math.atan2(at[1] - district.at[1], at[0] - district.at[0]) / Math.PI) * 4);
  const side = `${district.name} ${COMPASS[(eighths + 8) % 8]}`;
  const choices = [...(kmBetween(district.at, at) < 0.45 ? [district.name] : []), side, `Outer ${side}`];
  const name = choices.find((choice) => !taken.has(choice)) ?? side;
  taken.add(name);
  return name;
}

/** People live most densely near the centre, the high streets and the metro; jobs cluster more tightly. */
export function makeZones(stops: Stop[], random: Random): Zone[] {
  const taken = new Set<string>();
  const points = centres(stops, random);
  const pull = (district: Place, at: Position): number => Math.exp(-2.5 * kmBetween(district.at, at));
  const totalPull = DISTRICTS.map((district) => points.reduce((sum, at) => sum + pull(district, at), 0));
  const zones = points.map((at) => {
    const nearness = DISTRICTS.reduce((sum, district) => sum + pull(district, at), 0);
    const kmToMetro = Math.min(...stops.filter((stop) => stop.isStation).map((stop) => kmBetween(stop.at, at)));
    const density = 0.55 + nearness + 4 * Math.exp(-kmToMetro / 0.6) * Math.min(1, kmBetween(at, [0, 0]) / 4);
    const population = 6500 * Math.exp(-kmBetween(at, [0, 0]) / 7) * density * random.between(0.7, 1.3);
    const jobs = DISTRICTS.reduce((sum, d, index) => sum + (1000 * d.jobs * pull(d, at)) / totalPull[index], 0);
    return {
      name: nameOf(at, taken),
      at,
      population: 10 * Math.round(population / 10),
      jobs: 10 * Math.ceil(jobs / 10),
    };
  });
  const villages = VILLAGES.map(({ name, at }, index) => ({ name, at, population: 1900 - 600 * index, jobs: 150 }));
  return [...zones, ...villages].map((zone, index) => ({ id: String(index + 1), ...zone }));
}

/** More people have no car near the centre, and on the south bank. */
function withoutCar({ at, population }: Zone): number {
  const share = 0.08 + 0.45 / (1 + kmBetween(at, [0, 0]) / 2.5) + (at[1] < -1 ? 0.15 : 0);
  return 10 * Math.round((share * population) / 10);
}

export function zonesFile(zones: Zone[]): string {
  const rows = zones.map((zone) => [
    zone.id,
    zone.name,
    ...latLon(zone.at),
    zone.population,
    zone.jobs,
    withoutCar(zone),
  ]);
  return csv('zone_id,name,lat,lon,population,jobs,no_car', rows);
}
