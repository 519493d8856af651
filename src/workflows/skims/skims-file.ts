import { extname } from 'node:path';
import type { OutputColumn, OutputValue } from '../../formats/table/output-rows.js';
import { writeTable } from '../../formats/table/write-table.js';
import { InputError } from '../../model/errors.js';
import type { FullSkimsSettings } from '../../model/settings/analysis.js';

/** Takes the next destination: each matrix's column in turn, with a value for every origin. */
export type TakeDestination = (columns: Float64Array) => void;

export function checkSkimsName(out: string): void {
  if (['.omx', '.csv', '.parquet'].includes(extname(out).toLowerCase())) return;
  const remedy = 'End the name with .omx, .csv or .parquet.';
  throw new InputError('The name does not say which format to write.', { file: out, remedy });
}

/** Streams matrices to OMX, or to a table with a row for each pair. The file appears whole or not at all. */
export async function writeSkimsFile(
  { out, double, compress }: FullSkimsSettings,
  zoneIds: string[],
  matrices: string[],
  produce: (take: TakeDestination) => Promise<void>,
): Promise<void> {
  const size = zoneIds.length;
  if (extname(out).toLowerCase() === '.omx') {
    const { writeOmx } = await import('../../formats/omx/writer.js');
    return writeOmx(out, { zoneIds, matrices, double, compress }, (append) =>
      produce((columns) => {
        for (const matrix of matrices.keys()) append(matrix, columns.subarray(matrix * size, (matrix + 1) * size));
      }),
    );
  }
  const header: OutputColumn[] = [
    { name: 'origin', type: 'text' },
    { name: 'destination', type: 'text' },
    ...matrices.map((name): OutputColumn => ({ name, type: 'real' })),
  ];
  const row: OutputValue[] = header.map(() => null);
  let destination = 0;
  await writeTable(out, header, (add) =>
    produce((columns) => {
      row[1] = zoneIds[destination++];
      for (let origin = 0; origin < size; origin++) {
        row[0] = zoneIds[origin];
        for (let matrix = 0; matrix < matrices.length; matrix++) row[2 + matrix] = columns[matrix * size + origin];
        add(row);
      }
    }),
  );
}
