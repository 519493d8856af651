/** However full a line is, riders get on a vehicle this often. */
const LONGEST_HEADWAY_MINUTES = 999;

/** One line at one stop, over the period. */
export interface Boarding {
  riders: number;
  /** The places still free as the line leaves; below 0 if it is over capacity. */
  room: number;
  places: number;
  headwayMinutes: number;
}

/** The share of its frequency that is left to those who wait: the formula of Cepeda, Cominetti and Florian. */
export function frequencyFactor({ riders, room, headwayMinutes }: Boarding, beta: number): number {
  const floor = Math.min(1, headwayMinutes / LONGEST_HEADWAY_MINUTES);
  return room > 0 ? Math.max(floor, 1 - (riders / (room + riders)) ** beta) : floor;
}

/** The room at which the formula gives this factor. */
export function roomFor(factor: number, riders: number, beta: number): number {
  return riders === 0 ? 0 : riders * ((1 - factor) ** (-1 / beta) - 1);
}
