import { PbfReader } from 'pbf';

const NANODEGREES_PER_STEP = 100;

/** Takes the nodes and ways of a block. Relations, and the tags of nodes, are passed over. */
export interface ElementVisitor {
  /** Coordinates are in ten-millionths of a degree. */
  node(id: number, lon: number, lat: number): void;
  /** `tag` gives the value of a key, and `nodeIds` decodes the way's nodes. Both hold only during the call. */
  way(tag: (key: string) => string | undefined, nodeIds: () => number[]): void;
}

/** One PrimitiveBlock of the format. The field numbers are those of its osmformat.proto. */
class BlockDecoder {
  private readonly pbf: PbfReader;
  private readonly stringAt: number[] = [];
  private readonly strings: string[] = [];
  private granularity: number = 100;
  private latOffset: number = 0;
  private lonOffset: number = 0;

  constructor(
    private readonly bytes: Uint8Array,
    private readonly visitor: ElementVisitor,
  ) {
    this.pbf = new PbfReader(bytes);
  }

  decode(): void {
    const { pbf } = this;
    const groups: number[] = [];
    for (let field = pbf.nextField(); field; field = pbf.nextField()) {
      if (field === 1) this.noteStrings(this.endOf(pbf));
      else if (field === 2) groups.push(pbf.pos);
      else if (field === 17) this.granularity = pbf.readVarint();
      else if (field === 19) this.latOffset = pbf.readVarint(true);
      else if (field === 20) this.lonOffset = pbf.readVarint(true);
    }
    // The scale of coordinates comes after the groups that use it.
    for (const group of groups) {
      const reader = this.readerAt(group);
      const end = this.endOf(reader);
      for (let field = reader.nextField(end); field; field = reader.nextField(end)) {
        if (field === 1) this.plainNode(reader);
        else if (field === 2) this.denseNodes(reader);
        else if (field === 3) this.way(reader);
      }
    }
  }

  private readerAt(position: number): PbfReader {
    const reader = new PbfReader(this.bytes);
    reader.pos = position;
    return reader;
  }

  /** Reads a length. A false one would otherwise have us decode far past the block. */
  private endOf(reader: PbfReader): number {
    const end = reader.readVarint() + reader.pos;
    if (!(end <= this.bytes.length)) throw new RangeError('A length runs past the end of the block.');
    return end;
  }

  private noteStrings(end: number): void {
    const { pbf } = this;
    for (let field = pbf.nextField(end); field; field = pbf.nextField(end)) this.stringAt.push(pbf.pos);
  }

  /** Most strings are names and addresses, which nobody asks for. */
  private string(index: number): string {
    if (index >= this.stringAt.length) throw new RangeError('A tag names a string that the block lacks.');
    if (this.strings[index] === undefined) {
      this.pbf.pos = this.stringAt[index];
      this.strings[index] = Buffer.from(this.pbf.readBytes()).toString();
    }
    return this.strings[index];
  }

  private visitNode(id: number, lon: number, lat: number): void {
    this.visitor.node(
      id,
      Math.round((this.lonOffset + this.granularity * lon) / NANODEGREES_PER_STEP),
      Math.round((this.latOffset + this.granularity * lat) / NANODEGREES_PER_STEP),
    );
  }

  private plainNode(reader: PbfReader): void {
    let [id, lon, lat] = [0, 0, 0];
    const end = this.endOf(reader);
    for (let field = reader.nextField(end); field; field = reader.nextField(end)) {
      if (field === 1) id = reader.readSVarint();
      else if (field === 8) lat = reader.readSVarint();
      else if (field === 9) lon = reader.readSVarint();
    }
    this.visitNode(id, lon, lat);
  }

  private denseNodes(reader: PbfReader): void {
    const starts: number[] = [];
    const end = this.endOf(reader);
    for (let field = reader.nextField(end); field; field = reader.nextField(end)) starts[field] = reader.pos;
    if (starts[1] === undefined) return;
    const [ids, lats, lons] = [1, 8, 9].map((field) => this.readerAt(starts[field]));
    const [idsEnd, latsEnd, lonsEnd] = [ids, lats, lons].map((column) => this.endOf(column));
    for (let id = 0, lon = 0, lat = 0; ids.pos < idsEnd; ) {
      id += ids.readSVarint();
      lon += lons.readSVarint();
      lat += lats.readSVarint();
      this.visitNode(id, lon, lat);
    }
    if (lats.pos !== latsEnd || lons.pos !== lonsEnd) throw new RangeError('Nodes and coordinates differ in number.');
  }

  private way(reader: PbfReader): void {
    const [keys, values]: number[][] = [[], []];
    let nodesAt = -1;
    const end = this.endOf(reader);
    for (let field = reader.nextField(end); field; field = reader.nextField(end)) {
      if (field === 8) nodesAt = reader.pos;
      else if (field === 2 || field === 3) {
        const listEnd = reader.type === 2 ? this.endOf(reader) : reader.pos + 1;
        while (reader.pos < listEnd) (field === 2 ? keys : values).push(reader.readVarint());
      }
    }
    if (nodesAt < 0) return;
    const tag = (key: string): string | undefined => {
      for (let at = 0; at < keys.length; at++) if (this.string(keys[at]) === key) return this.string(values[at]);
      return undefined;
    };
    this.visitor.way(tag, () => this.runningSums(nodesAt));
  }

  private runningSums(position: number): number[] {
    const { pbf } = this;
    pbf.pos = position;
    const sums: number[] = [];
    for (let end = this.endOf(pbf), sum = 0; pbf.pos < end; sums.push(sum)) sum += pbf.readSVarint();
    return sums;
  }
}

/** Throws a plain error at bytes that are no such block. */
export function visitElements(block: Uint8Array, visitor: ElementVisitor): void {
  new BlockDecoder(block, visitor).decode();
}
