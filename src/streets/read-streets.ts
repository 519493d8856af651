import { stat } from 'node:fs/promises';
import { damaged, dataBlocks } from '../formats/osm/blocks.js';
import { type ElementVisitor, visitElements } from '../formats/osm/elements.js';
import { InputError } from '../model/errors.js';
import type { Supervision } from '../model/progress.js';
import { STEPS_PER_DEGREE, type StreetMap, WAY } from '../model/streets.js';
import { formatNumber } from '../model/text/wording.js';
import type { Area } from './area.js';
import type { Box } from './cells.js';
import { HeldNodes } from './held-nodes.js';
import { NumberList } from './number-list.js';
import { kindOfWay } from './walkable.js';

/** Of nodes in the area, buildings included, and of points of the ways kept. Each takes 20 bytes. */
const MOST_HELD = 60_000_000;
/** So many nodes outside the area are held too, for a sketch of a map whose long straight ways only pass through. */
const SPARE_NODES = 100_000;
/** No street runs a whole degree without a node. */
const LONGEST_STEPS: number = STEPS_PER_DEGREE;

export const CUT_IT_DOWN =
  'Cut it down with `osmium extract`, or `osmium tags-filter FILE w/highway w/railway=platform`.';

export interface ReadStreets {
  map: StreetMap;
  /** Of all the extract's nodes, kept or not. */
  bounds: Box;
}

/** Keeps the parts of walkable ways and rivers that lie in an area. A way is cut where one of its nodes is missing. */
class Cropper implements ElementVisitor {
  readonly bounds: Box = [Infinity, Infinity, -Infinity, -Infinity];
  hasStreets: boolean = false;
  hasLateNodes: boolean = false;
  private hasWays: boolean = false;
  private readonly kinds: NumberList<Int32Array> = new NumberList<Int32Array>(Int32Array);
  private readonly held: HeldNodes = new HeldNodes();
  private readonly firstOfWay: NumberList<Int32Array> = new NumberList<Int32Array>(Int32Array);
  private readonly points: NumberList<Int32Array> = new NumberList<Int32Array>(Int32Array);
  private spare: number = SPARE_NODES;

  constructor(private readonly area: Area) {}

  get size(): number {
    return Math.max(this.held.count, this.points.length);
  }

  node(id: number, lon: number, lat: number): void {
    if (!(Math.abs(lon) <= 180 * STEPS_PER_DEGREE && Math.abs(lat) <= 90 * STEPS_PER_DEGREE)) return;
    const { bounds } = this;
    if (lon < bounds[0]) bounds[0] = lon;
    if (lat < bounds[1]) bounds[1] = lat;
    if (lon > bounds[2]) bounds[2] = lon;
    if (lat > bounds[3]) bounds[3] = lat;
    this.hasLateNodes = this.hasWays;
    if (this.area.holds(lon, lat) || this.spare-- > 0) this.held.add(id, lon, lat);
  }

  way(tag: (key: string) => string | undefined, nodeIds: () => number[]): void {
    const kind = kindOfWay(tag);
    if (kind === null) return;
    this.hasWays = true;
    this.hasStreets ||= kind !== WAY.river;
    if (this.hasLateNodes) return;
    let last = -1;
    let isOpen = false;
    for (const id of nodeIds()) {
      const node = this.held.find(id);
      if (node === last) continue;
      const isKept = last >= 0 && node >= 0 && this.keeps(last, node);
      if (isKept && !isOpen) {
        this.firstOfWay.push(this.points.length);
        this.kinds.push(kind);
        this.points.push(last);
      }
      if (isKept) this.points.push(node);
      isOpen = isKept;
      last = node;
    }
  }

  /** Forgets the ways, so that they can be read again once all nodes are known. */
  waysAgain(): ElementVisitor {
    this.firstOfWay.length = this.kinds.length = this.points.length = 0;
    this.hasLateNodes = false;
    return { node: () => undefined, way: (tag, nodeIds) => this.way(tag, nodeIds) };
  }

  /** Numbers the nodes in the order in which ways use them, which keeps neighbours close in memory. */
  finish(): StreetMap {
    const numbers = new Int32Array(this.held.count).fill(-1);
    const used = new NumberList<Int32Array>(Int32Array);
    const node = this.points.finish().map((held) => {
      if (numbers[held] < 0) {
        numbers[held] = used.length;
        used.push(held);
      }
      return numbers[held];
    });
    this.firstOfWay.push(node.length);
    const [lon, lat] = [this.held.lon, this.held.lat].map(({ values }) => used.finish().map((held) => values[held]));
    return { lon, lat, firstOfWay: this.firstOfWay.finish(), kind: this.kinds.finish(), node };
  }

  private keeps(from: number, to: number): boolean {
    const lon = this.held.lon.values;
    const lat = this.held.lat.values;
    if (Math.max(Math.abs(lon[from] - lon[to]), Math.abs(lat[from] - lat[to])) > LONGEST_STEPS) return false;
    return this.area.holds(lon[to], lat[to]) || this.area.meets(lon[from], lat[from], lon[to], lat[to]);
  }
}

/** Streams an .osm.pbf file, and keeps its walkable ways in an area. `file` names it in errors. */
export async function readStreets(
  path: string,
  file: string,
  area: Area,
  { signal, onProgress }: Supervision = {},
): Promise<ReadStreets> {
  const cropper = new Cropper(area);
  const { size } = await stat(path);
  const pass = async (visitor: ElementVisitor): Promise<void> => {
    for await (const { bytes, start, end } of dataBlocks(path, file)) {
      signal?.throwIfAborted();
      try {
        visitElements(bytes, visitor);
      } catch {
        throw damaged(file, start, 'a block cannot be decoded');
      }
      if (cropper.size > MOST_HELD) {
        const cause = `The extract has over ${formatNumber(MOST_HELD)} nodes near the stops and zones.`;
        throw new InputError(cause, { file, remedy: CUT_IT_DOWN });
      }
      onProgress?.({ step: 'Reading the streets', done: end, total: size });
    }
  };
  await pass(cropper);
  if (cropper.hasLateNodes) await pass(cropper.waysAgain());
  if (cropper.hasStreets && Number.isFinite(cropper.bounds[0]))
    return { map: cropper.finish(), bounds: cropper.bounds };
  throw new InputError(`The extract has no ${cropper.hasStreets ? 'nodes' : 'way that can be walked'}.`, {
    file,
    remedy: 'It may be cut short or filtered. It needs the ways with a `highway` tag, and their nodes.',
  });
}
