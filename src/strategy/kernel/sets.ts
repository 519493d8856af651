import { Bits, Flags, Ints } from './state';

export function wordsFor(count: i32): i32 {
  return (count >> 6) + 1;
}

export function add(set: Bits, member: i32): void {
  set[member >> 6] |= (1 as u64) << (member as u64);
}

export function remove(set: Bits, member: i32): void {
  set[member >> 6] &= ~((1 as u64) << (member as u64));
}

export function highestIn(set: Bits, word: i32): i32 {
  return (word << 6) + 63 - (clz(set[word]) as i32);
}

/** Empties a set of numbers up to `most` into a rising list, and returns its length. */
export function takeAll(set: Bits, most: i32, list: Ints): i32 {
  let count = 0;
  for (let word = 0, words = wordsFor(most); word < words; word++) {
    let bits = set[word];
    if (bits === 0) continue;
    set[word] = 0;
    for (; bits !== 0; bits &= bits - 1) list[count++] = (word << 6) + (ctz(bits) as i32);
  }
  return count;
}

export function clear(flags: Flags, count: i32): void {
  memory.fill(changetype<usize>(flags), 0, count);
}

export function raise(flags: Flags, count: i32): void {
  memory.fill(changetype<usize>(flags), 1, count);
}
