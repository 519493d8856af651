import {
  asyncBufferFromFile,
  type ColumnData,
  type FileMetaData,
  parquetMetadataAsync,
  parquetRead,
  parquetSchema,
} from 'hyparquet';
import { compressors } from 'hyparquet-compressors';
import { InputError, messageOf } from '../../model/errors.js';
import { type Cell, type CellsHandler, cellOf, isFilled } from '../table/cells.js';

const UNNAMED_INDEX = /^__index_level_\d+__$/;

/** pandas stores a frame's index last, though it shows it first and writes it first in CSV. */
function indexColumns(names: string[], metadata: FileMetaData): string[] {
  const pandas = metadata.key_value_metadata?.find(({ key }) => key === 'pandas')?.value ?? '';
  const listed = /"index_columns":\s*(\[[^\]{]*\])/.exec(pandas)?.[1] ?? '';
  return names.filter((name) => UNNAMED_INDEX.test(name) || listed.includes(JSON.stringify(name)));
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
  const stored = parquetSchema(metadata).children.map((column) => column.element.name);
  const index = indexColumns(stored, metadata);
  const names = [...index, ...stored.filter((name) => !index.includes(name))];
  onRow(
    names.map((name) => (UNNAMED_INDEX.test(name) ? '' : cellOf(name))),
    1,
  );
  let rowStart = 0;
  for (const group of metadata.row_groups) {
    const rowEnd = rowStart + Number(group.num_rows);
    const pages: ColumnData[][] = names.map(() => []);
    const onChunk = (page: ColumnData): number => pages[names.indexOf(page.columnName)].push(page);
    await parquetRead({ file, metadata, compressors, rowStart, rowEnd, onChunk }).catch(refuse);
    const pageAt = names.map(() => 0);
    for (let row = rowStart; row < rowEnd; row++) {
      const cells: Cell[] = [];
      for (let column = 0; column < names.length; column++) {
        while (pages[column][pageAt[column]]?.rowEnd <= row) pageAt[column]++;
        const page = pages[column][pageAt[column]] ?? refuse(`column ${names[column]} ends early`);
        cells.push(cellOf(page.columnData[row - page.rowStart]));
      }
      if (cells.some(isFilled)) onRow(cells, row + 2);
    }
    rowStart = rowEnd;
  }
}
