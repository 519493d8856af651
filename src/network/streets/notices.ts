import type { NoticeKind } from '../../model/notices.js';

export const STOPS_OFF_STREETS: NoticeKind = {
  code: 'stops_off_streets',
  severity: 'warning',
  message:
    'Stops lie over 300 m from any street of the extract, and keep straight walks. A wider extract may cover them.',
};
export const ZONES_OFF_STREETS: NoticeKind = {
  code: 'zones_off_streets',
  severity: 'warning',
  message:
    'Zones lie over 300 m from any street of the extract, and keep straight walks. A wider extract may cover them.',
};
export const WALKS_DETOUR: NoticeKind = {
  code: 'walks_detour',
  severity: 'info',
  message:
    'Walks are over twice as long as the straight line: barriers, or holes in the map. See the view walk_detours.',
};
