import type { Step } from '../steps.js';
import { COUNTS } from './counts.js';
import { FEEDS } from './feeds.js';
import { PLANNING } from './planning.js';
import { RESULTS } from './results.js';
import { SERVICE } from './service.js';
import { STREETS } from './streets.js';
import { ZONES } from './zones.js';

export const FORMAT_2: Step[] = [FEEDS, RESULTS, SERVICE, STREETS, ZONES, COUNTS, PLANNING].flat();
