import { InputError } from '../model/errors.js';
import { NoticeLog } from '../model/notices.js';
import type { Cleaning } from './clean/cleaning.js';
import { SHAPES_UNREADABLE } from './notices.js';
import { readTable, type TableSpec } from './read-table.js';
import { LATITUDE, LONGITUDE, SEQUENCE } from './row.js';

const SHAPES: TableSpec = { required: ['shape_id', 'shape_pt_lat', 'shape_pt_lon'], optional: ['shape_pt_sequence'] };
const MAX_POINTS = 30_000_000;
/** About a metre, which is finer than any map of ours shows. */
const STEPS_PER_DEGREE = 1e5;

/** `points` holds a sequence number, a longitude and a latitude for each, the last two in whole steps. */
function coordinatesOf(points: number[]): string | undefined {
  const starts = Array.from({ length: points.length / 3 }, (_, index) => index * 3).sort(
    (a, b) => points[a] - points[b],
  );
  const pairs = starts
    .filter(
      (at, index) =>
        index === 0 ||
        points[at + 1] !== points[starts[index - 1] + 1] ||
        points[at + 2] !== points[starts[index - 1] + 2],
    )
    .map((at) => [points[at + 1] / STEPS_PER_DEGREE, points[at + 2] / STEPS_PER_DEGREE]);
  return pairs.length > 1 ? JSON.stringify(pairs) : undefined;
}

/** The shapes that trips use, each as a JSON array of [lon, lat]. They only serve maps, so no fault is an error. */
export async function readShapes(cleaning: Cleaning, used: Set<string>): Promise<Map<string, string>> {
  const table = cleaning.feed.tables.shapes;
  const byShape = new Map<string, number[]>();
  let count = 0;
  try {
    await readTable(table, SHAPES, { ...cleaning, notices: new NoticeLog() }, (row) => {
      const id = row.text('shape_id');
      let points = byShape.get(id);
      if (!points && (id === '' || !used.has(id))) return;
      const [lat, lon] = [row.value('shape_pt_lat', LATITUDE), row.value('shape_pt_lon', LONGITUDE)];
      if (lat === null || lon === null || (lat === 0 && lon === 0)) {
        return cleaning.notices.add(SHAPES_UNREADABLE, {
          file: table?.name,
          line: row.line,
          text: row.cells.join().slice(0, 200),
        });
      }
      if (++count > MAX_POINTS) throw new InputError(`Shapes have over ${MAX_POINTS.toLocaleString('en')} points.`);
      if (!points) {
        points = [];
        byShape.set(id, points);
      }
      const sequence = row.value('shape_pt_sequence', SEQUENCE) ?? points.at(-3) ?? 0;
      points.push(sequence, Math.round(lon * STEPS_PER_DEGREE), Math.round(lat * STEPS_PER_DEGREE));
    });
  } catch (error) {
    if (!(error instanceof InputError) && (error as NodeJS.ErrnoException).code !== 'EACCES') throw error;
    cleaning.notices.add(SHAPES_UNREADABLE, { file: table?.name, text: (error as Error).message.split('\n')[0] });
    return new Map();
  }
  const shapes = new Map<string, string>();
  // The ids of `used` are kept: one cut from the text of shapes.txt would keep all that text in memory.
  for (const id of used) {
    const coordinates = coordinatesOf(byShape.get(id) ?? []);
    byShape.delete(id);
    if (coordinates) shapes.set(id, coordinates);
  }
  return shapes;
}
