type Snake<Name> = Name extends `${infer First}${infer Rest}`
  ? `${First extends Lowercase<First> ? First : `_${Lowercase<First>}`}${Snake<Rest>}`
  : Name;
type Camel<Name> = Name extends `${infer First}_${infer Rest}` ? `${First}${Capitalize<Camel<Rest>>}` : Name;

function renamed<Renamed>(record: object, rename: (name: string) => string): Renamed {
  return Object.fromEntries(Object.entries(record).map(([name, value]) => [rename(name), value])) as Renamed;
}

/** The same values under column names: `tripsTotal` becomes `trips_total`. */
export function toColumns<T extends object>(record: T): { [Name in keyof T as Snake<Name>]: T[Name] } {
  return renamed(record, (name) => name.replace(/[A-Z]/g, (letter) => `_${letter.toLowerCase()}`));
}

export function toFields<T extends object>(row: T): { [Name in keyof T as Camel<Name>]: T[Name] } {
  return renamed(row, (name) => name.replace(/_(.)/g, (_, letter: string) => letter.toUpperCase()));
}
