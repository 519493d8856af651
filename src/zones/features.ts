import { centreOf, readFeatures } from '../formats/geojson/reader.js';
import { cellOf, idOf } from '../formats/table/cells.js';
import { findColumn } from '../formats/table/header.js';
import { Table } from '../formats/table/table.js';
import { InputError } from '../model/errors.js';
import type { NoticeLog } from '../model/notices.js';
import type { ZonesSettings } from '../model/settings/zones.js';
import type { ZoneInFile } from './checks.js';
import { zoneColumns, zonesInTable } from './table.js';

/** Zones from GeoJSON points or polygons, whose properties are read as the columns of a table. */
export async function zonesInGeoJson(file: string, settings: ZonesSettings, notices: NoticeLog): Promise<ZoneInFile[]> {
  const features = await readFeatures(file, { encoding: settings.encoding, notices });
  const keys = [...new Set(features.flatMap((feature) => Object.keys(feature.properties ?? {})))];
  const specs = zoneColumns(settings.idColumn);
  const name = findColumn(keys, specs.name.names);
  const named = findColumn(keys, specs.id.names);
  const mayUseOwnIds = (settings.idColumn ?? 'id') === 'id' && features.some((feature) => feature.id !== undefined);
  const idKey: string | undefined = keys[named >= 0 || mayUseOwnIds || settings.idColumn ? named : name];
  const remedy = `Set zones.idColumn to the property that holds the ids${keys.length > 0 ? `: one of ${keys.join(', ')}` : ''}.`;
  const rows = features.map((feature, at) => {
    const id = idOf(
      cellOf(
        idKey === undefined
          ? mayUseOwnIds && feature.id !== undefined
            ? feature.id
            : ''
          : feature.properties?.[idKey],
      ),
    );
    if (id === '')
      throw new InputError(`Feature ${at + 1} has no ${settings.idColumn ?? idKey ?? 'id'}.`, { file, remedy });
    const centre = centreOf(feature.geometry);
    if (!centre) {
      throw new InputError(`Zone "${id}" is neither a point nor a polygon.`, { file, remedy: 'Give it a geometry.' });
    }
    const properties = keys.map((key) => (key === idKey ? '' : cellOf(feature.properties?.[key])));
    return { cells: [...properties, id, centre.lat, centre.lon], line: 0 };
  });
  const columns = { id: keys.length, lat: keys.length + 1, lon: keys.length + 2, name };
  const table = new Table(file, { cells: keys, line: 0 }, rows, columns, { notices });
  return (await zonesInTable(table, notices)).map(({ line: _none, ...zone }) => zone);
}
