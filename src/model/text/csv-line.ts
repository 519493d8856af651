type Value = string | number | null;

const NEEDS_CARE = /^[=+\-@\s]|[",;\t\r\n]|\s$/;
const FORMULA = /^\s*[=+\-@]|^[\t\r]/;
const PLAIN_NUMBER = /^-\d+(\.\d+)?$/;

function csvCell(value: Value): string {
  if (typeof value === 'number') return Number.isNaN(value) ? '' : String(value);
  if (value === null || !NEEDS_CARE.test(value)) return value ?? '';
  // A spreadsheet runs such text as a formula, even in quotes, unless an apostrophe comes first.
  const text = FORMULA.test(value) && !PLAIN_NUMBER.test(value) ? `'${value}` : value;
  return /[",;\t\r\n]|^\s|\s$/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}

/** One line of CSV, with its line end. Null is an empty cell, and text cannot become a formula. */
export function csvLine(row: readonly Value[]): string {
  let line = csvCell(row[0] ?? null);
  for (let column = 1; column < row.length; column++) line += `,${csvCell(row[column])}`;
  return `${line || '""'}\n`;
}
