import type { Point } from './geography.js';
import type { Outline } from './outline.js';

export interface Zone extends Point {
  id: string;
  name: string | null;
  /** The file's other numeric columns, such as population and jobs. */
  attributes: Record<string, number>;
  /** Absent where the zone is only a point. */
  outline?: Outline;
}

/** A walk between a zone and a stop, both ways, that takes the place of the zone's straight lines. */
export interface Connector {
  zoneId: string;
  /** A stop or station, as `id` or `feed:id`. */
  stopId: string;
  minutes: number;
  file: string;
  line: number;
}

export interface ZoneSystem {
  zones: Zone[];
  connectors: Connector[];
}

/** A network's zone, with the service within its reach. */
export interface ServedZone extends Omit<Zone, 'name'> {
  /** Each line counts once, however many of its stops the zone reaches. */
  departuresPerHour: number;
  arrivalsPerHour: number;
}

/** What a feed says of a stop, by which demand may name it. */
export interface StopLabel {
  feed: string;
  id: string;
  code: string | null;
  parentStation: string | null;
}
