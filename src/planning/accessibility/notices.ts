import type { NoticeKind } from '../../model/notices.js';

export const ACCESSIBILITY_CELL_BLANK: NoticeKind = {
  code: 'accessibility_cell_blank',
  severity: 'info',
  message: 'Zones have no value for an opportunity or a group. Each such value counts as 0.',
};
