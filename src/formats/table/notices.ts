import type { NoticeKind } from '../../model/notices.js';

export const NUMBER_AMBIGUOUS: NoticeKind = {
  code: 'number_ambiguous',
  severity: 'warning',
  message: 'Numbers such as 1.234 or 1,234 can be read in two ways, and nothing in the table settles which.',
};

export const NUMBER_MARKS_MIXED: NoticeKind = {
  code: 'number_marks_mixed',
  severity: 'warning',
  message: 'Some numbers have a decimal point and others a decimal comma. Each was read as written.',
};

export const FIRST_SHEET_USED: NoticeKind = {
  code: 'first_sheet_used',
  severity: 'warning',
  message: 'The workbook has several sheets and none was chosen, so the first was read.',
};

export const ROW_NOT_DATA: NoticeKind = {
  code: 'row_not_data',
  severity: 'info',
  message: 'Rows that hold a note, a total or the header again were left out.',
};

export const ROWS_FILTERED: NoticeKind = {
  code: 'rows_filtered',
  severity: 'info',
  message: 'Rows that do not pass the filter were left out.',
};

export const FILTER_VALUE_UNUSED: NoticeKind = {
  code: 'filter_value_unused',
  severity: 'warning',
  message: 'A filter lists a value that no row has. Check its spelling.',
};

export const DBF_ENCODING_ASSUMED: NoticeKind = {
  code: 'dbf_encoding_assumed',
  severity: 'warning',
  message: 'A dbf file does not name its code page, so its text was read as windows-1252. If not, set its encoding.',
};
