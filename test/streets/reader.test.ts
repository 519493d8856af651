import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { createOSMStream } from 'osm-pbf-parser-node';
import { expect, test } from 'vitest';
import { framed, headerBlock, nodeBlock, type OsmNode, osmPbf, wayBlock } from '../../scripts/sample/osm-pbf.js';
import { InputError } from '../../src/index.js';
import type { StreetMap } from '../../src/model/streets.js';
import { Area } from '../../src/streets/area.js';
import { packStreets, unpackStreets } from '../../src/streets/packing.js';
import { readStreets } from '../../src/streets/read-streets.js';
import { isWalkable } from '../../src/streets/walkable.js';
import { scratch } from '../support/scratch.js';
import { BANKS, extractOf, pointAt } from './support.js';

const NEAR = new Area().widened([pointAt([0, 0])], 5000);
const read = (bytes: Uint8Array, area = NEAR) =>
  readStreets(join(scratch({ file: bytes }), 'file'), 'town.osm.pbf', area);

function waysOf({ kind, firstOfWay, node, lon, lat }: StreetMap) {
  return [...kind.keys()].map((way) =>
    [...node.subarray(firstOfWay[way], firstOfWay[way + 1])].map((at) => [lon[at], lat[at]]),
  );
}

/** The same from another parser, which shares no code with ours. */
async function waysByJudge(file: string) {
  const [nodes, ways] = [new Map<number, number[]>(), [] as number[][]];
  for await (const item of createOSMStream(file) as AsyncIterable<Record<string, never>>) {
    if (item.type === 'node')
      nodes.set(
        item.id,
        [item.lon, item.lat].map((degrees) => Math.round(degrees * 1e7)),
      );
    const tags: Record<string, string> = item.tags ?? {};
    if (item.type === 'way' && (tags.highway || tags.waterway)) ways.push(item.refs);
  }
  return ways.map((ids) => ids.map((id) => nodes.get(id)));
}

test.each(['data/sample/streets.osm.pbf', 'test/streets/by-osmium.osm.pbf', 'test/streets/by-osmium-plain.osm.pbf'])(
  '%s has the ways that an independent parser finds',
  async (file) => {
    const area = new Area().widened(
      [
        { lat: 54.2, lon: 2.6 },
        { lat: -33.4, lon: -70.6 },
      ],
      20_000,
    );
    const { map } = await readStreets(file, file, area);
    // The judge reads only packed blocks, so it is given the plain file's twin.
    const expected = await waysByJudge(file.replace('-plain', ''));
    expect(expected.length).toBeGreaterThan(2);
    expect(waysOf(map)).toEqual(expected);
    expect(unpackStreets(packStreets(map))).toEqual(map);
  },
);

test.each([
  ['highway=residential oneway=yes', true],
  ['highway=steps', true],
  ['railway=platform', true],
  ['public_transport=platform', true],
  ['railway=rail foot=yes', false],
  ['highway=motorway', false],
  ['highway=motorway_link', false],
  ['highway=busway', false],
  ['highway=construction', false],
  ['highway=proposed sidewalk=both', false],
  ['highway=trunk foot=no', false],
  ['highway=service access=private', false],
  ['highway=service access=no foot=yes', true],
  ['highway=motorway foot=yes', true],
  ['highway=busway sidewalk=right', true],
  ['highway=busway sidewalk=no', false],
])('%s can be walked: %s', (text, expected) => {
  const tags = new Map(text.split(' ').map((tag) => tag.split('=') as [string, string]));
  expect(isWalkable((key) => tags.get(key))).toBe(expected);
});

test('only the ways near the area are kept, and a way is cut where a node is missing', async () => {
  const { map } = await read(extractOf('highway=path: 0,0 100,0\nhighway=path: 50000,0 50100,0'));
  expect(waysOf(map)).toHaveLength(1);
  const nodes = [1, 2, 4, 5].map((id): OsmNode => [id, id / 1000, 20]);
  const cut = await read(osmPbf(nodes, [{ tags: { highway: 'path' }, nodes: [1, 2, 3, 4, 5] }]));
  expect(waysOf(cut.map).map((way) => way.map(([, lat]) => lat / 1e4))).toEqual([
    [1, 2],
    [4, 5],
  ]);
});

test('nodes may come in any order, and after their ways', async () => {
  const nodes = [7, -3, 2 ** 40].map((id, at): OsmNode => [id, at / 1000, 20]);
  const way = wayBlock([{ tags: { highway: 'path' }, nodes: [2 ** 40, 7, -3] }]);
  const { map } = await read(Buffer.concat([headerBlock(), way, nodeBlock(nodes)]));
  expect(waysOf(map)).toEqual([[2e4, 0, 1e4].map((lat) => [2e8, lat])]);
});

test.each([
  ['an empty file', () => Buffer.alloc(0), /not an OpenStreetMap extract/],
  ['XML', () => Buffer.from('<?xml version="1.0"?><osm></osm>'), /not an OpenStreetMap extract/],
  ['a file cut short', () => extractOf(BANKS).subarray(0, -9), /damaged at byte \d+: the file ends/],
  ['a history file', () => headerBlock(['HistoricalInformation']), /needs "HistoricalInformation"/],
  ['a file of buildings', () => extractOf('building=yes: 0,0 9,0 9,9 0,0'), /no way that can be walked/],
  [
    'a block of nonsense',
    () => Buffer.concat([headerBlock(), framed('OSMData', Buffer.from([18, 99, 1]))]),
    /cannot be decoded/,
  ],
  [
    'a block that unpacks to too much',
    () => Buffer.concat([headerBlock(), framed('OSMData', Buffer.alloc(2 ** 25 + 1))]),
    /32 MiB/,
  ],
])('%s is refused by name', async (_, bytes, message) => {
  const error = await read(bytes()).catch((thrown) => thrown);
  expect(error).toBeInstanceOf(InputError);
  expect(error.message).toMatch(message);
  expect(error.file).toBe('town.osm.pbf');
});

test('a changed byte anywhere gives streets or a clear refusal', async () => {
  // Its blocks are not packed, so no checksum catches the change before the decoder meets it.
  const whole = readFileSync('test/streets/by-osmium-plain.osm.pbf');
  const area = new Area().widened([{ lat: -33.4, lon: -70.6 }], 5000);
  const holds = async (at: number, value: number) => {
    const outcome = await read(Buffer.from(whole).fill(value, at, at + 1), area).catch((error) => error);
    return outcome instanceof InputError || outcome.map.node.length >= 0;
  };
  await fc.assert(fc.asyncProperty(fc.nat(whole.length - 1), fc.nat(255), holds), { seed: 7, numRuns: 200 });
});
