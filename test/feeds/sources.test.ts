import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { importGtfs } from 'gtfs';
import { expect, onTestFinished, test, vi } from 'vitest';
import { connect } from '../../src/db/file/driver.js';
import { InputError } from '../../src/model/errors.js';
import { scratch, writeFiles } from '../support/scratch.js';
import { codesOf, FEED, project, renamed, TABLES, zip } from './support.js';

const OTHER_FEED = { ...FEED, 'agency.txt': FEED['agency.txt'].replace('Town', 'County') };

function ownTempFolder() {
  const folder = scratch();
  for (const name of ['TMPDIR', 'TEMP']) vi.stubEnv(name, folder);
  onTestFinished(() => void vi.unstubAllEnvs());
  return folder;
}

test('a feed is found in a sub-folder of a zip, in any letter case, beside litter', async () => {
  const files = {
    ...renamed(FEED, (name) => `export\\GTFS\\${name.toUpperCase()}`),
    'readme.txt': 'Hello',
    '__MACOSX/export/._stop_times.txt': 'x',
  };
  const { add, tables } = project({ 'town.zip': zip(files) });
  const [feed] = await add(['town.zip']);
  expect([feed.name, tables(feed), codesOf(feed)]).toEqual([
    'town',
    TABLES,
    ['feed_file_renamed', 'feed_in_sub_folder'],
  ]);
});

test('a zip of zips is several feeds, with clashing ids kept apart', async () => {
  const { add, tables } = project({
    'all.zip': zip({ '1/gtfs.zip': zip(FEED), 'rail/gtfs.zip': zip(OTHER_FEED), 'maps.zip': zip({ 'a.pdf': '' }) }),
  });
  const feeds = await add(['all.zip']);
  expect(feeds.map((feed) => [feed.name, tables(feed).agency[0][1], tables(feed).stops])).toEqual([
    ['1', 'Town Transit', TABLES.stops],
    ['rail', 'County Transit', TABLES.stops],
  ]);
  expect((await add(['all.zip'])).map((feed) => [feed.name, feed.reused])).toEqual([
    ['1', true],
    ['rail', true],
  ]);
});

test('an old copy inside a feed is not read, and a notice says so', async () => {
  const { add, tables } = project({ 'town.zip': zip({ ...FEED, ...renamed(OTHER_FEED, (name) => `old/${name}`) }) });
  expect((await add(['town.zip'])).map((feed) => [tables(feed), codesOf(feed)])).toEqual([
    [TABLES, ['feed_file_ignored']],
  ]);
});

test('a database made by node-gtfs gives the tables of its zip', async () => {
  const { add, tables, folder } = project({ 'town.zip': zip(FEED) });
  const db = connect(join(folder, 'town.sqlite'));
  await importGtfs({ db, agencies: [{ path: join(folder, 'town.zip') }], verbose: false });
  db.close();
  const [feed] = await add(['town.sqlite']);
  expect([feed.name, tables(feed), codesOf(feed)]).toEqual(['town', TABLES, []]);
});

test('default names are made unique, given ones must be, and the same feed twice is reported', async () => {
  const { add } = project({ 'a/gtfs.zip': zip(FEED), 'b/gtfs.zip': zip(FEED) });
  const feeds = await add(['a/gtfs.zip', 'b/gtfs.zip']);
  expect(feeds.map((feed) => [feed.name, codesOf(feed)])).toEqual([
    ['gtfs', []],
    ['gtfs-2', ['feed_repeated']],
  ]);
  await expect(add(['a', 'b'].map((folder) => ({ source: `${folder}/gtfs.zip`, name: 'bus' })))).rejects.toThrow(
    'Two feeds are named "bus"',
  );
});

