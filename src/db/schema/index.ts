import type { AnalysisTables } from './analysis.js';
import type { CountTables } from './counts.js';
import type { DemandTables } from './demand.js';
import type { FeedTables } from './feeds.js';
import type { NetworkTables } from './networks.js';
import type { NightlyTables } from './nightly.js';
import type { PlanningTables } from './planning.js';
import type { ResultViews } from './result-views.js';
import type { RunTables } from './runs.js';
import type { StreetTables } from './streets.js';

/** The tables and views that `migrations/` makes, as Kysely sees them. */
export interface Schema
  extends FeedTables,
    NetworkTables,
    DemandTables,
    RunTables,
    ResultViews,
    AnalysisTables,
    NightlyTables,
    PlanningTables,
    StreetTables,
    CountTables {}
