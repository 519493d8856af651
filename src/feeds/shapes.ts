import { InputError } from '../model/errors.js';
import { STEPS_PER_DEGREE } from '../model/feeds/shapes.js';
import { NoticeLog } from '../model/notices.js';
import { type Cleaning, faultOf } from './clean/cleaning.js';
import { SHAPES_UNREADABLE } from './notices.js';
import { type PlainReader, type RowReader, readTable, type TableSpec } from './read-table.js';
import { LATITUDE, LONGITUDE, SEQUENCE } from './row.js';

const SHAPES: TableSpec = { required: ['shape_id', 'shape_pt_lat', 'shape_pt_lon'], optional: ['shape_pt_sequence'] };
const MAX_POINTS = 30_000_000;

/** `points` holds a sequence number, a longitude and a latitude for each, the last two in whole steps. */
function stepsOf(points: number[]): string | undefined {
  const starts: number[] = [];
  let isSorted = true;
  for (let at = 0; at < points.length; at += 3) {
    starts.push(at);
    if (at > 0 && points[at] < points[at - 3]) isSorted = false;
  }
  if (!isSorted) starts.sort((a, b) => points[a] - points[b]);
  const steps: number[] = [];
  let east = 0;
  let north = 0;
  for (const at of starts) {
    if (steps.length > 0 && points[at + 1] === east && points[at + 2] === north) continue;
    steps.push(points[at + 1] - east, points[at + 2] - north);
    east = points[at + 1];
    north = points[at + 2];
  }
  return steps.length > 2 ? JSON.stringify(steps) : undefined;
}

/** The shapes that trips use, each as a JSON array of its steps east and north. No fault in them is an error. */
export async function readShapes(cleaning: Cleaning, used: Set<string>): Promise<Map<string, string>> {
  const table = cleaning.feed.tables.shapes;
  // The ids of `used` are the keys: one cut from the text of shapes.txt would keep all that text in memory.
  const byShape = new Map([...used].filter(Boolean).map((id): [string, number[]] => [id, []]));
  let count = 0;
  const add = (points: number[], sequence: number, lat: number, lon: number): void => {
    if (++count > MAX_POINTS) throw new InputError(`Shapes have over ${MAX_POINTS.toLocaleString('en')} points.`);
    points.push(sequence, Math.round(lon * STEPS_PER_DEGREE) | 0, Math.round(lat * STEPS_PER_DEGREE) | 0);
  };

  const onRow: RowReader = (row) => {
    const points = byShape.get(row.text('shape_id'));
    if (!points) return;
    const [lat, lon] = [row.value('shape_pt_lat', LATITUDE), row.value('shape_pt_lon', LONGITUDE)];
    if (lat !== null && lon !== null && (lat !== 0 || lon !== 0)) {
      return add(points, row.value('shape_pt_sequence', SEQUENCE) ?? points.at(-3) ?? 0, lat, lon);
    }
    cleaning.notices.add(SHAPES_UNREADABLE, {
      file: table?.name,
      line: row.line,
      text: row.cells.join().slice(0, 200),
    });
  };

  const plainPoints: PlainReader = (cellOf) => {
    const [idCell, latCell, lonCell, sequenceCell] = [...SHAPES.required, ...SHAPES.optional].map(cellOf);
    let id = '';
    let points: number[] | undefined;
    return (row) => {
      if (row.text(idCell) !== id) {
        id = row.text(idCell);
        points = byShape.get(id);
      }
      if (!points) return id === id.trim();
      const lat = row.decimal(latCell);
      const lon = row.decimal(lonCell);
      const sequence = row.whole(sequenceCell);
      if (!(Math.abs(lat) <= 90 && Math.abs(lon) <= 180 && sequence >= 0) || lat === 0) return false;
      add(points, sequence, lat, lon);
      return true;
    };
  };

  const fault = await faultOf(readTable(table, SHAPES, { ...cleaning, notices: new NoticeLog() }, onRow, plainPoints));
  const shapes = new Map<string, string>();
  if (fault) {
    cleaning.notices.add(SHAPES_UNREADABLE, { file: table?.name, text: fault });
    return shapes;
  }
  for (const [id, points] of byShape) {
    const steps = stepsOf(points);
    byShape.delete(id);
    if (steps) shapes.set(id, steps);
  }
  return shapes;
}
