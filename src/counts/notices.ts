import type { NoticeKind } from '../model/notices.js';

export const COUNTS_UNMATCHED: NoticeKind = {
  code: 'counts_unmatched',
  severity: 'warning',
  message: 'Some counts matched nothing and are in no statistic. The view unmatched_counts lists them.',
};

export const COUNTS_OTHER_PERIOD: NoticeKind = {
  code: 'counts_other_period',
  severity: 'info',
  message: 'Counts for another period or another kind of day were left out.',
};

export const COUNTS_COLUMN_GUESSED: NoticeKind = {
  code: 'counts_column_guessed',
  severity: 'info',
  message: 'A column was recognised by its words. The settings `column`, `kind` and `stopColumn` choose otherwise.',
};

export const COUNTS_COLUMN_UNUSED: NoticeKind = {
  code: 'counts_column_unused',
  severity: 'info',
  message: 'A column that looks like counts was not read. The setting `column` chooses it.',
};

export const COUNTS_COLUMN_ALL_ZERO: NoticeKind = {
  code: 'counts_column_all_zero',
  severity: 'warning',
  message: 'A column of nothing but zeros was taken as not counted. To use it, list the file again with `column`.',
};

export const COUNTS_ENTRIES_AS_BOARDINGS: NoticeKind = {
  code: 'counts_entries_as_boardings',
  severity: 'warning',
  message:
    'Entries with no exits beside them were read as boardings, transfers included. For gates, set `kind` to entry.',
};

export const COUNTS_DIRECTIONS_JOINED: NoticeKind = {
  code: 'counts_directions_joined',
  severity: 'info',
  message: 'Directions that are not 0 or 1 were added up at each stop. The setting `directions` keeps them apart.',
};

export const COUNTS_BY_STOP_CODE: NoticeKind = {
  code: 'counts_by_stop_code',
  severity: 'info',
  message: 'More of a file’s stops are values of stop_code than of stop_id, so they were read as codes.',
};

export const COUNTS_REPEATED: NoticeKind = {
  code: 'counts_repeated',
  severity: 'warning',
  message: 'Rows that count the same thing were averaged. Set `repeats` to sum or mean, or keep some with `filter`.',
};

export const COUNTS_COMBINED: NoticeKind = {
  code: 'counts_combined',
  severity: 'info',
  message: 'Several rows were combined into one count.',
};

export const COUNTS_SAME_PLACE: NoticeKind = {
  code: 'counts_same_place',
  severity: 'warning',
  message: 'Counts under different names or in different files are of the same thing. Each is compared with all of it.',
};

export const COUNTS_WHOLE_HUB: NoticeKind = {
  code: 'counts_whole_hub',
  severity: 'warning',
  message: 'A hub’s whole count may stand under one of its platforms. If so, name the station, or its stops as A+B+C.',
};

export const COUNTS_PER_DAY: NoticeKind = {
  code: 'counts_per_day',
  severity: 'info',
  message: 'Totals over several days were divided by the number of days.',
};

export const COUNTS_LONGER_THAN_PERIOD: NoticeKind = {
  code: 'counts_longer_than_period',
  severity: 'warning',
  message:
    'Counts that have no times, or span more than the period, were taken whole. `scale` gives the period’s share.',
};

export const COUNTS_TRIPS_MISSING: NoticeKind = {
  code: 'counts_trips_missing',
  severity: 'warning',
  message: 'Only some of the period’s vehicle trips were counted, so the counts are too low. `scale` expands a sample.',
};

export const COUNTS_HOURS_MISSING: NoticeKind = {
  code: 'counts_hours_missing',
  severity: 'warning',
  message:
    'The file’s hours cover only a part of the period, so the counts are too low. Run the period that was counted.',
};

export const COUNTS_NONE_IN_PERIOD: NoticeKind = {
  code: 'counts_none_in_period',
  severity: 'warning',
  message: 'No row of a file is for this period and day, so it was not used. A `filter` on its periods chooses one.',
};

export const COUNTS_ZEROS_OMITTED: NoticeKind = {
  code: 'counts_zeros_omitted',
  severity: 'info',
  message: 'The file has no rows of zeros, so a stop that a counted trip lacks on some date had no riders then.',
};

export const COUNTS_NAME_DISAGREES: NoticeKind = {
  code: 'counts_name_disagrees',
  severity: 'warning',
  message:
    'A count’s id and name are of stops far apart, and the id was taken. If the ids are not the feed’s, set `stopColumn` to the names.',
};
