import type { DemandMatrix } from '../model/demand.js';
import { InputError } from '../model/errors.js';
import type { NetworkZone } from '../model/network/network.js';
import { finderById } from '../model/network/stop-names.js';
import { mostSimilar } from '../model/text/similar.js';
import { counted } from '../model/text/wording.js';

const IDS_SHOWN = 5;

/** Finds the zones that an id names: one, none, or several if feeds share it. */
export function zoneFinder(zones: NetworkZone[]): (id: string) => number[] {
  const byId = new Map(zones.map((zone, at) => [zone.id, at]));
  const stopZones = [...zones.keys()].filter((at) => zones[at].feed !== null);
  const byStop = finderById(stopZones, (at) => ({ feed: String(zones[at].feed), id: String(zones[at].stopId) }));
  return (id) => (byId.has(id) ? [Number(byId.get(id))] : byStop(id));
}

export function zonesWithTrips({ zoneIds, firstCell, origin }: DemandMatrix): Uint8Array {
  const hasTrips = Uint8Array.from(zoneIds, (_, zone) => Number(firstCell[zone + 1] > firstCell[zone]));
  for (let cell = 0; cell < origin.length; cell++) hasTrips[origin[cell]] = 1;
  return hasTrips;
}

function unknownZoneError(matrix: DemandMatrix, unknown: number[], zones: NetworkZone[], file: string): InputError {
  const [id, ...others] = unknown.map((zone) => matrix.zoneIds[zone]);
  const areStops = zones.some((zone) => zone.feed !== null);
  const alike =
    zones.find((zone) => zone.name === id)?.id ??
    mostSimilar(
      id,
      zones.map((zone) => zone.id),
    );
  const shown = others.slice(0, IDS_SHOWN).map((other) => `"${other}"`);
  const more =
    others.length > 0 ? ` ${counted(others.length, 'other id')} also match nothing, such as ${shown.join(', ')}.` : '';
  return new InputError(
    `"${id}" is not a ${areStops ? 'stop or station of the feed' : 'zone'}; the most similar id is "${alike}".${more}`,
    {
      file,
      line: matrix.zoneLines[unknown[0]] || undefined,
      remedy:
        `Correct the ids${areStops ? ', give the zones with --zones' : ', check zones.idColumn'}, map them with --set demand.mapping=FILE, ` +
        'or count their trips as unassigned with --set demand.unknownZones=skip.' +
        (areStops ? ' If the scenario has an `area`, the stops outside it are unknown.' : ''),
    },
  );
}

/** The readers take 1.0 for 1, so where a feed has both stops, a demand that they respelled may mean either. */
export function refuseTwinIds(matrix: DemandMatrix, zones: NetworkZone[], file: string): void {
  const byId = new Map(zones.map((zone) => [zone.id, zone]));
  const hasTrips = zonesWithTrips(matrix);
  for (const [at, id] of matrix.zoneIds.entries()) {
    const twin = byId.get(`${id}.0`);
    if (!twin?.feed || !byId.has(id) || !hasTrips[at]) continue;
    throw new InputError(`The feed has stops "${id}" and "${twin.id}", and in a table both are read as "${id}".`, {
      file,
      line: matrix.zoneLines[at] || undefined,
      remedy: `Write the second as ${twin.feed}:${twin.id}, and other whole numbers without a decimal part.`,
    });
  }
}

/** Refuses a matrix whose ids were made up as 1 to n, where the zones cannot be those. */
export function refuseMisnumbered(
  matrix: DemandMatrix,
  zones: NetworkZone[],
  file: string,
  skipUnknown: boolean,
): void {
  const { zoneIds } = matrix;
  const [numbers, known] = [new Set(zoneIds), new Set(zones.map((zone) => zone.id))];
  const hasTrips = zonesWithTrips(matrix);
  const absent = [...zoneIds.keys()].filter((at) => !known.has(zoneIds[at]));
  const stray = zones.find((zone) => !numbers.has(zone.id));
  // Gaps in the numbering leave empty rows, and a study area may hold only some of a region's zones.
  const losesTrips = absent.some((at) => hasTrips[at]) && (stray !== undefined || !skipUnknown);
  if (!losesTrips && !(stray && zones.length === zoneIds.length)) return;
  const clash = `there is no zone "${zoneIds[absent.find((at) => hasTrips[at]) ?? absent[0]]}"${stray ? `, and there is a zone "${stray.id}"` : ''}`;
  throw new InputError(
    `The matrix has no lookup of ids, so the ids 1 to ${zoneIds.length} were made up for its rows. But ${clash}.`,
    {
      file,
      remedy:
        "Export it with its zone ids, or set demand.mapping to a table of each row's position from 1 and its zone.",
    },
  );
}

/** For each of the demand's zones, the network's; -1 for an unknown one that has no trips or may be skipped. */
export function matchZones(matrix: DemandMatrix, zones: NetworkZone[], file: string, skipUnknown: boolean): Int32Array {
  const find = zoneFinder(zones);
  // It takes a pass over every cell, and only a doubtful id needs it.
  let withTrips: Uint8Array | undefined;
  const hasTrips = (zone: number): boolean => {
    withTrips ??= zonesWithTrips(matrix);
    return withTrips[zone] === 1;
  };
  const line = (zone: number): number => matrix.zoneLines[zone];
  const matches = Int32Array.from(matrix.zoneIds, (id, zone) => {
    // The readers take a spreadsheet's 1.0 for 1, but a feed may really spell its ids so.
    const found = find(id).length > 0 ? find(id) : find(`${id}.0`);
    if (found.length <= 1 || !hasTrips(zone)) return found[0] ?? -1;
    throw new InputError(`Several feeds have a stop "${id}".`, {
      file,
      line: line(zone) || undefined,
      remedy: `Write it as feed:id, that is ${found.map((at) => zones[at].id).join(' or ')}.`,
    });
  });
  const unknown = [...matches.keys()].filter((zone) => matches[zone] < 0 && hasTrips(zone));
  if (unknown.length === 0 || skipUnknown) return matches;
  throw unknownZoneError(
    matrix,
    unknown.sort((a, b) => line(a) - line(b)),
    zones,
    file,
  );
}
