import { type Kysely, sql } from 'kysely';
import { ANALYSIS } from './analysis.js';
import { COUNTS } from './counts.js';
import { DEMAND } from './demand.js';
import { FEEDS } from './feeds.js';
import { NETWORKS } from './networks.js';
import { NIGHTLY } from './nightly.js';
import { RESULT_VIEWS } from './result-views.js';
import { RUNS } from './runs.js';

const STATEMENTS: string[] = [FEEDS, NETWORKS, DEMAND, RUNS, RESULT_VIEWS, ANALYSIS, NIGHTLY, COUNTS].flat();

export async function up(db: Kysely<unknown>): Promise<void> {
  for (const statement of STATEMENTS) await sql.raw(statement).execute(db);
}
