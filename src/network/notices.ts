import type { NoticeKind } from '../model/notices.js';

export const TRIP_TOO_SHORT: NoticeKind = {
  code: 'trip_too_short',
  severity: 'warning',
  message: 'Trips with fewer than two usable calls were left out.',
};
export const TRIP_END_UNTIMED: NoticeKind = {
  code: 'trip_end_untimed',
  severity: 'warning',
  message: 'Trips with no time at their first or last call were left out.',
};
export const TRIP_RUNS_BACKWARDS: NoticeKind = {
  code: 'trip_runs_backwards',
  severity: 'warning',
  message: 'Trips whose times run backwards were left out.',
};
export const TIMES_WRAPPED: NoticeKind = {
  code: 'times_wrapped',
  severity: 'info',
  message: 'Times that start again at 00:00 were read as the next day.',
};
export const TIMES_INTERPOLATED: NoticeKind = {
  code: 'times_interpolated',
  severity: 'info',
  message: 'Trips with blank times had them spread by distance.',
};
export const HEADWAY_NOT_POSITIVE: NoticeKind = {
  code: 'headway_not_positive',
  severity: 'warning',
  message: 'Rows of frequencies.txt without a positive headway were not applied.',
};
export const TRANSFER_RULE_NOT_APPLIED: NoticeKind = {
  code: 'transfer_rule_not_applied',
  severity: 'info',
  message: 'Rows of transfers.txt that are limited to routes or trips were not applied.',
};
export const TRANSFER_STOP_UNKNOWN: NoticeKind = {
  code: 'transfer_stop_unknown',
  severity: 'info',
  message: 'Rows of transfers.txt that name no known stop were not applied.',
};
export const IMPOSSIBLE_SPEED: NoticeKind = {
  code: 'impossible_speed',
  severity: 'warning',
  message: 'Segments are timed faster than their mode can go. A stop may be misplaced, or a time mistyped.',
};
export const LOW_SERVICE_DATE: NoticeKind = {
  code: 'low_service_date',
  severity: 'warning',
  message: 'The date has far less service than the same weekday in the weeks around it. It may be a holiday.',
};
export const FEED_WITHOUT_SERVICE: NoticeKind = {
  code: 'feed_without_service',
  severity: 'warning',
  message: 'A feed has no service on this date and period, so the network goes without it.',
};
export const TIME_ZONES_DIFFER: NoticeKind = {
  code: 'time_zones_differ',
  severity: 'warning',
  message: 'The feeds are in different time zones. The period is read in each feed’s own.',
};
export const SEATED_LINKS_OFF: NoticeKind = {
  code: 'ring_without_stay_seated',
  severity: 'info',
  message: 'Lines end where they start, and riders must change there. Set network.staySeated to let them ride through.',
};
export const NO_SEATED_LINKS: NoticeKind = {
  code: 'no_seated_links',
  severity: 'info',
  message: 'network.staySeated is on, but no block_id or transfer of type 4 joins one line to another.',
};
export const SERVICE_CHANGING: NoticeKind = {
  code: 'service_changing',
  severity: 'info',
  message: 'Routes would count over a quarter more or fewer vehicle trips with network.tripTime set to midpoint.',
};
