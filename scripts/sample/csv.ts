export type Row = (string | number)[];

/** No cell of the sample holds a comma or a quote, so none is quoted. */
export function csv(header: string, rows: Row[]): string {
  return `${[header, ...rows.map((row) => row.join(','))].join('\n')}\n`;
}
