import { PbfReader, PbfWriter } from 'pbf';
import type { StreetMap } from '../model/streets.js';

/** Each list is its length and then the change from each number to the next, which mostly takes two bytes. */
export function packStreets({ lon, lat, firstOfWay, kind, node }: StreetMap): Uint8Array {
  const pbf = new PbfWriter();
  for (const list of [lon, lat, firstOfWay, kind, node]) {
    pbf.writeVarint(list.length);
    for (let at = 0; at < list.length; at++) pbf.writeSVarint(list[at] - (at > 0 ? list[at - 1] : 0));
  }
  return pbf.finish();
}

export function unpackStreets(bytes: Uint8Array): StreetMap {
  const pbf = new PbfReader(bytes);
  const next = (): Int32Array => {
    const list = new Int32Array(pbf.readVarint());
    for (let at = 0; at < list.length; at++) list[at] = pbf.readSVarint() + (at > 0 ? list[at - 1] : 0);
    return list;
  };
  return { lon: next(), lat: next(), firstOfWay: next(), kind: next(), node: next() };
}
