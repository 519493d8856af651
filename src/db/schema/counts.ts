export type CountTables = Record<never, never>;
