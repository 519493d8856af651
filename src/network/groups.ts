import { groupBy } from '../model/grouping.js';

/** Disjoint groups of things that are numbered from 0. Each group is known by its lowest number. */
export class Groups {
  private readonly parent: Int32Array;

  constructor(count: number) {
    this.parent = new Int32Array(count).map((_, member) => member);
  }

  firstOf(member: number): number {
    const { parent } = this;
    let at = member;
    while (parent[at] !== at) {
      parent[at] = parent[parent[at]];
      at = parent[at];
    }
    return at;
  }

  join(a: number, b: number): void {
    const [first, second] = [this.firstOf(a), this.firstOf(b)];
    this.parent[Math.max(first, second)] = Math.min(first, second);
  }
}

/** The items, grouped so that any two that are linked, directly or through others, are together. */
export function linkedGroups<T>(items: T[], areLinked: (a: T, b: T) => boolean): T[][] {
  const groups = new Groups(items.length);
  for (let a = 1; a < items.length; a++) {
    for (let b = 0; b < a; b++) {
      if (groups.firstOf(a) !== groups.firstOf(b) && areLinked(items[a], items[b])) groups.join(a, b);
    }
  }
  return [...groupBy(items.keys(), (at) => groups.firstOf(at)).values()].map((all) => all.map((at) => items[at]));
}
