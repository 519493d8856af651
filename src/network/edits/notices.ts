import type { NoticeKind } from '../../model/notices.js';

export const EDIT_APPLIED: NoticeKind = {
  code: 'edit_applied',
  severity: 'info',
  message: 'Edits changed the service of the feeds.',
};

export const EDIT_WAY_BACK_GUESSED: NoticeKind = {
  code: 'edit_way_back_guessed',
  severity: 'info',
  message: 'On its way back a route does not call at the stop that an edit names, so its nearest stop was taken.',
};

export const EDIT_ONE_WAY: NoticeKind = {
  code: 'edit_one_way',
  severity: 'warning',
  message:
    'An edit left a route’s way back as it is, since that calls at other stops. To change both directions, add an edit with those stops.',
};
