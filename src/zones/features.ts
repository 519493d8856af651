import type { Feature, Layer } from '../formats/gis/layer.js';
import { outlineInDegrees, projectionOfLayer, readLayer } from '../formats/gis/read-layer.js';
import { centreOf, joinShapes } from '../formats/gis/shape.js';
import { idOf, type Row } from '../formats/table/cells.js';
import { listColumns } from '../formats/table/choice.js';
import { ZONE_NAME_NAMES } from '../formats/table/column-names.js';
import { RowSieve } from '../formats/table/filter.js';
import { findColumn } from '../formats/table/header.js';
import { Table } from '../formats/table/table.js';
import { InputError } from '../model/errors.js';
import { groupBy, sumOf } from '../model/grouping.js';
import type { NoticeLog } from '../model/notices.js';
import type { ZonesSettings } from '../model/settings/zones.js';
import { attributesOf } from './attributes.js';
import type { ZoneInFile } from './checks.js';
import { idColumnOf, isRowNumberHeading, OWN_ID } from './id-column.js';
import { ZONE_PARTS_JOINED, ZONE_REPEATED } from './notices.js';

type Attributes = Record<string, number>;

interface Part extends Pick<Feature, 'shape'> {
  id: string;
  name: string;
  attributes: Attributes;
}

/** The features that pass the filter, with their columns read as a table's are. */
async function partsOf(file: string, layer: Layer, settings: ZonesSettings, notices: NoticeLog): Promise<Part[]> {
  const hasOwnIds = layer.features.some((feature) => feature.ownId !== undefined);
  const header: Row = { cells: hasOwnIds ? [...layer.columns, OWN_ID] : layer.columns, line: 0 };
  const sieve = new RowSieve(file, header, header.cells.length, settings.filter ?? {}, 'zones.filter');
  const rows = layer.features
    .map(({ cells, ownId, shape }, at) => ({ cells: [...cells, ownId ?? ''], line: 0, shape, number: at + 1 }))
    .filter(({ cells }) => sieve.keeps(cells));
  sieve.finish(notices);
  if (rows.length === 0) return [];
  const id = idColumnOf({ file, header, rows, taken: [], mayRepeat: true }, settings.idColumn, notices);
  const name = findColumn(header.cells, ZONE_NAME_NAMES);
  const numbering = [...layer.columns.keys()].filter((column) => isRowNumberHeading(layer.columns[column]));
  const table = new Table(file, header, rows, {}, { notices });
  const attributes = await attributesOf(table, [id, name, layer.columns.length, ...numbering], notices);
  return rows.map(({ cells, shape, number }, row) => {
    if (cells[id] !== '')
      return { id: idOf(cells[id]), name: String(cells[name] ?? ''), shape, attributes: attributes[row] };
    throw new InputError(`Feature ${number} has no ${header.cells[id]}.`, {
      file,
      remedy: `Fill it in, or set zones.idColumn to one of: ${listColumns(header.cells)}.`,
    });
  });
}

/** A column that every zone repeats in its parts describes the whole zone. Any other is the parts' own, and adds up. */
function columnsToAdd(zones: Part[][]): Set<string> {
  const differing = zones.flatMap((parts) =>
    parts.slice(1).flatMap(({ attributes }) => {
      const first = parts[0].attributes;
      return Object.keys(attributes).filter((column) => (first[column] ?? attributes[column]) !== attributes[column]);
    }),
  );
  return new Set(differing);
}

function joinAttributes(parts: Part[], toAdd: Set<string>): Attributes {
  const entries = parts.flatMap((part) => Object.entries(part.attributes));
  const totalOf = (column: string): number => sumOf(parts, (part) => part.attributes[column] ?? 0);
  return Object.fromEntries(entries.map(([column, value]) => [column, toAdd.has(column) ? totalOf(column) : value]));
}

/** Zones from the points or polygons of a map layer. Features with one id are the parts of one zone. */
export async function zonesInLayer(file: string, settings: ZonesSettings, notices: NoticeLog): Promise<ZoneInFile[]> {
  const { encoding, crs } = settings;
  const layer = await readLayer(file, { encoding, notices, layer: settings.layer, layerSetting: 'zones.layer' });
  const projection = await projectionOfLayer(file, layer, notices, crs, 'zones.crs');
  const zones = [...groupBy(await partsOf(file, layer, settings, notices), (part) => part.id)].map(([id, parts]) => {
    if (parts.length === 1) return parts;
    const distinct = [...new Map(parts.map((part) => [JSON.stringify(part), part])).values()];
    if (distinct.length < parts.length) notices.add(ZONE_REPEATED, { file, text: id }, parts.length - distinct.length);
    return distinct;
  });
  const toAdd = columnsToAdd(zones);
  const added = toAdd.size > 0 ? `, whose ${[...toAdd].join(', ')} were added up` : '';
  return zones.map((parts) => {
    const [{ id, name }] = parts;
    if (parts.length > 1)
      notices.add(ZONE_PARTS_JOINED, { file, text: `zone ${id} has ${parts.length} parts${added}` });
    const shape = joinShapes(parts.map((part) => part.shape));
    const centre = centreOf(shape, projection.isDegrees);
    if (!centre) {
      const remedy = 'Give it a geometry, or leave it out with zones.filter.';
      throw new InputError(`Zone "${id}" is neither a point nor a polygon.`, { file, remedy });
    }
    const [lon, lat] = projection.toDegrees(centre);
    const zone = { id, name: name || null, lat, lon, attributes: joinAttributes(parts, toAdd) };
    return shape.outline.length > 0 ? { ...zone, outline: outlineInDegrees(shape.outline, projection) } : zone;
  });
}
