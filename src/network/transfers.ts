import { greatCircleMeters } from '../model/geography.js';
import type { NetworkSettings } from '../model/settings/network.js';
import type { ServedStops } from './served-stops.js';
import type { TransferRule } from './service.js';
import { type Walk, type WalksToStops, walkOf, walksOf } from './walks.js';

/** The transfers out of each served stop. */
export function transfersOf(stops: ServedStops, rules: TransferRule[], settings: NetworkSettings): WalksToStops[] {
  const walk = (from: number, to: number): Walk =>
    walkOf(greatCircleMeters(stops.list[from], stops.list[to]), settings);

  const transfers = stops.list.map((stop, from) => {
    const walks = walksOf(stops.within(stop, settings.transferRadiusMeters), settings);
    if (stop.parentStation)
      for (const to of stops.inStation(stop.feed, stop.parentStation)) walks.set(to, walk(from, to));
    return walks;
  });

  // A later rule overwrites an earlier one, so the winners go last: those that name platforms, then the first rows.
  const platformsNamed = (rule: TransferRule): number =>
    Number(stops.numberOf(rule.from) >= 0) + Number(stops.numberOf(rule.to) >= 0);
  for (const rule of rules.toReversed().sort((a, b) => platformsNamed(a) - platformsNamed(b))) {
    for (const from of stops.platformsOf(rule.from)) {
      for (const to of stops.platformsOf(rule.to)) {
        const { km, minutes } = walk(from, to);
        if (rule.forbidden) transfers[from].delete(to);
        else transfers[from].set(to, { km, minutes: rule.minutes ?? minutes });
      }
    }
  }
  return transfers;
}
