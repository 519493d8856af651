import type { NoticeKind } from '../../model/notices.js';

export const ACCESSIBILITY_CELL_BLANK: NoticeKind = {
  code: 'accessibility_cell_blank',
  severity: 'info',
  message: 'Zones have no value for an opportunity or a group. Each such value counts as 0.',
};
export const ACCESSIBILITY_UNCROWDED: NoticeKind = {
  code: 'accessibility_uncrowded',
  severity: 'warning',
  message: 'The demand was left out, so no vehicle is crowded. For accessibility under congestion, use `run`.',
};
