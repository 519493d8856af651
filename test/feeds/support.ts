import { join } from 'node:path';
import { zipSync } from 'fflate';
import { writing } from '../../src/db/file/writer.js';
import { TABLE_NAMES } from '../../src/feeds/feed-files.js';
import type { FeedSettings } from '../../src/model/settings/feeds.js';
import { type ImportedFeed, type ImportOptions, importFeeds } from '../../src/workflows/feeds/import-feeds.js';
import { emptyDatabase, rowsIn } from '../support/database.js';
import { scratch } from '../support/scratch.js';

export type Files = Record<string, string | Uint8Array>;

/** A clean feed that uses every table. */
export const FEED = {
  'agency.txt': 'agency_id,agency_name,agency_url,agency_timezone\nT,Town Transit,https://example.org,Europe/Paris\n',
  'stops.txt':
    'stop_id,stop_name,stop_lat,stop_lon\nA,Gare de l’Été,10.5,20.25\nB,Bjørnå,10.52,20.25\n007,"Market, East",10.54,-20.123456789\n',
  'routes.txt':
    'route_id,agency_id,route_short_name,route_long_name,route_type,route_color\nR,T,1,High Street,700,009933\n',
  'trips.txt': 'route_id,service_id,trip_id,direction_id,shape_id\nR,W,t1,0,s\nR,W,t2,1,\n',
  'stop_times.txt': `trip_id,arrival_time,departure_time,stop_id,stop_sequence
t1,08:00:00,08:00:00,A,1
t1,,,B,2
t1,08:10:00,08:11:00,007,3
t2,20:05:00,20:05:00,B,1
t2,25:10:00,25:10:00,A,2
`,
  'calendar.txt':
    'service_id,monday,tuesday,wednesday,thursday,friday,saturday,sunday,start_date,end_date\nW,1,1,1,1,1,0,0,20260102,20261231\n',
  'calendar_dates.txt': 'service_id,date,exception_type\nW,20260501,2\n',
  'frequencies.txt': 'trip_id,start_time,end_time,headway_secs\nt1,07:00:00,13:00:00,1200\n',
  'transfers.txt': 'from_stop_id,to_stop_id,transfer_type,min_transfer_time\nA,B,2,90\n',
  'shapes.txt':
    'shape_id,shape_pt_lat,shape_pt_lon,shape_pt_sequence\ns,10.52,20.25,2\ns,10.5,20.2500004,1\nunused,1,1,1\n',
};

export function renamed(files: Files, rename: (name: string) => string): Files {
  return Object.fromEntries(Object.entries(files).map(([name, content]) => [rename(name), content]));
}

export function zip(files: Files, mtime = new Date(2026, 0, 1)) {
  const entries = Object.entries(files).map(([name, content]) => [name, Buffer.from(content)]);
  return Buffer.from(zipSync(Object.fromEntries(entries), { mtime }));
}

export function codesOf(feed: ImportedFeed) {
  return [...feed.notices, ...feed.sourceNotices].map((notice) => notice.code).sort();
}

/** A project database in a scratch folder that holds the given files. */
export function project(files: Files = {}) {
  const folder = scratch(files);
  const path = join(folder, 'project.db');
  const query = (sql: string) => rowsIn(path, sql);
  const add = (feeds: (string | FeedSettings)[], options?: ImportOptions) => {
    const settings = feeds
      .map((feed) => (typeof feed === 'string' ? { source: feed } : feed))
      .map((feed) => (/^(http|\$)/.test(feed.source) ? feed : { ...feed, source: join(folder, feed.source) }));
    return writing(path, (store) => importFeeds(store, settings, options));
  };
  /** Every stored row of a feed, without its id. */
  const tables = ({ feedId }: ImportedFeed) =>
    Object.fromEntries(
      TABLE_NAMES.map((name) => [
        name,
        query(`SELECT * FROM gtfs_${name} WHERE feed_id = ${feedId}`).map((row) => row.slice(1)),
      ]),
    );
  return { folder, path, query, add, tables };
}

/** Imports the clean feed with some files changed, or removed by `undefined`. */
export async function importChanged(
  changes: Record<string, string | Uint8Array | undefined>,
  settings: Partial<FeedSettings> = {},
) {
  const files = Object.fromEntries(
    Object.entries({ ...FEED, ...changes }).filter(([, content]) => content !== undefined),
  ) as Files;
  const { folder, add, tables } = project(renamed(files, (name) => `feed/${name}`));
  emptyDatabase(folder, 'project.db');
  const [feed] = await add([{ source: 'feed', ...settings }]);
  const where = (code: string) =>
    feed.notices.find((notice) => notice.code === code)?.examples.map(({ file, line }) => `${file}:${line}`);
  return { feed, tables: tables(feed), codes: codesOf(feed), where };
}

export const TABLES = {
  agency: [['T', 'Town Transit', 'Europe/Paris']],
  stops: [
    ['007', null, 'Market, East', 10.54, -20.123456789, null, null],
    ['A', null, 'Gare de l’Été', 10.5, 20.25, null, null],
    ['B', null, 'Bjørnå', 10.52, 20.25, null, null],
  ],
  routes: [['R', 'T', '1', 'High Street', 700, '009933']],
  trips: [
    ['t1', 'R', 'W', null, 0, null, 's'],
    ['t2', 'R', 'W', null, 1, null, null],
  ],
  stop_times: [
    ['t1', 1, 'A', 28800, 28800, null, null],
    ['t1', 2, 'B', null, null, null, null],
    ['t1', 3, '007', 29400, 29460, null, null],
    ['t2', 1, 'B', 72300, 72300, null, null],
    ['t2', 2, 'A', 90600, 90600, null, null],
  ],
  calendar: [['W', 1, 1, 1, 1, 1, 0, 0, '2026-01-02', '2026-12-31']],
  calendar_dates: [['W', '2026-05-01', 2]],
  frequencies: [['t1', 25200, 46800, 1200, null]],
  transfers: [['A', 'B', null, null, null, null, 2, 90]],
  shapes: [['s', '[[20.25,10.5],[20.25,10.52]]']],
};
