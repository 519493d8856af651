/** Group g holds the members from `first[g]` up to `first[g + 1]`, in rising order. */
export interface Groups {
  first: Int32Array;
  member: Int32Array;
}

/** Sorts the positions of `groups` by its values. One whose group is -1 is left out. */
export function groupsByKey(groups: Int32Array, groupCount: number): Groups {
  const first = new Int32Array(groupCount + 1);
  for (let member = 0; member < groups.length; member++) if (groups[member] >= 0) first[groups[member] + 1]++;
  for (let group = 0; group < groupCount; group++) first[group + 1] += first[group];
  const next = first.slice();
  const members = new Int32Array(first[groupCount]);
  for (let member = 0; member < groups.length; member++)
    if (groups[member] >= 0) members[next[groups[member]]++] = member;
  return { first, member: members };
}

/** The same for the numbers below `count`. */
export function groupsOf(count: number, groupCount: number, groupOf: (member: number) => number): Groups {
  const groups = new Int32Array(count);
  for (let member = 0; member < count; member++) groups[member] = groupOf(member);
  return groupsByKey(groups, groupCount);
}
