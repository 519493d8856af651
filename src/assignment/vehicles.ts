import type { Mode } from '../model/network/modes.js';
import type { Line } from '../model/network/network.js';
import type { NoticeLog } from '../model/notices.js';
import type { Vehicle } from '../model/runs/results.js';
import type { VehicleRule } from '../model/settings/congestion.js';
import { matcherOf, rulesByLine } from './line-rules.js';
import { SEATS_EXCEED_PLACES, VEHICLE_RULE_AMBIGUOUS, VEHICLE_RULE_UNUSED } from './notices.js';

/** Round figures for a typical vehicle or train, not those of any agency. */
export const VEHICLE_BY_MODE: Record<Mode, Vehicle> = {
  tram: { seats: 60, places: 200 },
  metro: { seats: 240, places: 800 },
  rail: { seats: 450, places: 800 },
  bus: { seats: 40, places: 70 },
  ferry: { seats: 200, places: 300 },
  cable_tram: { seats: 30, places: 60 },
  aerial_lift: { seats: 10, places: 10 },
  funicular: { seats: 30, places: 80 },
  trolleybus: { seats: 40, places: 85 },
  monorail: { seats: 100, places: 400 },
  coach: { seats: 50, places: 50 },
  other: { seats: 40, places: 70 },
};

/** Each line's vehicle: its mode's, with each matching rule over it in turn. */
export function vehiclesOf(lines: Line[], rules: VehicleRule[], notices: NoticeLog): Vehicle[] {
  for (const rule of rules) {
    const modes = [...new Set(lines.filter(matcherOf(rule, lines)).map((line) => line.mode))];
    const text = JSON.stringify(rule);
    if (modes.length === 0) notices.add(VEHICLE_RULE_UNUSED, { text });
    if (modes.length > 1 && rule.route !== undefined)
      notices.add(VEHICLE_RULE_AMBIGUOUS, { text: `${text}: ${modes.join(', ')}` });
  }
  const given = rulesByLine(lines, rules);
  return lines.map((line, at) => {
    const { places = VEHICLE_BY_MODE[line.mode].places, seats } = given[at];
    if (seats !== undefined && seats > places) {
      notices.add(SEATS_EXCEED_PLACES, { text: `route ${line.routeId}: ${seats} seats, ${places} places` });
    }
    return { seats: Math.min(seats ?? VEHICLE_BY_MODE[line.mode].seats, places), places };
  });
}
