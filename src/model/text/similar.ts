import { closest } from 'fastest-levenshtein';

/** A name as people type it: without regard to case, accents or spacing. */
export function plainly(name: string | null): string {
  return (name ?? '')
    .normalize('NFKD')
    .replace(/\p{Diacritic}/gu, '')
    .toLowerCase()
    .replace(/\s+/g, ' ')
    .trim();
}

/** Tests whether a name is the one typed. Blank text names nothing. */
export function namedAs(text: string): (name: string | null) => boolean {
  const typed = plainly(text);
  return (name) => typed !== '' && plainly(name) === typed;
}

/** Shorter text is a part of too many names to mean one of them. */
const SHORTEST_PART = 3;

/** The known name that was most likely meant by one that is not known. Undefined if none are known. */
export function mostSimilar(text: string, known: Iterable<string | null>): string | undefined {
  const keyOf = (name: string): string => plainly(name).replace(/^0+(?=.)/, '');
  const byKey = new Map<string, string>();
  for (const name of known) if (name && !byKey.has(keyOf(name))) byKey.set(keyOf(name), name);
  const [typed, keys] = [keyOf(text), [...byKey.keys()]];
  const holding = typed.length < SHORTEST_PART ? [] : keys.filter((key) => key.includes(typed));
  return byKey.get(closest(typed, holding.length > 0 ? holding : keys));
}
