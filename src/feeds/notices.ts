import type { NoticeKind } from '../model/notices.js';

function info(code: string, message: string): NoticeKind {
  return { code, severity: 'info', message };
}

function warning(code: string, message: string): NoticeKind {
  return { code, severity: 'warning', message };
}

export const FEED_IN_SUB_FOLDER: NoticeKind = info(
  'feed_in_sub_folder',
  'The feed was found in a sub-folder or an inner zip.',
);
export const FEED_FILE_RENAMED: NoticeKind = info(
  'feed_file_renamed',
  'A file was recognised under another spelling of its name.',
);
export const FEED_FILE_IGNORED: NoticeKind = warning(
  'feed_file_ignored',
  'What may be another feed, or another copy of a table, lies beside the feed and was not read.',
);
export const FEED_REPEATED: NoticeKind = warning(
  'feed_repeated',
  'Two feeds have the same content, so their service counts twice unless `network.mergeTwins` is on.',
);
export const LAST_GOOD_FEED: NoticeKind = warning(
  'last_good_feed',
  'The download failed or held no usable feed, so the last good feed was used.',
);

export const HEADER_REPAIRED: NoticeKind = info(
  'header_repaired',
  'A header was spelled otherwise, repeated, or lay under title lines.',
);
export const SHORT_ROW: NoticeKind = info(
  'short_row',
  'A row has fewer cells than its header; the rest were read as blank.',
);
export const LONG_ROW: NoticeKind = warning(
  'long_row',
  'A row has more cells than its header. They were joined to its name where that fits, and otherwise ignored.',
);
export const DUPLICATE_KEY: NoticeKind = warning(
  'duplicate_key',
  'Of rows that share a primary key, only the first counts.',
);
export const INCOMPLETE_ROW: NoticeKind = warning(
  'incomplete_row',
  'A row that lacks a value it cannot do without was left out.',
);
export const MISSING_VALUE: NoticeKind = info(
  'missing_value',
  'A value that GTFS requires is missing, and was done without.',
);
export const UNREADABLE_VALUE: NoticeKind = warning(
  'unreadable_value',
  'A value that makes no sense in its column was read as blank.',
);
export const VALUE_RESPELLED: NoticeKind = info(
  'value_respelled',
  'A time, date or number was not in the form of GTFS, and was converted.',
);

export const STOP_AT_ZERO: NoticeKind = warning(
  'stop_at_zero',
  'A served stop lies at latitude 0, longitude 0. Walks and distances to it are wrong.',
);
export const UNKNOWN_PARENT_STATION: NoticeKind = info(
  'unknown_parent_station',
  'A stop names a parent station that stops.txt lacks.',
);
export const UNKNOWN_ROUTE: NoticeKind = warning(
  'trip_of_unknown_route',
  'Trips name a route that routes.txt lacks. They were kept, on a route with no name or mode.',
);
export const UNKNOWN_SERVICE: NoticeKind = warning(
  'trip_of_unknown_service',
  'A trip names a service that no calendar has, so it never runs.',
);
export const UNKNOWN_TRIP: NoticeKind = warning(
  'row_of_unknown_trip',
  'A row of a trip that trips.txt lacks was left out.',
);
export const CALL_AT_UNKNOWN_STOP: NoticeKind = warning(
  'call_at_unknown_stop',
  'A call at a stop that stops.txt lacks was left out.',
);
export const CALL_WITHOUT_COORDINATES: NoticeKind = warning(
  'call_without_coordinates',
  'A call at a stop without coordinates was left out.',
);
export const FLEX_CALL: NoticeKind = warning(
  'flex_call',
  'A call without a stop, or with a pickup window (on-demand service, GTFS-Flex), was left out.',
);
export const CALL_AT_BOARDING_AREA: NoticeKind = info(
  'call_at_boarding_area',
  'A call at a boarding area was read as a call at its platform.',
);
export const CALENDAR_ROW_ADDED: NoticeKind = info(
  'calendar_row_added',
  'A service has several rows in calendar.txt. Their dates do not overlap, so all count.',
);
export const SINGLE_DEPARTURE: NoticeKind = info(
  'frequency_single_departure',
  'A row of frequencies.txt starts and ends at the same time, and counts as one departure.',
);
export const PATHWAYS_UNREADABLE: NoticeKind = warning(
  'pathways_unreadable',
  'Some of pathways.txt could not be used, so walks within stations may take the wrong time.',
);
export const FARES_UNREADABLE: NoticeKind = warning('fares_unreadable', 'Some of a fare table could not be read.');
export const CUT_TO_AREA: NoticeKind = info('cut_to_area', 'The feed was cut to its service within the area.');
export const NOTHING_IN_AREA: NoticeKind = warning(
  'nothing_in_area',
  'No trip of the feed calls twice within the area.',
);
export const AGENCY_UNREADABLE: NoticeKind = info(
  'agency_unreadable',
  'agency.txt is missing or unreadable, so agency names and the time zone are unknown.',
);
export const SHAPES_UNREADABLE: NoticeKind = info(
  'shapes_unreadable',
  'Some of shapes.txt could not be read. Only maps are affected.',
);
