import type { NoticeKind } from '../../model/notices.js';

export const ZONE_OUT_OF_REACH: NoticeKind = {
  code: 'zone_out_of_reach',
  severity: 'warning',
  message: 'Zones have no served stop in reach. Raise network.fallbackRadiusMeters, or give connectors.',
};
export const ZONE_ON_FALLBACK: NoticeKind = {
  code: 'zone_on_fallback_radius',
  severity: 'info',
  message: 'Zones with no stop in the access radius were connected within the fallback radius.',
};
export const CONNECTOR_NOT_SERVED: NoticeKind = {
  code: 'connector_not_served',
  severity: 'info',
  message: 'Connectors to stops with no service in the period were left out.',
};
export const STOPS_SHARED: NoticeKind = {
  code: 'stops_shared',
  severity: 'info',
  message: 'Stops that are one waiting place share a wait. Set network.sharedStops to false to keep them apart.',
};
export const PATHWAYS_USED: NoticeKind = {
  code: 'pathways_used',
  severity: 'info',
  message: 'Transfers take their walking time from pathways.txt. Set network.pathways to false to ignore it.',
};
export const TRANSFERS_TAKE_NO_TIME: NoticeKind = {
  code: 'transfers_take_no_time',
  severity: 'info',
  message:
    'Many transfers between different platforms take no time, since the platforms share their coordinates. ' +
    'Set network.minTransferMinutes.',
};
export const TRANSFER_RULE_NOT_APPLIED: NoticeKind = {
  code: 'transfer_rule_not_applied',
  severity: 'info',
  message: 'Rows of transfers.txt that are limited to routes or trips were not applied.',
};
export const TRANSFER_STOP_UNKNOWN: NoticeKind = {
  code: 'transfer_stop_unknown',
  severity: 'info',
  message: 'Rows of transfers.txt that name no known stop were not applied.',
};
