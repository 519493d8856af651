export type NightlyTables = Record<never, never>;
