import type { NoticeKind } from '../../model/notices.js';

export const EDIT_APPLIED: NoticeKind = {
  code: 'edit_applied',
  severity: 'info',
  message: 'Edits changed the service of the feeds.',
};
