import type { ByteSource } from '../csv/reader.js';
import type { Merge } from './merges.js';

/** What must be known of a sheet before its first row, though the file says it later. */
export interface Survey {
  merges: Merge[];
  /** Whether any formula holds a result other than 0, which programs write when they calculate nothing. */
  hasResults: boolean;
}

const MERGE = /mergeCell\s+ref=["']([A-Z]+)(\d+):[A-Z]+(\d+)/g;
const RESULT = /(?:<\/(?:\w+:)?f>|<(?:\w+:)?f\s[^>]*\/>)\s*<(?:\w+:)?v>(?!0?<)[^<]+</;
/** Pieces overlap by this much, so that no tag is missed where one ends. */
const OVERLAP = 200;

/** 0 for A1, 27 for AB1. A sheet's columns have at most three letters. */
export function columnOf(address: string): number {
  let column = 0;
  for (let at = 0; at < 3 && address.charCodeAt(at) >= 65; at++) column = column * 26 + (address.charCodeAt(at) & 31);
  return column - 1;
}

/** Searches the text, which is many times quicker than parsing it twice. */
export async function surveySheet(part: ByteSource): Promise<Survey> {
  const merges = new Map<string, Merge>();
  let hasResults = false;
  let text = '';
  for await (const bytes of await part.open()) {
    text = text.slice(-OVERLAP) + bytes.toString('latin1');
    hasResults ||= RESULT.test(text);
    for (const [, letters, first, last] of text.matchAll(MERGE)) {
      merges.set(letters + first, { column: columnOf(letters), firstLine: Number(first), lastLine: Number(last) });
    }
  }
  return { merges: [...merges.values()], hasResults };
}
