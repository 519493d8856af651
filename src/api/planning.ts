import type { Appraisal, CompareOptions } from '../model/comparison.js';
import type { Critical, CriticalLink } from '../model/explain/critical.js';
import type { FleetPoint, HeadwayPlan, RouteHeadway, RunHeadways } from '../model/planning/headways.js';
import type { CriticalOptions } from '../workflows/explain/critical.js';
import type { HeadwaysOptions } from '../workflows/planning/read-headways.js';

export { appraisalRows } from '../model/planning/appraisal-rows.js';
export type {
  Appraisal,
  CompareOptions,
  Critical,
  CriticalLink,
  CriticalOptions,
  FleetPoint,
  HeadwayPlan,
  HeadwaysOptions,
  RouteHeadway,
  RunHeadways,
};

/** Plays one demon against the riders of a stored run, and stores the ranking of the boardings that it picks. */
export async function critical(db: string, options: CriticalOptions = {}): Promise<Critical> {
  return (await import('../workflows/explain/critical.js')).criticalStep(db, options);
}

/** The same for a link table and a demand between its nodes, with no database. */
export async function criticalLinks(
  links: string,
  demand: string,
  options: Omit<CriticalOptions, 'run' | 'class' | 'out'> = {},
): Promise<Critical> {
  return (await import('../workflows/explain/critical.js')).criticalLinksStep(links, demand, options);
}

/** What `optimiseHeadways` found for a stored run. On request it writes that as plain edits. */
export async function headways(db: string, options: HeadwaysOptions = {}): Promise<RunHeadways> {
  return (await import('../workflows/planning/read-headways.js')).headwaysStep(db, options);
}
