import type { NoticeKind } from '../../model/notices.js';

export const GTFS_EXPORT_DIFFERS: NoticeKind = {
  code: 'gtfs_export_differs',
  severity: 'warning',
  message: 'The exported feed leaves something out, so a run on it may give other volumes.',
};
