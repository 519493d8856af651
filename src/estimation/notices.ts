import { DEMAND_ESTIMATED_CODE } from '../model/estimation.js';
import type { NoticeKind } from '../model/notices.js';

export const DEMAND_ESTIMATED: NoticeKind = {
  code: DEMAND_ESTIMATED_CODE,
  severity: 'warning',
  message:
    'The demand is estimated from counts. Many matrices meet the same counts, so trust its loads more than its pairs.',
};

export const FIT_COUNTS_CONFLICT: NoticeKind = {
  code: 'fit_counts_conflict',
  severity: 'warning',
  message:
    'The fit misses some counts by over 5%. The view demand_fit_conflicts names the worst, and what they contradict.',
};

export const FIT_COUNTS_UNMATCHED: NoticeKind = {
  code: 'fit_counts_unmatched',
  severity: 'warning',
  message: 'Some counts matched nothing, and the fit did not use them.',
};

export const FIT_TOTAL_MOVED: NoticeKind = {
  code: 'fit_total_moved',
  severity: 'warning',
  message: 'The fit more than doubled or halved the trips. If the counts are not for this period, give them a `scale`.',
};

export const FIT_COUNTS_TOO_MANY: NoticeKind = {
  code: 'fit_counts_too_many',
  severity: 'warning',
  message:
    'The counts hold more riders than the period’s vehicles could. If they are for a longer time, give them a `scale`.',
};

export const FIT_RIDERS_MISSING: NoticeKind = {
  code: 'fit_riders_missing',
  severity: 'warning',
  message:
    'The fitted demand has over a tenth fewer riders than were counted, so its loads are too low. Zones that each hold many counted stops are the usual cause: use smaller zones, or none.',
};

export const FIT_DECAY_ASSUMED: NoticeKind = {
  code: 'fit_decay_assumed',
  severity: 'info',
  message:
    'Counts of trip ends alone cannot tell how far riders go. Add loads, routes or transfers, or set demand.fit.decayMinutes.',
};

export const FIT_NOT_APPLIED: NoticeKind = {
  code: 'fit_not_applied',
  severity: 'info',
  message: 'The variant has a matrix of its own, which was not fitted to the counts as its base’s was.',
};

export const FIT_SCALE_UNUSED: NoticeKind = {
  code: 'fit_scale_unused',
  severity: 'warning',
  message:
    'With no matrix the counts set the total, so demand.scale only shares it among classes. To scale counts, give their file a `scale`.',
};

export const FIT_COUNTS_SHARED: NoticeKind = {
  code: 'fit_counts_shared',
  severity: 'warning',
  message:
    'Periods are fitted to the very same counts, which their sum holds twice. Give each its own file or `scale`.',
};
