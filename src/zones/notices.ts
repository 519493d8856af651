import type { NoticeKind } from '../model/notices.js';

export const ZONE_REPEATED: NoticeKind = {
  code: 'zone_repeated',
  severity: 'info',
  message: 'Zones listed twice at the same place were read once.',
};

export const ZONE_COORDINATES_DOUBTFUL: NoticeKind = {
  code: 'zone_coordinates_doubtful',
  severity: 'warning',
  message: 'Zones lie over 500 km from the served stops.',
};

export const ZONE_COLUMN_NOT_NUMERIC: NoticeKind = {
  code: 'zone_column_not_numeric',
  severity: 'info',
  message: 'Zone columns that are mostly numbers but cannot be read as such were not kept.',
};

export const CONNECTOR_REPEATED: NoticeKind = {
  code: 'connector_repeated',
  severity: 'info',
  message: 'A zone and stop have several connectors. The quickest was kept.',
};

export const ZONE_ID_ASSUMED: NoticeKind = {
  code: 'zone_id_assumed',
  severity: 'warning',
  message: 'No heading plainly says which column holds the zone ids, so the likeliest was used.',
};

export const ZONE_PARTS_JOINED: NoticeKind = {
  code: 'zone_parts_joined',
  severity: 'info',
  message: 'Features with one id were joined into one zone.',
};

export const ZONE_GRID_LAID: NoticeKind = {
  code: 'zone_grid_laid',
  severity: 'warning',
  message: 'The zones are a grid that was laid over the stops. To choose others, set zones.h3Resolution or zones.file.',
};
