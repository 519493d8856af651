import { zlibSync } from 'fflate';
import { PbfWriter } from 'pbf';

export type OsmNode = [id: number, lat: number, lon: number];

export interface OsmWay {
  tags: Record<string, string>;
  nodes: number[];
}

const PER_BLOCK = 8000;

function message(write: (pbf: PbfWriter) => void): Uint8Array {
  const pbf = new PbfWriter();
  write(pbf);
  return pbf.finish();
}

function changes(values: number[]): number[] {
  return values.map((value, at) => value - (values[at - 1] ?? 0));
}

/** A block as it lies in the file. It is packed in JavaScript, which gives the same bytes on every machine. */
export function framed(type: string, block: Uint8Array): Buffer {
  const blob = message((pbf) => {
    pbf.writeVarintField(2, block.length);
    pbf.writeBytesField(3, zlibSync(block));
  });
  const header = message((pbf) => {
    pbf.writeStringField(1, type);
    pbf.writeVarintField(3, blob.length);
  });
  const length = Buffer.alloc(4);
  length.writeUInt32BE(header.length);
  return Buffer.concat([length, header, blob]);
}

function dataBlock(strings: string[], group: Uint8Array): Buffer {
  const table = message((pbf) => {
    for (const text of strings) pbf.writeStringField(1, text);
  });
  const block = message((pbf) => {
    pbf.writeBytesField(1, table);
    pbf.writeBytesField(2, group);
  });
  return framed('OSMData', block);
}

export function nodeBlock(nodes: OsmNode[]): Buffer {
  const dense = message((pbf) => {
    pbf.writePackedSVarint(1, changes(nodes.map(([id]) => id)));
    pbf.writePackedSVarint(8, changes(nodes.map(([, lat]) => Math.round(lat * 1e7))));
    pbf.writePackedSVarint(9, changes(nodes.map(([, , lon]) => Math.round(lon * 1e7))));
  });
  return dataBlock(
    [''],
    message((pbf) => pbf.writeBytesField(2, dense)),
  );
}

export function wayBlock(ways: OsmWay[], firstId: number = 1): Buffer {
  const strings = [...new Set(['', ...ways.flatMap(({ tags }) => Object.entries(tags).flat())])];
  const numbered = (texts: string[]): number[] => texts.map((text) => strings.indexOf(text));
  const group = message((outer) => {
    for (const [at, { tags, nodes }] of ways.entries()) {
      const way = message((pbf) => {
        pbf.writeVarintField(1, firstId + at);
        pbf.writePackedVarint(2, numbered(Object.keys(tags)));
        pbf.writePackedVarint(3, numbered(Object.values(tags)));
        pbf.writePackedSVarint(8, changes(nodes));
      });
      outer.writeBytesField(3, way);
    }
  });
  return dataBlock(strings, group);
}

export function headerBlock(features: string[] = ['OsmSchema-V0.6', 'DenseNodes']): Buffer {
  const header = message((pbf) => {
    for (const feature of features) pbf.writeStringField(4, feature);
  });
  return framed('OSMHeader', header);
}

function* inBlocks<T>(items: Iterable<T>): Generator<T[]> {
  let block: T[] = [];
  for (const item of items) {
    if (block.push(item) < PER_BLOCK) continue;
    yield block;
    block = [];
  }
  if (block.length > 0) yield block;
}

/** The bytes of an .osm.pbf file. */
export function osmPbf(nodes: Iterable<OsmNode>, ways: Iterable<OsmWay>): Buffer {
  const nodeBlocks = Array.from(inBlocks(nodes), (block) => nodeBlock(block));
  const wayBlocks = Array.from(inBlocks(ways), (block, at) => wayBlock(block, 1 + at * PER_BLOCK));
  return Buffer.concat([headerBlock(), ...nodeBlocks, ...wayBlocks]);
}
