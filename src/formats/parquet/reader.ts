import {
  asyncBufferFromFile,
  type ColumnData,
  type FileMetaData,
  parquetMetadataAsync,
  parquetRead,
  parquetSchema,
} from 'hyparquet';
import { compressors } from 'hyparquet-compressors';
import { z } from 'zod';
import { InputError, messageOf } from '../../model/errors.js';
import { type Cell, type CellsHandler, cellOf, isFilled } from '../table/cells.js';
import { cellMakerOf } from './times.js';

const UNNAMED_INDEX = /^__index_level_\d+__$/;

const rangeSchema = z.object({ name: z.string().nullable(), start: z.int(), step: z.int() });
const columnSchema = z.object({ field_name: z.string(), metadata: z.object({ timezone: z.string() }) });
const pandasSchema = z.object({
  /** The names of stored columns, or evenly spaced numbers, which are not stored. */
  index_columns: z.array(z.union([z.string(), rangeSchema])),
  /** Null for one with no time zone. */
  columns: z.array(columnSchema.nullable().catch(null)).catch([]),
});

type Range = z.output<typeof rangeSchema>;

/** What pandas noted about the frame that it wrote, if it did. */
function pandasFrame(metadata: FileMetaData): z.output<typeof pandasSchema> {
  const text = metadata.key_value_metadata?.find(({ key }) => key === 'pandas')?.value;
  try {
    return pandasSchema.parse(JSON.parse(text ?? ''));
  } catch {
    return { index_columns: [], columns: [] };
  }
}

/** Most ranges only count the rows. One holds ids if it has a name, or if its numbers also head the columns. */
function holdsIds({ name, start, step }: Range, headings: string[], rows: number): boolean {
  const headed = new Set(headings);
  return (
    name !== null || (rows === headings.length && headings.every((_, row) => headed.has(String(start + row * step))))
  );
}

/** Reads one row group at a time. Lines count as in the CSV twin: the column names are line 1. */
export async function readParquet(path: string, onRow: CellsHandler): Promise<void> {
  const refuse = (error: unknown): never => {
    throw new InputError(`This Parquet file cannot be read: ${messageOf(error)}.`, {
      file: path,
      remedy: 'Check that it was copied whole, or export the table as CSV.',
    });
  };
  const file = await asyncBufferFromFile(path);
  const metadata = await parquetMetadataAsync(file).catch(refuse);
  const elements = parquetSchema(metadata).children.map((column) => column.element);
  const stored = elements.map(({ name }) => name);
  const { index_columns: listed, columns } = pandasFrame(metadata);
  // pandas stores a frame's index last, though it shows it first and writes it first in CSV.
  const index = stored.filter((name) => UNNAMED_INDEX.test(name) || listed.includes(name));
  const range = listed
    .filter((level) => typeof level !== 'string')
    .find((level) => holdsIds(level, stored, Number(metadata.num_rows)));
  const names = [...index, ...stored.filter((name) => !index.includes(name))];
  const headings = names.map((name) => (UNNAMED_INDEX.test(name) ? '' : cellOf(name)));
  onRow(range ? [cellOf(range.name ?? ''), ...headings] : headings, 1);
  const makers = names.map((name) =>
    cellMakerOf(elements[stored.indexOf(name)], columns.find((one) => one?.field_name === name)?.metadata.timezone),
  );
  let rowStart = 0;
  for (const group of metadata.row_groups) {
    const rowEnd = rowStart + Number(group.num_rows);
    const pages: ColumnData[][] = names.map(() => []);
    const onChunk = (page: ColumnData): number => pages[names.indexOf(page.columnName)].push(page);
    await parquetRead({ file, metadata, compressors, rowStart, rowEnd, onChunk }).catch(refuse);
    const pageAt = names.map(() => 0);
    for (let row = rowStart; row < rowEnd; row++) {
      const cells: Cell[] = range ? [range.start + row * range.step] : [];
      for (let column = 0; column < names.length; column++) {
        while (pages[column][pageAt[column]]?.rowEnd <= row) pageAt[column]++;
        const page = pages[column][pageAt[column]] ?? refuse(`column ${names[column]} ends early`);
        cells.push(makers[column](page.columnData[row - page.rowStart]));
      }
      if (cells.some(isFilled)) onRow(cells, row + 2);
    }
    rowStart = rowEnd;
  }
}
