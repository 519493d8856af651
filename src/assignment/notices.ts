import type { NoticeKind } from '../model/notices.js';

export const UNKNOWN_ZONE_SKIPPED: NoticeKind = {
  code: 'unknown_zone_skipped',
  severity: 'warning',
  message: 'Ids in the demand match no zone. Their trips count as unassigned.',
};
export const TRIPS_UNASSIGNED: NoticeKind = {
  code: 'trips_unassigned',
  severity: 'info',
  message: 'Some trips cannot travel. The view unassigned_demand lists them, with reasons.',
};
export const LARGE_UNASSIGNED_SHARE: NoticeKind = {
  code: 'large_unassigned_share',
  severity: 'warning',
  message: 'Over 5% of the trips cannot travel, so the volumes are too low. Check the date, the period and the zones.',
};
export const WALKING_COSTS_LESS: NoticeKind = {
  code: 'walking_costs_less',
  severity: 'info',
  message: 'Trips ride although a straight walk would cost less. network.walkOnlyMeters lets them walk.',
};
export const LONG_HEADWAYS: NoticeKind = {
  code: 'long_headways',
  severity: 'warning',
  message:
    'Over a tenth of the boardings are at headways over 30 minutes, where waits are overstated. See cost.longHeadway.',
};
export const OVER_CAPACITY: NoticeKind = {
  code: 'over_capacity',
  severity: 'warning',
  message: 'Segments carry more riders than their vehicles hold. See segment_volumes.volume_over_capacity.',
};
export const VEHICLE_RULE_UNUSED: NoticeKind = {
  code: 'vehicle_rule_unused',
  severity: 'warning',
  message: 'Rows of `vehicles` match no line of this network.',
};
export const VEHICLE_RULE_AMBIGUOUS: NoticeKind = {
  code: 'vehicle_rule_ambiguous',
  severity: 'warning',
  message: 'Rows of `vehicles` name a route that several modes have, and apply to all. Add `mode`, or give the id.',
};
export const SEATS_EXCEED_PLACES: NoticeKind = {
  code: 'seats_exceed_places',
  severity: 'info',
  message: 'Vehicles were given more seats than places. Their seats were cut to the places.',
};
export const COST_ROW_UNUSED: NoticeKind = {
  code: 'cost_row_unused',
  severity: 'warning',
  message: 'Rows of `cost.lines`, `cost.stops` or `fares` match nothing that this variant’s edits have left.',
};
