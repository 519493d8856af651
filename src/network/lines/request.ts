import type { NoticeLog } from '../../model/notices.js';
import type { NetworkSettings } from '../../model/settings/network.js';
import type { Period } from '../../model/time.js';

export interface ServiceRequest {
  date: string;
  period: Period;
  settings: NetworkSettings;
  notices: NoticeLog;
}
