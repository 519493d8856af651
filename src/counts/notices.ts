import type { NoticeKind } from '../model/notices.js';

export const COUNTS_UNMATCHED: NoticeKind = {
  code: 'counts_unmatched',
  severity: 'warning',
  message: 'Some counts matched nothing and are in no statistic. The view unmatched_counts lists them.',
};

export const COUNTS_OTHER_PERIOD: NoticeKind = {
  code: 'counts_other_period',
  severity: 'info',
  message: 'Counts for another period were left out.',
};
