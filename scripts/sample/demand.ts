import { csv } from './csv.js';
import { kmBetween } from './plane.js';
import type { Random } from './random.js';
import type { Zone } from './zones.js';

const PEAK_TRIPS_PER_RESIDENT = 0.072;
const DECAY_PER_KM = 0.16;

function attraction(origin: Zone, destination: Zone): number {
  const km = kmBetween(origin.at, destination.at);
  // Most people walk or cycle to a neighbouring zone.
  const byTransit = Math.min(1, 0.02 + Math.max(0, km - 1.2) / 1.8);
  return (destination.jobs + 0.06 * destination.population) * byTransit * Math.exp(-DECAY_PER_KM * km);
}

/** Whole trips for the morning peak, from a gravity model with noise. */
export function demandFile(zones: Zone[], random: Random): string {
  const rows = zones.flatMap((origin) => {
    const pulls = zones.map((destination) => attraction(origin, destination) * random.between(0.6, 1.4));
    const scale = (origin.population * PEAK_TRIPS_PER_RESIDENT) / pulls.reduce((sum, pull) => sum + pull);
    return zones.map((destination, index) => [origin.id, destination.id, random.round(pulls[index] * scale)]);
  });
  return csv(
    'origin,destination,trips',
    rows.filter((row) => row[2] !== 0),
  );
}
