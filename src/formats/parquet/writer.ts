import { fileWriter, ParquetWriter, type SchemaElement } from 'hyparquet-writer';
import { writeWhole } from '../files/whole-file.js';
import type { OutputColumn, OutputValue, RowProducer } from '../table/output-rows.js';

const ROWS_PER_GROUP = 100_000;

const TYPES: Record<OutputColumn['type'], Omit<SchemaElement, 'name'>> = {
  text: { type: 'BYTE_ARRAY', converted_type: 'UTF8' },
  integer: { type: 'INT64' },
  real: { type: 'DOUBLE' },
};

function stored(column: OutputColumn, value: OutputValue): OutputValue | bigint {
  if (value === null || Number.isNaN(value)) return null;
  if (column.type === 'text') return String(value);
  if (typeof value === 'string') throw new TypeError(`Column ${column.name} holds numbers, not "${value}".`);
  return column.type === 'integer' ? BigInt(value) : value;
}

/** Holds one row group in memory at a time. */
export function writeParquet(path: string, columns: readonly OutputColumn[], produce: RowProducer): Promise<number> {
  return writeWhole(path, async (temporary) => {
    const schema: SchemaElement[] = [
      { name: 'root', num_children: columns.length },
      ...columns.map(({ name, type }): SchemaElement => ({ name, ...TYPES[type], repetition_type: 'OPTIONAL' })),
    ];
    const writer = new ParquetWriter({ writer: fileWriter(temporary), schema });
    const columnData = columns.map(({ name }) => ({ name, data: [] as (OutputValue | bigint)[] }));
    const flush = (): void => {
      writer.write({ columnData, rowGroupSize: ROWS_PER_GROUP });
      for (const column of columnData) column.data = [];
    };
    let rows = 0;
    await produce((row) => {
      for (let at = 0; at < columns.length; at++) columnData[at].data.push(stored(columns[at], row[at]));
      if (++rows % ROWS_PER_GROUP === 0) flush();
    });
    flush();
    await writer.finish();
    return rows;
  });
}
