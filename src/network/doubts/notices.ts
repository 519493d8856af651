import type { NoticeKind } from '../../model/notices.js';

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
export const SERVICE_CHANGING: NoticeKind = {
  code: 'service_changing',
  severity: 'info',
  message: 'Routes would count over a quarter more or fewer vehicle trips with network.tripTime set to midpoint.',
};
export const TRANSFER_TOO_FAST: NoticeKind = {
  code: 'transfer_too_fast',
  severity: 'warning',
  message: 'Transfers are timed faster than anyone walks, and riders will take them. A stop or a time may be wrong.',
};
export const PLATFORM_FAR_FROM_STATION: NoticeKind = {
  code: 'platform_far_from_station',
  severity: 'warning',
  message: 'Platforms lie over 1 km from their station. Their coordinates or their parent_station may be wrong.',
};
export const FEED_FAR_AWAY: NoticeKind = {
  code: 'feed_far_away',
  severity: 'warning',
  message: 'A feed lies far from the zones and the other feeds, so nobody can reach it from them.',
};
export const STOP_IN_OTHER_TIME_ZONE: NoticeKind = {
  code: 'stop_in_other_time_zone',
  severity: 'warning',
  message: 'Stops keep another time than their agency. The period is read on the agency’s clock, not on theirs.',
};
export const CLOCK_CHANGE: NoticeKind = {
  code: 'clock_change',
  severity: 'warning',
  message: 'The clocks change in or next to the period, so its service may be an hour out. Choose another date.',
};
export const ON_DEMAND_AS_REGULAR: NoticeKind = {
  code: 'on_demand_as_regular',
  severity: 'warning',
  message: 'Routes that run only when booked are counted as regular lines. An edit can remove them.',
};
export const HEADWAY_OF_SECONDS: NoticeKind = {
  code: 'headway_of_seconds',
  severity: 'warning',
  message: 'Rows of frequencies.txt have headways of a few seconds, and were applied. They may be meant as minutes.',
};
export const FEED_FROM_RELEASE_1: NoticeKind = {
  code: 'feed_from_release_1',
  severity: 'warning',
  message: 'Release 1.0 imported a feed, and kept none of its pathways or second calendar rows. Import it again.',
};
