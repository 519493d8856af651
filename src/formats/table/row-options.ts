import type { NoticeLog } from '../../model/notices.js';

export interface RowOptions {
  /** A workbook's sheet, by name or by position from 1. */
  sheet?: string;
  encoding?: string;
  notices: NoticeLog;
}
