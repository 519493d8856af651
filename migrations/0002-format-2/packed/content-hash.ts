import { createHash, type Hash } from 'node:crypto';

function add(hash: Hash, value: unknown): void {
  if (ArrayBuffer.isView(value)) {
    hash.update(`${value.constructor.name} ${value.byteLength};`);
    hash.update(new Uint8Array(value.buffer, value.byteOffset, value.byteLength));
  } else if (value === null || typeof value !== 'object' || Array.isArray(value)) {
    hash.update(`${JSON.stringify(value)};`);
  } else {
    for (const [key, part] of Object.entries(value).sort(([a], [b]) => (a < b ? -1 : 1))) {
      if (part === undefined) continue;
      hash.update(`${key}{`);
      add(hash, part);
      hash.update('}');
    }
  }
}

/** Identifies an object whose values are typed arrays, JSON, or such objects. */
export function contentHashOf(contents: object): string {
  const hash = createHash('sha256');
  add(hash, contents);
  return hash.digest('hex');
}
