import { bitsOf, Ints } from './arrays';
import { bucketsPerMinute, lastBucket, stopCount } from './state';

function wordsPerBucket(): i32 {
  return (stopCount + 31) >> 5;
}

/** Added to a small number, this leaves it, rounded, in the low bits. A conversion proper would test for overflow. */
const ROUNDER: f64 = 6755399441055744;

/** Never a bucket before the one in hand. The last takes every label beyond it. */
export function bucketOf(label: f64, inHand: i32): i32 {
  const scaled = reinterpret<f64>(min(bitsOf(label * bucketsPerMinute), bitsOf((lastBucket as f64) + 0.25)));
  return max(bitsOf(scaled - 0.5 + ROUNDER) as i32, inHand);
}

export function enqueue(queue: Ints, stop: i32, bucket: i32): void {
  queue[bucket * wordsPerBucket() + (stop >> 5)] |= 1 << stop;
}

/** Empties a bucket into `stops`, and returns how many it held. */
export function dequeue(queue: Ints, bucket: i32, words: Ints, stops: Ints): i32 {
  const wordCount = wordsPerBucket();
  const first = bucket * wordCount;
  let filled = 0;
  for (let word = 0; word < wordCount; word++) {
    words[filled] = word;
    filled += i32(queue[first + word] !== 0);
  }
  let count = 0;
  for (let at = 0; at < filled; at++) {
    const word = words[at];
    let bits = queue[first + word];
    queue[first + word] = 0;
    const end = count + popcnt(bits);
    do {
      for (let lane = 0; lane < 8; lane++) {
        stops[count + lane] = (word << 5) + ctz(bits);
        bits &= bits - 1;
      }
      count += 8;
    } while (bits !== 0);
    count = end;
  }
  return count;
}
