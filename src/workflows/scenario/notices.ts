import type { NoticeKind } from '../../model/notices.js';

export const SCENARIO_ENCODING_GUESSED: NoticeKind = {
  code: 'scenario_encoding_guessed',
  severity: 'warning',
  message: 'The scenario file is not Unicode, so its code page was guessed. Check its names, and save it as UTF-8.',
};
