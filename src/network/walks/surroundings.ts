import type { NoticeLog } from '../../model/notices.js';
import type { NetworkSettings } from '../../model/settings/network.js';
import type { Place } from '../service.js';
import type { LinkBudget } from './link-budget.js';
import type { ServedStops } from './served-stops.js';
import type { Walker } from './walks.js';

/** What finding the walks of a network draws on. */
export interface Surroundings {
  places: Place[];
  stops: ServedStops;
  walker: Walker;
  budget: LinkBudget;
  settings: NetworkSettings;
  notices: NoticeLog;
}
