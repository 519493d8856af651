export interface FeedScoped {
  feed: string;
  id: string;
}

export function qualified(stop: FeedScoped): string {
  return `${stop.feed}:${stop.id}`;
}

/** Finds things by a feed's own id, or by `feed:id`. A bare id that several feeds share gives several. */
export function finderById<T>(items: Iterable<T>, idOf: (item: T) => FeedScoped): (text: string) => T[] {
  const bare = new Map<string, T[]>();
  const full = new Map<string, T[]>();
  for (const item of items) {
    const scoped = idOf(item);
    bare.set(scoped.id, [...(bare.get(scoped.id) ?? []), item]);
    full.set(qualified(scoped), [item]);
  }
  return (text) => bare.get(text) ?? full.get(text) ?? [];
}
