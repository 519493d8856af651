import type { NoticeKind } from '../model/notices.js';

export const LINK_NEVER_RUNS: NoticeKind = {
  code: 'link_never_runs',
  severity: 'warning',
  message: 'Links have a frequency of 0, so no one can take them. For a link with no wait, leave the cell empty.',
};
