import type { NoticeKind } from '../../model/notices.js';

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
export const SEATED_LINKS_OFF: NoticeKind = {
  code: 'ring_without_stay_seated',
  severity: 'info',
  message:
    'Lines end where they start, and riders must change there. network.staySeated lets them ride through, ' +
    'if the feed links the trips by block_id or by transfers of type 4.',
};
export const NO_SEATED_LINKS: NoticeKind = {
  code: 'no_seated_links',
  severity: 'info',
  message: 'network.staySeated is on, but no block_id or transfer of type 4 joins one line to another.',
};
export const RUNS_ON_AS_OTHER_LINE: NoticeKind = {
  code: 'runs_on_without_stay_seated',
  severity: 'info',
  message:
    'Vehicles run on as other lines, and riders must change there. Set network.staySeated to let them ride through.',
};
export const TWINS_MERGED: NoticeKind = {
  code: 'twins_merged',
  severity: 'info',
  message: 'Vehicles that are listed several times count once. Set network.mergeTwins to false to count each listing.',
};
export const FREQUENCY_ROWS_OVERLAP: NoticeKind = {
  code: 'frequency_rows_overlap',
  severity: 'info',
  message:
    'Rows of frequencies.txt that overlap an earlier row of their trip start at its end. Set network.mergeTwins to false to add them up.',
};
