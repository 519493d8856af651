import { EARTH_RADIUS_METERS, type Point, RADIANS_PER_DEGREE } from '../../model/geography.js';
import type { NetworkZone } from '../../model/network/network.js';
import type { NetworkSettings } from '../../model/settings/network.js';
import { placesOf, type StreetMeasure } from '../../model/streets.js';

/** The time of walking all the way between zones, along the streets where both are on the map. */
export class WalkTimes {
  private readonly places: (Point | null)[];
  /** By zone: x, y and z in metres from the middle of the Earth, or NaN. */
  private readonly position: Float64Array;
  private readonly metersPerMinute: number;
  private readonly detour: number;
  /** No walk is shorter than the straight line times this. */
  private readonly leastDetour: number;

  constructor(
    zones: NetworkZone[],
    { walkSpeedKmh, detour }: Pick<NetworkSettings, 'walkSpeedKmh' | 'detour'>,
    private readonly streets: StreetMeasure | null,
  ) {
    this.places = placesOf(zones);
    this.position = new Float64Array(3 * zones.length).fill(Number.NaN);
    this.places.forEach((place, zone) => {
      if (!place) return;
      const [lat, lon] = [place.lat * RADIANS_PER_DEGREE, place.lon * RADIANS_PER_DEGREE];
      const unit = [Math.cos(lat) * Math.cos(lon), Math.cos(lat) * Math.sin(lon), Math.sin(lat)];
      this.position.set(
        unit.map((part) => part * EARTH_RADIUS_METERS),
        3 * zone,
      );
    });
    this.metersPerMinute = (1000 * walkSpeedKmh) / 60;
    this.detour = detour;
    this.leastDetour = streets ? Math.min(1, detour) : detour;
  }

  /** Infinity if the walk takes longer than the limit. Walks in a row from one zone share a search. */
  minutes(from: number, to: number, limitMinutes: number): number {
    const { position, metersPerMinute } = this;
    const x = position[3 * from] - position[3 * to];
    const y = position[3 * from + 1] - position[3 * to + 1];
    const z = position[3 * from + 2] - position[3 * to + 2];
    // The chord is shorter than the arc, and rules out most pairs without trigonometry.
    const chord = Math.sqrt(x * x + y * y + z * z);
    const limit = limitMinutes * metersPerMinute;
    if (!(chord * this.leastDetour <= limit)) return Infinity;
    const meters =
      this.streets?.meters(this.places[from] as Point, this.places[to] as Point, limit) ??
      2 * EARTH_RADIUS_METERS * Math.asin(Math.min(1, chord / (2 * EARTH_RADIUS_METERS))) * this.detour;
    return meters <= limit ? meters / metersPerMinute : Infinity;
  }
}
