import type { Comparison, RouteChange } from '../comparison.js';
import type { Critical } from '../explain/critical.js';
import type { LonLat } from '../report/loaded-network.js';
import type { HeadwayPlan } from './headways.js';

/** What a comparison's page shows of riders who respond, of money and of the later run's best headways. */
export interface PlanningChange extends Pick<Comparison, 'appraisal' | 'warnings'> {
  sources: RouteChange[];
  headways: HeadwayPlan[];
}

export interface CriticalPage {
  kind: 'critical';
  critical: Critical;
  /** The network, as lines from stop to stop. */
  segments: LonLat[][];
}
