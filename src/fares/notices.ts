import type { NoticeKind } from '../model/notices.js';

export const FARES_READ: NoticeKind = {
  code: 'fares_read',
  severity: 'info',
  message: 'Fares were read from the feed.',
};
export const FARES_FITTED: NoticeKind = {
  code: 'fares_fitted',
  severity: 'info',
  message: 'A table of fares was fitted by a part for each boarding stop and a part for each segment.',
};
export const FARES_FIT_POORLY: NoticeKind = {
  code: 'fares_fit_poorly',
  severity: 'warning',
  message: 'The parts fitted to a table of fares miss it by over 15% of the mean fare.',
};
export const FARES_NOT_EXPRESSED: NoticeKind = {
  code: 'fares_not_expressed',
  severity: 'info',
  message: 'Some fare rules do not add up along a trip, and were approximated or left out.',
};
export const FARES_AMBIGUOUS: NoticeKind = {
  code: 'fares_ambiguous',
  severity: 'warning',
  message: 'The feed does not say which of several fares is the ordinary adult one.',
};
export const FARES_MISSING: NoticeKind = {
  code: 'fares_missing',
  severity: 'warning',
  message: 'The feed has no fare for some lines, so they are free.',
};
export const FARE_RULE_BROKEN: NoticeKind = {
  code: 'fare_rule_broken',
  severity: 'warning',
  message: 'Fare rules name a fare, product or timeframe that the feed lacks, and were left out.',
};
