const COORDINATE_STEPS = 2 ** 26;
const MOST_MEMBERS = 2 ** 26;

/** The axis along which the members are most spread, where it starts, and its length. */
function widestAxis(points: Float64Array, members: Int32Array): { axis: number; least: number; width: number } {
  let widest = { axis: 0, least: 0, width: 0 };
  for (let axis = 0; axis < 3; axis++) {
    let least = Infinity;
    let most = -Infinity;
    for (let at = 0; at < members.length; at++) {
      const coordinate = points[3 * members[at] + axis];
      if (coordinate < least) least = coordinate;
      if (coordinate > most) most = coordinate;
    }
    if (most - least > widest.width) widest = { axis, least, width: most - least };
  }
  return widest;
}

/**
 * Reorders the numbers of some points, each of three coordinates, so that every run of `groupSize` lies close
 * together. It halves them again and again across their widest axis, as a k-d tree does.
 */
export function sortIntoNeighbours(points: Float64Array, members: Int32Array, groupSize: number): Int32Array {
  if (members.length <= groupSize) return members;
  const { axis, least, width } = widestAxis(points, members);
  // A coordinate and its member in one number, since numbers sort many times faster with no comparator.
  const keys = new Float64Array(members.length);
  for (let at = 0; at < keys.length; at++) {
    const step = Math.floor(((points[3 * members[at] + axis] - least) / width) * COORDINATE_STEPS) || 0;
    keys[at] = step * MOST_MEMBERS + members[at];
  }
  keys.sort();
  for (let at = 0; at < keys.length; at++) members[at] = keys[at] - Math.floor(keys[at] / MOST_MEMBERS) * MOST_MEMBERS;
  const half = groupSize * Math.ceil(members.length / groupSize / 2);
  sortIntoNeighbours(points, members.subarray(0, half), groupSize);
  sortIntoNeighbours(points, members.subarray(half), groupSize);
  return members;
}
