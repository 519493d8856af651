export const DEFAULT_DATABASE = 'hyperpath.db';
export const DEFAULT_PERIOD = '07:00-09:00';
/** How long a writer waits for another to finish. */
export const DEFAULT_LOCK_TIMEOUT_SECONDS = 600;
/** The name of a run, and of its variant, where none is given. */
export const BASE = 'base';
/** The name of the class where a scenario has none. */
export const ALL_RIDERS = 'all';
