import { idOf, plainName } from '../formats/table/cells.js';
import { InputError } from '../model/errors.js';
import { groupBy } from '../model/grouping.js';
import type { NetworkZone } from '../model/network/network.js';
import { qualified } from '../model/network/stop-names.js';
import type { StopLabel } from '../model/zones.js';

type Finder = (text: string) => number[];

/** One of the demand's ids that has trips. */
export interface Label {
  text: string;
  line: number;
  /** Whether it is the id of a zone. */
  isId: boolean;
}

export interface Translation {
  id: string;
  by: 'name' | 'stop_code';
}

function finderBy(zones: NetworkZone[], keyOf: (zone: NetworkZone) => string, fold: (text: string) => string): Finder {
  const groups = groupBy(zones.keys(), (at) => fold(keyOf(zones[at])));
  groups.delete('');
  return (text) => groups.get(fold(text)) ?? [];
}

/**
 * The zones that the demand means by their name or stop_code, by its text for them. Codes often look like the ids of
 * other stops, so they are used for the whole file or not at all: where they explain more of it than ids do.
 */
export function translateLabels(
  file: string,
  labels: Label[],
  zones: NetworkZone[],
  stops: StopLabel[],
  skipsUnknown: boolean,
): Map<string, Translation> {
  const byStop = new Map(stops.map((stop) => [qualified(stop), stop]));
  const keyOf = ({ feed, stopId }: NetworkZone): string => qualified({ feed: String(feed), id: String(stopId) });
  const byCode = finderBy(zones, (zone) => byStop.get(keyOf(zone))?.code ?? '', idOf);
  const [exactly, loosely] = [String, plainName].map((fold) => finderBy(zones, (zone) => zone.name ?? '', fold));
  const byName: Finder = (text) => (exactly(text).length > 0 ? exactly(text) : loosely(text));
  /** A station stands for its platforms. */
  const places = (found: number[]): NetworkZone[] => {
    const keys = new Set(found.map((at) => keyOf(zones[at])));
    const stationOf = (zone: NetworkZone): string =>
      keyOf({ ...zone, stopId: byStop.get(keyOf(zone))?.parentStation ?? '' });
    return found.map((at) => zones[at]).filter((zone) => !keys.has(stationOf(zone)));
  };
  const count = (test: (label: Label) => boolean): number => labels.filter(test).length;
  const usesCodes = count(({ text }) => byCode(text).length > 0) > count(({ isId }) => isId);
  const translations = new Map<string, Translation>();
  for (const { text, line, isId } of labels) {
    const isCode = (usesCodes || (!isId && /\D/.test(text))) && byCode(text).length > 0;
    if (isId && !isCode) continue;
    const found = places((isCode ? byCode : byName)(text));
    const by = isCode ? 'stop_code' : 'name';
    if (found.length === 1) translations.set(text, { id: found[0].id, by });
    if (found.length <= 1 || (skipsUnknown && !isId)) continue;
    const ids = found.slice(0, 20).map((zone) => zone.id);
    throw new InputError(`"${text}" is the ${by} of ${found.length} stops or zones: ${ids.join(', ')}.`, {
      file,
      line: line || undefined,
      remedy: 'Write the id of the one that is meant, or translate the labels with --set demand.mapping=FILE.',
    });
  }
  return translations;
}
