import { readTextMatrix, type TextMatrixFormat } from '../formats/matrix-text/reader.js';
import type { MatrixSink } from '../formats/matrix-text/text-matrix.js';
import { NumberReader } from '../formats/table/numbers.js';
import { NoticeLog } from '../model/notices.js';
import type { Supervision } from '../model/progress.js';
import type { DemandSettings } from '../model/settings/demand.js';
import { formatNumber } from '../model/text/wording.js';
import { CellList } from './cell-list.js';
import { DEMAND_FORMAT_READ, DEMAND_TOTAL_DIFFERS } from './notices.js';
import { type FileCells, mendTrips, noteNumbered } from './pass.js';

/** A stated total is often rounded. */
const TOTAL_TOLERANCE = 0.001;

/** Reads the text that Visum, EMME and the like write. */
export async function readTextDemand(
  file: string,
  format: TextMatrixFormat,
  settings: DemandSettings,
  supervision: Supervision,
): Promise<FileCells> {
  const cells = { list: new CellList(file), notices: new NoticeLog(), dropsTotals: false, hasNoTotals: true };
  const { list, notices } = cells;
  // These tools write no thousands separators, so a mark of either kind is the decimal one.
  const numbers = new NumberReader('.');
  let sum = 0;
  const sink: MatrixSink = {
    file,
    chosen: settings.matrix,
    zone: (id, line) => list.zone(id, line),
    cell: (from, to, value, line, factor = 1) => {
      const read = numbers.read(value.replace(',', '.'), line);
      const trips = (read >= 0 ? read : mendTrips(cells, value, from, to, line)) * factor;
      sum += trips;
      list.add(list.zone(from, line), list.zone(to, line), trips);
    },
  };
  const facts = await readTextMatrix(format, sink, { encoding: settings.encoding, notices }, (line) => {
    supervision.signal?.throwIfAborted();
    supervision.onProgress?.({ step: 'Reading demand', done: line });
  });
  notices.add(DEMAND_FORMAT_READ, { file, text: facts.description });
  if (facts.numbered !== undefined) noteNumbered(cells, facts.numbered);
  if (facts.total !== undefined && Math.abs(sum - facts.total) > TOTAL_TOLERANCE * facts.total) {
    const text = `it states ${formatNumber(facts.total, 2)} trips, and holds ${formatNumber(sum, 2)}`;
    notices.add(DEMAND_TOTAL_DIFFERS, { file, text });
  }
  return cells;
}
