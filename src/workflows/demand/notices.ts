import type { NoticeKind } from '../../model/notices.js';

export const DEMAND_REPEATED: NoticeKind = {
  code: 'demand_repeated',
  severity: 'warning',
  message:
    'Classes or periods have the very same trips, which their sum counts twice. Give each its own demand or scale.',
};
