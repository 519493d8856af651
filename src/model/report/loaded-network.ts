import type { Mode } from '../network/modes.js';

export type LonLat = [lon: number, lat: number];

export interface LoadedStop {
  feed: string;
  id: string;
  name: string;
  at: LonLat;
  /** The id of its parent station, or else its own. */
  station: string;
  boardings: number;
  alightings: number;
  transferBoardings: number;
}

export interface LoadedRoute {
  feed: string;
  id: string;
  name: string;
  longName: string | null;
  mode: Mode;
  color: string | null;
  vehicleTrips: number;
  boardings: number;
  passengerKm: number;
  maxLoadFactor: number;
}

/** A line with its results. `route` and `stops` are positions in the network's lists. */
export interface LoadedLine {
  id: number;
  route: number;
  directionId: number | null;
  vehicleTrips: number;
  headwayMinutes: number;
  seats: number;
  capacity: number;
  /** Null where riders' information leaves exposure undefined. */
  minutesSavedPerTrip: number | null;
  minutesSavedPerVehicleHour: number | null;
  stops: number[];
  /** These three have one value a call; `volumes` is the load that leaves it. */
  boardings: number[];
  alightings: number[];
  volumes: number[];
}

/** A run's network with its passengers, as maps and load profiles need it. */
export interface LoadedNetwork {
  stops: LoadedStop[];
  routes: LoadedRoute[];
  lines: LoadedLine[];
}

/** The feed's shape of each line that has one, by line id. */
export type LineShapes = Map<number, LonLat[]>;
