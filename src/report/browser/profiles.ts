import type { LoadedLine, LoadedNetwork, LoadedRoute, LoadedStop, LonLat } from '../../model/report/loaded-network.js';
import { fromTo, isolated } from './dom.js';
import { sumOf } from './numbers.js';

/** A stop of a profile. Volume, seats and capacity are those that leave it. */
export interface ProfileCall {
  stop: LoadedStop;
  boardings: number;
  alightings: number;
  volume: number;
  seats: number;
  capacity: number;
}

/** A stopping pattern together with its short workings. */
export interface Profile {
  lines: LoadedLine[];
  calls: ProfileCall[];
}

/** Where all the stops of `part` come in a row in `whole`, or -1. */
function startWithin(whole: LoadedLine, part: LoadedLine): number {
  if (whole.directionId !== part.directionId) return -1;
  return whole.stops.findIndex((_, start) => part.stops.every((stop, call) => whole.stops[start + call] === stop));
}

function addLine(profile: Profile, line: LoadedLine): void {
  profile.lines.push(line);
  const start = startWithin(profile.lines[0], line);
  for (const [index, call] of profile.calls.slice(start, start + line.stops.length).entries()) {
    call.boardings += line.boardings[index];
    call.alightings += line.alightings[index];
    if (index === line.stops.length - 1) continue;
    call.volume += line.volumes[index];
    call.seats += line.seats;
    call.capacity += line.capacity;
  }
}

export function linesOf(network: LoadedNetwork, route: LoadedRoute): LoadedLine[] {
  return network.lines.filter((line) => network.routes[line.route] === route);
}

/** A route's load profiles, the busiest first. Each of its lines is in exactly one. */
export function profilesOf(network: LoadedNetwork, route: LoadedRoute): Profile[] {
  const profiles: Profile[] = [];
  for (const line of linesOf(network, route).sort((a, b) => b.stops.length - a.stops.length)) {
    let profile = profiles.find(({ lines }) => startWithin(lines[0], line) >= 0);
    if (!profile) {
      const empty = { boardings: 0, alightings: 0, volume: 0, seats: 0, capacity: 0 };
      profile = { lines: [], calls: line.stops.map((stop) => ({ stop: network.stops[stop], ...empty })) };
      profiles.push(profile);
    }
    addLine(profile, line);
  }
  const boardings = (profile: Profile): number => sumOf(profile.calls, (call) => call.boardings);
  return profiles.sort((a, b) => boardings(b) - boardings(a));
}

export function endsOf(network: LoadedNetwork, line: LoadedLine): string {
  const name = (call: number): string => network.stops[line.stops[call]].name;
  const last = line.stops.length - 1;
  return name(0) === name(last)
    ? `${isolated(name(0))}, round by ${isolated(name(Math.ceil(last / 4)))}`
    : fromTo(name(0), name(last));
}

export function stopPointsOf(network: LoadedNetwork, route: LoadedRoute): LonLat[] {
  return linesOf(network, route).flatMap((line) => line.stops.map((stop) => network.stops[stop].at));
}
