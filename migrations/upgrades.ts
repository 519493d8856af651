import { FORMAT_2 } from './0002-format-2/index.js';
import type { Step } from './steps.js';

/** What turns each format into the next, from format 1 on. A released one never changes. */
export const UPGRADES: Record<string, Step[]> = { '0002-format-2': FORMAT_2 };
