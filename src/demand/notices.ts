import type { NoticeKind } from '../model/notices.js';

export const DEMAND_COLUMNS_ASSUMED: NoticeKind = {
  code: 'demand_columns_assumed',
  severity: 'warning',
  message: 'The headings do not say which columns hold origins, destinations and trips, so their order was used.',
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
  severity: 'info',
  message: 'The OMX file has no lookup, so its zones are numbered from 1.',
};
