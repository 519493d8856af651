import type { Connection } from '../file/driver.js';

const ARRAY_TYPES = {
  Float64Array,
  Float32Array,
  Int32Array,
  Uint32Array,
  Int16Array,
  Uint16Array,
  Int8Array,
  Uint8Array,
};

type Parts = Record<string, unknown>;

function holdsArrays(value: unknown): value is Parts {
  if (typeof value !== 'object' || value === null || Array.isArray(value)) return false;
  return Object.values(value).some((part) => ArrayBuffer.isView(part) || holdsArrays(part));
}

/** Stores the fields of a network that no table has: typed arrays, JSON values, and objects of those. */
export function saveParts(connection: Connection, graphId: number, parts: Parts, outer: string[] = []): void {
  const insert = connection.prepare('INSERT INTO stored_graph_parts VALUES (?, ?, ?, ?)');
  for (const [key, value] of Object.entries(parts)) {
    const path = [...outer, key];
    if (ArrayBuffer.isView(value)) {
      const bytes = Buffer.from(value.buffer, value.byteOffset, value.byteLength);
      insert.run(graphId, JSON.stringify(path), value.constructor.name, bytes);
    } else if (holdsArrays(value)) saveParts(connection, graphId, value, path);
    else if (value !== undefined) insert.run(graphId, JSON.stringify(path), 'json', JSON.stringify(value));
  }
}

export function loadParts(connection: Connection, graphId: number): Parts {
  const rows = connection.prepare<[number], [string, keyof typeof ARRAY_TYPES | 'json', Buffer]>(
    'SELECT path, type, data FROM stored_graph_parts WHERE graph_id = ?',
  );
  const parts: Parts = {};
  for (const [path, type, data] of rows.raw().iterate(graphId)) {
    const keys: string[] = JSON.parse(path);
    let holder = parts;
    for (const key of keys.slice(0, -1)) {
      holder[key] ??= {};
      holder = holder[key] as Parts;
    }
    holder[keys[keys.length - 1]] =
      type === 'json' ? JSON.parse(String(data)) : new ARRAY_TYPES[type](new Uint8Array(data).buffer);
  }
  return parts;
}
