import type { NoticeKind } from '../../model/notices.js';

export const TIMED_TRANSFERS_OFF: NoticeKind = {
  code: 'timed_transfers_off',
  severity: 'info',
  message:
    'Infrequent lines meet in the timetable, and their riders are charged half a headway for changing. ' +
    'Set network.timedTransfers to charge the real waits.',
};
export const NO_TIMED_TRANSFERS: NoticeKind = {
  code: 'no_timed_transfers',
  severity: 'info',
  message:
    'network.timedTransfers is on, but no line with a timetable meets one that comes every 15 minutes or less often.',
};