test('a feed is reused by its content and the settings that read it', async () => {
  const untidy = { ...FEED, 'stops.txt': `${FEED['stops.txt']}A,Again,1,1\n` };
  const { add, folder, query } = project({ 'town.zip': zip(untidy) });
  const night = async (files: Record<string, Uint8Array>, encoding?: string) => {
    writeFiles(folder, files);
    const [feed] = await add([{ source: 'town.zip', encoding }]);
    return [feed.feedId, feed.reused, codesOf(feed)];
  };
  expect(await night({})).toEqual([1, false, ['duplicate_key']]);
  expect(await night({})).toEqual([1, true, ['duplicate_key']]);
  expect(await night({ 'town.zip': zip({ ...untidy, 'feed_info.txt': 'new' }, new Date(2026, 5, 5)) })).toEqual([
    1,
    true,
    ['duplicate_key'],
  ]);
  expect(await night({}, 'cp1250')).toEqual([2, false, ['duplicate_key']]);
  expect(await night({ 'town.zip': zip(FEED) })).toEqual([3, false, []]);
  expect(await night({ 'town.zip': zip(untidy) })).toEqual([1, true, ['duplicate_key']]);
  expect(query('SELECT count(*) FROM feeds WHERE last_used_at > created_at')).toEqual([[1]]);
});

function corrupted() {
  const bytes = zip(FEED);
  bytes[bytes.indexOf('stop_times.txt') + 40] ^= 0xff;
  return bytes;
}

test.each([
  ['a web page', '<!DOCTYPE html><p>Sign in', /web page/],
  ['an empty file', '', /is empty/],
  ['half a zip', zip(FEED).subarray(0, 500), /damaged or incomplete/],
  ['a corrupted zip', corrupted(), /stop_times.txt: The zip is damaged/],
  ['a zip of something else', zip({ 'a.txt': 'a' }), /no stop_times.txt/],
  ['a zip bomb', zip({ ...FEED, 'stop_times.txt': new Uint8Array(40_000_000) }), /zip bomb/],
  ['deep nesting', zip({ 'a.zip': zip({ 'b.zip': zip({ 'c.zip': zip(FEED) }) }) }), /nested over 3 deep/],
])('%s is refused, and neither it nor the feed beside it is stored', async (_, content, message) => {
  const { add, path } = project({ 'good.zip': zip(FEED), 'bad.zip': content });
  const temp = ownTempFolder();
  const error = await add(['good.zip', 'bad.zip']).catch((thrown) => thrown);
  expect(error).toBeInstanceOf(InputError);
  expect(error.message).toMatch(message);
  expect([existsSync(path), readdirSync(temp)]).toEqual([false, []]);
});

test('a missing source is named', async () => {
  await expect(project().add(['gone.zip'])).rejects.toThrow(/gone.zip: There is no such file/);
});

test('names in a zip decide nothing about where files are written', async () => {
  const { add, folder } = project({ 'town.zip': zip({ '../../escaped.zip': zip(FEED), '../../escaped.txt': 'x' }) });
  const temp = ownTempFolder();
  expect(await add(['town.zip'])).toHaveLength(1);
  expect([readdirSync(temp), readdirSync(folder).sort()]).toEqual([[], ['project.db', 'town.zip']]);
});

test('a stopped import stores nothing and leaves no files', async () => {
  const { add, path } = project({ 'town.zip': zip(FEED) });
  const temp = ownTempFolder();
  const stop = new AbortController();
  const onProgress = ({ done }: { done: number }) => void (done > 0 && stop.abort(new Error('Stopped')));
  await expect(add(['town.zip'], { signal: stop.signal, onProgress })).rejects.toThrow('Stopped');
  expect([existsSync(path), readdirSync(temp)]).toEqual([false, []]);
});

test('the files of a killed import go with the next one, but not while it lives', async () => {
  const { add, folder } = project({ 'town.zip': zip(FEED) });
  const temp = ownTempFolder();
  const script = `
    const { writing } = await import('#dist/src/db/file/writer.js');
    const { importFeeds } = await import('#dist/src/workflows/feeds/import-feeds.js');
    const { writeSync } = await import('node:fs');
    const hang = ({ done }) => done > 0 && writeSync(1, 'staged') && Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0);
    await writing(process.argv[1], (store) => importFeeds(store, [{ source: process.argv[2] }], { onProgress: hang }));`;
  const child = spawn(process.execPath, [
    '--input-type=module',
    '-e',
    script,
    join(folder, 'other.db'),
    join(folder, 'town.zip'),
  ]);
  onTestFinished(() => void child.kill('SIGKILL'));
  await once(child.stdout, 'data');
  await add(['town.zip']);
  expect(readdirSync(temp)).toHaveLength(1);
  child.kill('SIGKILL');
  await once(child, 'exit');
  await add(['town.zip']);
  expect(readdirSync(temp)).toEqual([]);
});
