export const MODES = [
  'tram',
  'metro',
  'rail',
  'bus',
  'ferry',
  'cable_tram',
  'aerial_lift',
  'funicular',
  'trolleybus',
  'monorail',
  'coach',
  'other',
] as const;

/** A kind of vehicle, from a route's basic or extended `route_type`. */
export type Mode = (typeof MODES)[number];

const BY_EXACT_TYPE: Record<number, Mode> = {
  0: 'tram',
  1: 'metro',
  2: 'rail',
  3: 'bus',
  4: 'ferry',
  5: 'cable_tram',
  6: 'aerial_lift',
  7: 'funicular',
  11: 'trolleybus',
  12: 'monorail',
  405: 'monorail',
  1701: 'cable_tram',
};

const BY_HUNDREDS: Record<number, Mode> = {
  1: 'rail',
  2: 'coach',
  3: 'rail',
  4: 'metro',
  5: 'metro',
  6: 'metro',
  7: 'bus',
  8: 'trolleybus',
  9: 'tram',
  10: 'ferry',
  12: 'ferry',
  13: 'aerial_lift',
  14: 'funicular',
};

export function modeOf(routeType: number | null): Mode {
  if (routeType === null) return 'other';
  return BY_EXACT_TYPE[routeType] ?? BY_HUNDREDS[Math.floor(routeType / 100)] ?? 'other';
}
