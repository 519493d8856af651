import { NumberList } from './number-list.js';

/** Nodes of an extract, found by their OpenStreetMap ids. */
export class HeldNodes {
  readonly lon: NumberList<Int32Array> = new NumberList<Int32Array>(Int32Array);
  readonly lat: NumberList<Int32Array> = new NumberList<Int32Array>(Int32Array);
  private readonly ids: NumberList<Float64Array> = new NumberList<Float64Array>(Float64Array);
  private isSorted: boolean = true;
  private lastFound: number = 0;

  get count(): number {
    return this.ids.length;
  }

  add(id: number, lon: number, lat: number): void {
    if (id < this.ids.values[Math.max(0, this.count - 1)]) this.isSorted = false;
    this.ids.push(id);
    this.lon.push(lon);
    this.lat.push(lat);
  }

  /** A node's position in `lon` and `lat`, or -1. Adding nodes may move it. */
  find(id: number): number {
    if (!this.isSorted) this.sort();
    const ids = this.ids.values;
    // The nodes of a way were often drawn, and so numbered, one after another.
    if (this.lastFound + 1 < this.count && ids[this.lastFound + 1] === id && ids[this.lastFound] !== id) {
      return ++this.lastFound;
    }
    let low = 0;
    for (let high = this.count; low < high; ) {
      const middle = (low + high) >>> 1;
      if (ids[middle] < id) low = middle + 1;
      else high = middle;
    }
    if (low === this.count || ids[low] !== id) return -1;
    this.lastFound = low;
    return low;
  }

  private sort(): void {
    const ids = this.ids.finish();
    const order = Int32Array.from(ids, (_, at) => at).sort((a, b) => ids[a] - ids[b]);
    for (const { values } of [this.lon, this.lat, this.ids]) values.set(Float64Array.from(order, (at) => values[at]));
    this.isSorted = true;
  }
}
