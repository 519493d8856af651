/** Group g holds the members from `first[g]` up to `first[g + 1]`, in rising order. */
export interface Groups {
  first: Int32Array;
  member: Int32Array;
}

/** Sorts the numbers below `count` into groups. A number whose group is -1 is left out. */
export function groupsOf(count: number, groupCount: number, groupOf: (member: number) => number): Groups {
  const first = new Int32Array(groupCount + 1);
  const groups = new Int32Array(count);
  for (let member = 0; member < count; member++) {
    groups[member] = groupOf(member);
    if (groups[member] >= 0) first[groups[member] + 1]++;
  }
  for (let group = 0; group < groupCount; group++) first[group + 1] += first[group];
  const next = first.slice();
  const members = new Int32Array(first[groupCount]);
  for (let member = 0; member < count; member++) if (groups[member] >= 0) members[next[groups[member]]++] = member;
  return { first, member: members };
}
