import type { NoticeKind } from '../model/notices.js';

export const DEMAND_COLUMNS_ASSUMED: NoticeKind = {
  code: 'demand_columns_assumed',
  severity: 'warning',
  message: 'The headings do not say which columns hold origins, destinations, trips or times, so that was inferred.',
};

export const DEMAND_TOTALS_DROPPED: NoticeKind = {
  code: 'demand_totals_dropped',
  severity: 'info',
  message: 'Rows or columns that are the sum of the others were left out.',
};

export const DEMAND_TOTALS_INFERRED: NoticeKind = {
  code: 'demand_totals_inferred',
  severity: 'warning',
  message:
    'A row or column is the sum of all the others, so it was left out. If it is a zone, set demand.totals to none.',
};

export const DEMAND_TOTALS_DISAGREE: NoticeKind = {
  code: 'demand_totals_disagree',
  severity: 'warning',
  message: 'Totals were left out, but are not the sum of the cells. If they are zones, set demand.totals to none.',
};

export const DEMAND_PAIRS_REPEATED: NoticeKind = {
  code: 'demand_pairs_repeated',
  severity: 'info',
  message: 'Pairs given more than once were added up.',
};

export const DEMAND_SUBTOTALS_ADDED: NoticeKind = {
  code: 'demand_subtotals_added',
  severity: 'warning',
  message: 'Rows for all categories were added to those for each, which counts their trips twice.',
};

export const DEMAND_CELLS_EMPTY: NoticeKind = {
  code: 'demand_cells_empty',
  severity: 'info',
  message: 'Cells with no value were read as zero trips.',
};

export const DEMAND_MAYBE_TRANSPOSED: NoticeKind = {
  code: 'demand_maybe_transposed',
  severity: 'warning',
  message: 'Rows were read as origins, but their heading suggests destinations. If so, set demand.transpose.',
};

export const DEMAND_IDS_NOT_MAPPED: NoticeKind = {
  code: 'demand_ids_not_mapped',
  severity: 'warning',
  message: 'Ids that are not in the mapping file were kept as they are.',
};

export const DEMAND_IDS_RESPELLED: NoticeKind = {
  code: 'demand_ids_respelled',
  severity: 'info',
  message: 'Ids written as decimals, such as 1.0, were read as whole numbers.',
};

export const DEMAND_EMPTY: NoticeKind = {
  code: 'demand_empty',
  severity: 'warning',
  message: 'The demand has no trips.',
};

export const DEMAND_SYNTHETIC: NoticeKind = {
  code: 'demand_synthetic',
  severity: 'warning',
  message: 'The demand is synthetic: it comes from an uncalibrated gravity model, and is not a forecast.',
};

export const ZONE_IDS_NUMBERED: NoticeKind = {
  code: 'zone_ids_numbered',
  severity: 'warning',
  message: 'The matrix has no zone ids (in OMX, no lookup), so ids were made up by numbering its rows from 1.',
};

export const DEMAND_LAYOUT_ASSUMED: NoticeKind = {
  code: 'demand_layout_assumed',
  severity: 'warning',
  message: 'The table has no headings that say how it is laid out, so the layout was inferred from its numbers.',
};

export const DEMAND_FORMAT_READ: NoticeKind = {
  code: 'demand_format_read',
  severity: 'info',
  message: "The demand is a modelling tool's text. All its trips were taken for the period.",
};

export const DEMAND_TOTAL_DIFFERS: NoticeKind = {
  code: 'demand_total_differs',
  severity: 'warning',
  message: 'The trips do not add up to the total that the file states. Check that it was copied whole.',
};

export const DEMAND_TIMES_CHOSEN: NoticeKind = {
  code: 'demand_times_chosen',
  severity: 'info',
  message: "Only the rows of the run's hours or day were loaded. To choose others, set demand.filter or demand.times.",
};

export const DEMAND_TIMES_ADDED_UP: NoticeKind = {
  code: 'demand_times_added_up',
  severity: 'warning',
  message: "Rows of different hours, days or years could not be matched to the run's, and were all added up.",
};

export const DEMAND_TIMES_IN_UTC: NoticeKind = {
  code: 'demand_times_in_utc',
  severity: 'warning',
  message: "The rows' times are marked as UTC, and were compared with the period as they are written.",
};

export const DEMAND_MATCHED_BY_LABEL: NoticeKind = {
  code: 'demand_matched_by_label',
  severity: 'info',
  message: 'The demand names zones or stops by their name or stop_code, and not by their id.',
};
