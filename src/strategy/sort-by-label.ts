/** Sorts stops by rising label in about linear time: into as many bins as stops, then by insertion. */
export function sortByLabel(stops: Int32Array, label: Float64Array): void {
  const count = stops.length;
  let highest = Number.MIN_VALUE;
  for (let at = 0; at < count; at++) highest = Math.max(highest, label[stops[at]]);
  const unsorted = stops.slice();
  const bins = unsorted.map((stop) => (label[stop] / highest) * (count - 1));
  const next = new Int32Array(count + 1);
  for (let at = 0; at < count; at++) next[bins[at] + 1]++;
  for (let bin = 0; bin < count; bin++) next[bin + 1] += next[bin];
  for (let at = 0; at < count; at++) stops[next[bins[at]]++] = unsorted[at];
  for (let at = 1; at < count; at++) {
    const stop = stops[at];
    let to = at;
    for (; to > 0 && label[stops[to - 1]] > label[stop]; to--) stops[to] = stops[to - 1];
    stops[to] = stop;
  }
}
