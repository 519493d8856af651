import { plainName } from '../formats/table/cells.js';
import type { NamedPlace } from '../model/counts.js';
import { groupBy } from '../model/grouping.js';
import type { Stop } from '../model/network/network.js';
import { qualified } from '../model/network/stop-names.js';

/** The places that a text names. None may be served. */
export interface FoundStops {
  places: NamedPlace[];
  /** `list` is several ids joined by + or |. */
  by: 'id' | 'name' | 'list';
  /** Those that have the name which stands beside an id. */
  named?: NamedPlace[];
}

export interface StopQuery {
  text: string;
  /** What other columns say of the same stop. */
  code: string | null;
  name: string | null;
  feed: string | null;
  codesFirst: boolean;
}

type Index = Map<string | null, NamedPlace[]>;

/** "Name (code)", "Name [code]", "Name #code", "Name - code", then "code - Name" and "(code) Name". */
const CODED = [
  /^(?<name>.*\S)\s*[([]\s*#?(?<code>[^()[\]]*?)\s*[)\]]$/,
  /^(?<name>.*\S)\s+(?:#|[-–]\s+)(?<code>\S*\d\S*)$/,
  /^[([#]?(?<code>[^\s()[\]]*\d[^\s()[\]:]*)(?:[)\]]\s*|\s+[-–]\s+|:\s+)(?<name>\S.*)$/,
];

function exact(name: string | null): string | null {
  return name?.normalize().trim().replace(/\s+/g, ' ') ?? null;
}

/** Spreadsheets drop the zeros in front of a number. */
function unpadded(text: string | null): string | null {
  return text?.replace(/^0+(?=\d+$)/, '') ?? null;
}

/** Finds stops by id, `feed:id`, stop_code, name, or a name with a code. */
export class StopFinder {
  private readonly ids: Index[];
  private readonly codes: Index;
  private readonly names: Index;
  private readonly plainNames: Index;
  private readonly numbers: Index[];
  private readonly served: Map<string, number[]>;

  /** `known` has the feeds' places, so that a stop without service is not mistaken for another. */
  constructor(stops: Stop[], known: NamedPlace[]) {
    const knownIds = new Set(known.map(qualified));
    const added = stops.filter((stop) => !knownIds.has(qualified(stop))).map((stop) => ({ ...stop, code: null }));
    const places: NamedPlace[] = [...known, ...added];
    this.ids = [groupBy(places, (place) => place.id), groupBy(places, qualified)];
    this.codes = groupBy(places, (place) => place.code);
    this.names = groupBy(places, (place) => exact(place.name));
    this.plainNames = groupBy(places, (place) => plainName(place.name ?? '') || null);
    this.numbers = [groupBy(places, (place) => unpadded(place.id)), groupBy(places, (place) => unpadded(place.code))];
    const pairs = stops.flatMap(({ feed, id, parentStation }, stop) =>
      [id, parentStation ?? []].flat().map((each) => ({ key: qualified({ feed, id: each }), stop })),
    );
    this.served = new Map(
      [...groupBy(pairs, ({ key }) => key)].map(([key, own]) => [key, own.map(({ stop }) => stop)]),
    );
  }

  /** The positions of the served stops of some places, in order. A station stands for its platforms. */
  stopsOf(places: NamedPlace[]): number[] {
    return [...new Set(places.flatMap((place) => this.served.get(qualified(place)) ?? []))].sort((a, b) => a - b);
  }

  /** Agencies often head their public codes "stop_id", and the two sets of numbers may overlap. */
  areCodes(texts: string[]): boolean {
    const distinct = [...new Set(texts)];
    const found = (indexes: Index[]): number =>
      distinct.filter((text) => indexes.some((each) => each.has(text))).length;
    return found([this.codes]) > found(this.ids);
  }

  find({ text, code, name, feed, codesFirst }: StopQuery): FoundStops {
    const first = (key: string | null, ...indexes: Index[]): NamedPlace[] => {
      const lists = indexes.map((index) => (key === null ? [] : (index.get(key) ?? [])));
      return lists.map((list) => list.filter((place) => feed === null || place.feed === feed)).find(isAny) ?? [];
    };
    const byKey = (key: string | null, isCode: boolean): NamedPlace[] => {
      const found = first(key, ...(isCode ? [this.codes, ...this.ids] : [...this.ids, this.codes]));
      return isAny(found) ? found : first(unpadded(key), ...(isCode ? this.numbers.toReversed() : this.numbers));
    };
    const byName = (key: string | null): NamedPlace[] =>
      [first(exact(key), this.names), first(plainName(key ?? '') || null, this.plainNames)].find(isAny) ?? [];
    // Two stops may share a code, and then the name decides.
    const narrowed = (places: NamedPlace[], by: string | null): NamedPlace[] =>
      [byName(by).filter((place) => places.includes(place)), places].find(isAny) ?? [];
    const parts = CODED.map((pattern) => pattern.exec(text)?.groups).filter((groups) => groups !== undefined);
    const listed = (): NamedPlace[] => {
      const lists = text.split(/[+|]/).map((each) => byKey(each.trim(), codesFirst));
      return lists.every(isAny) ? lists.flat() : [];
    };
    const tries: [FoundStops['by'], () => NamedPlace[]][] = [
      ['id', () => narrowed(byKey(text, codesFirst || text === code), name)],
      ['id', () => narrowed(byKey(code, true), name)],
      ['name', () => first(exact(text), this.names)],
      ...parts.map((part): (typeof tries)[0] => ['id', () => narrowed(byKey(part.code, true), part.name)]),
      ['name', () => byName(text)],
      ['list', listed],
      ...[name, ...parts.map((part) => part.name)].map((each): (typeof tries)[0] => ['name', () => byName(each)]),
    ];
    for (const [by, attempt] of tries) {
      const places = attempt();
      if (!isAny(places)) continue;
      const names = by === 'id' ? [name, ...parts.map((part) => part.name)] : [];
      return { places, by, named: names.map(byName).find(isAny) };
    }
    return { places: [], by: 'id' };
  }
}

function isAny(list: unknown[]): boolean {
  return list.length > 0;
}
