import type { NoticeKind } from '../model/notices.js';

export const HEADWAY_BOUNDS_CONFLICT: NoticeKind = {
  code: 'headway_bounds_conflict',
  severity: 'warning',
  message: 'Some routes cannot meet all the bounds of optimiseHeadways at once, so one bound gave way.',
};

export const FLEET_NOT_USED: NoticeKind = {
  code: 'fleet_not_used',
  severity: 'warning',
  message:
    'The bounds of optimiseHeadways leave some vehicles without a route. Raise maxChange, or choose more routes.',
};

export const TIMED_TRANSFERS_DROPPED: NoticeKind = {
  code: 'timed_transfers_dropped',
  severity: 'warning',
  message: 'The routes that optimiseHeadways chose lost their timed transfers, since they have no timetable any more.',
};

export const HEADWAYS_LENGTHENED: NoticeKind = {
  code: 'headways_lengthened',
  severity: 'info',
  message:
    'optimiseHeadways took vehicles from some routes, whose riders wait longer. `hyperpath headways` lists them.',
};

export const LOAD_FACTOR_EXCEEDED: NoticeKind = {
  code: 'load_factor_exceeded',
  severity: 'warning',
  message: 'New riders or later edits took some routes past the maxLoadFactor of optimiseHeadways.',
};

export const HEADWAY_NOTICES: NoticeKind[] = [
  HEADWAY_BOUNDS_CONFLICT,
  FLEET_NOT_USED,
  TIMED_TRANSFERS_DROPPED,
  HEADWAYS_LENGTHENED,
  LOAD_FACTOR_EXCEEDED,
];

export const DEMAND_RESPONDED: NoticeKind = {
  code: 'demand_responded',
  severity: 'info',
  message: 'The trips of this variant follow its costs, by demand.elasticity.',
};

export const DEMAND_NOT_SETTLED: NoticeKind = {
  code: 'demand_not_settled',
  severity: 'warning',
  message: 'The trips and the crowding of this variant did not come to agree. Lower congestion.gap.',
};
