import type { Step } from '../steps.js';
import { ALTERED_TABLES } from './altered-tables.js';
import { VOLUME_COMPARISONS } from './compare/volumes.js';
import { ZONE_COMPARISONS } from './compare/zones.js';
import { COUNTS } from './counts.js';
import { DEMAND } from './demand.js';
import { FEEDS } from './feeds.js';
import { HISTORY } from './history.js';
import { NETWORKS } from './networks.js';
import { PLANNING } from './planning.js';
import { RESULT_VIEWS } from './result-views.js';
import { RESULTS } from './results.js';
import { ROUTE_TOTALS } from './route-totals.js';
import { SERVICE } from './service.js';
import { STREETS } from './streets.js';
import { ZONES } from './zones.js';

export const FORMAT_2: Step[] = [
  ALTERED_TABLES,
  FEEDS,
  NETWORKS,
  DEMAND,
  RESULTS,
  RESULT_VIEWS,
  ROUTE_TOTALS,
  HISTORY,
  VOLUME_COMPARISONS,
  ZONE_COMPARISONS,
  SERVICE,
  STREETS,
  ZONES,
  COUNTS,
  PLANNING,
].flat();
