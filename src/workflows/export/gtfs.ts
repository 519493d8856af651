import { writeFileSync } from 'node:fs';
import { zipSync } from 'fflate';
import { type FeedRecord, feedsOfNetwork } from '../../db/network/records.js';
import type { RunRecord } from '../../db/runs/runs.js';
import type { Store } from '../../db/store.js';
import { shapeFinder } from '../../db/streets/shapes.js';
import { loadStopLabels } from '../../db/zones/stop-labels.js';
import { writeWhole } from '../../formats/files/whole-file.js';
import { InputError } from '../../model/errors.js';
import { type Notice, NoticeLog } from '../../model/notices.js';
import type { RunSettings } from '../../model/runs/results.js';
import { type Period, parsePeriod } from '../../model/time.js';
import { applyEdits } from '../../network/edits/apply.js';
import { type FeedRow, feedTables } from '../../network/gtfs/feed-tables.js';
import { GTFS_EXPORT_DIFFERS } from '../../network/gtfs/notices.js';
import { writtenLines } from '../../network/gtfs/written-lines.js';
import { type NetworkParts, serviceAndZones } from '../network/network-parts.js';

/** The service of one date and period, with its edits made. */
export interface EditedService extends Pick<NetworkParts, 'timetables' | 'service'> {
  networkId: number;
  feeds: FeedRecord[];
  date: string;
  period: string;
  settings: RunSettings;
}

export interface Gtfs {
  zip: Uint8Array;
  trips: number;
  notices: Notice[];
}

/** Unlike a table for a spreadsheet, this leaves an id such as +1 as it is, since other files refer to it. */
function cellOf(value: FeedRow[string]): string {
  const text = String(value ?? '');
  return /[",\r\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}

function fileOf(rows: FeedRow[]): Uint8Array {
  const lines = [Object.keys(rows[0]).join(), ...rows.map((row) => Object.values(row).map(cellOf).join())];
  return Buffer.from(`${lines.join('\n')}\n`);
}

export async function gtfsOf(store: Store, edited: EditedService): Promise<Gtfs> {
  const { networkId, feeds, date, timetables, service, settings } = edited;
  const notices = new NoticeLog();
  if (settings.classes.some(({ fares }) => fares === 'feed'))
    notices.add(GTFS_EXPORT_DIFFERS, { text: 'the fares of the feed are not written' });
  const tables = feedTables({
    date,
    timetables,
    places: service.places,
    labels: await loadStopLabels(store, networkId),
    lines: writtenLines(service.lines, parsePeriod(edited.period) as Period, settings.network, notices),
    shapeOf: shapeFinder(store, feeds),
  });
  const files = Object.entries(tables).flatMap(([name, rows]) =>
    rows.length > 0 ? [[`${name}.txt`, fileOf(rows)]] : [],
  );
  return { zip: zipSync(Object.fromEntries(files)), trips: tables.trips.length, notices: notices.list() };
}

/** Makes a stored run's service again from its stored feeds and edits, and writes that as a feed. */
export async function writeGtfs(store: Store, run: RunRecord, out: string): Promise<Gtfs> {
  const { name, date, period, network_id: networkId } = run;
  if (date === null || period === null)
    throw new InputError(`Run ${name} is on a link table, which has no routes or stops to write.`, {
      remedy: 'Name a run on a feed with --run.',
    });
  const settings: RunSettings = JSON.parse(run.settings);
  const [feeds, unheard] = [await feedsOfNetwork(store, networkId), new NoticeLog()];
  const { network, edits = [] } = settings;
  const request = { date, period, network, zones: undefined, baseTripTime: network.tripTime };
  const { timetables, service } = await serviceAndZones(store, feeds, request, unheard);
  const refuse = (cause: string): Error => new InputError(`In run ${name}, ${cause}`, { remedy: 'Run it again.' });
  applyEdits(
    service,
    edits.map((edit) => ({ edit, refuse })),
    unheard,
  );
  const gtfs = await gtfsOf(store, { networkId, feeds, date, period, timetables, service, settings });
  await writeWhole(out, (temporary) => writeFileSync(temporary, gtfs.zip));
  return gtfs;
}
