import type { NoticeKind } from '../../model/notices.js';

export const FIRST_LAYER_USED: NoticeKind = {
  code: 'first_layer_used',
  severity: 'warning',
  message: 'The file has several layers and none was chosen, so the first was read.',
};

export const COORDINATES_CONVERTED: NoticeKind = {
  code: 'coordinates_converted',
  severity: 'info',
  message: 'Coordinates were converted to degrees of WGS 84.',
};

export const CRS_ASSUMED: NoticeKind = {
  code: 'crs_assumed',
  severity: 'warning',
  message: 'The layer does not declare its coordinate system, so it was taken for degrees of WGS 84.',
};

export const DATUM_UNKNOWN: NoticeKind = {
  code: 'datum_unknown',
  severity: 'warning',
  message: 'No shift from the datum to WGS 84 is known, so positions may be out by some hundred metres.',
};
