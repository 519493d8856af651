import type { NoticeKind } from '../../model/notices.js';

export const ENCODING_GUESSED: NoticeKind = {
  code: 'encoding_guessed',
  severity: 'info',
  message: 'Text that is not Unicode was read in a guessed code page. If names look wrong, set `encoding`.',
};

export const STRAY_QUOTE: NoticeKind = {
  code: 'stray_quote',
  severity: 'info',
  message: 'A quotation mark that opens or closes no cell was read as part of the text.',
};
