export type OutputValue = string | number | null;

export interface OutputColumn {
  name: string;
  /** Parquet needs it before the first row. Other formats go by each value. */
  type: 'text' | 'integer' | 'real';
}

/** Gives a writer its rows. The writer keeps no reference to a row, so one array may be filled again and again. */
export type RowProducer = (add: (row: readonly OutputValue[]) => void) => void | Promise<void>;

/** Writes a table whole or not at all, and returns the number of rows. */
export type TableWriter = (path: string, columns: readonly OutputColumn[], produce: RowProducer) => Promise<number>;
