import { InputError } from '../../model/errors.js';
import type { NoticeLog } from '../../model/notices.js';
import type { Position } from '../../model/outline.js';
import { printableCell } from '../table/cells.js';
import { datumOf, isWorldEllipsoid, systemWithCode } from './epsg.js';
import { COORDINATES_CONVERTED, DATUM_UNKNOWN } from './notices.js';

export interface Projection {
  /** Whether the system's own coordinates are angles, and not lengths. */
  isDegrees: boolean;
  /** From x and y, in the order that GIS files have them, to longitude and latitude of WGS 84. */
  toDegrees: (position: Position) => Position;
}

interface Context {
  file: string;
  notices: NoticeLog;
  /** The setting that states the system, for messages. */
  setting?: string;
}

type Proj4 = typeof import('proj4');
type System = InstanceType<Proj4['Proj']> & { a: number; b: number; projName?: string; datum_params?: number[] };

const WGS_84 = /CRS:?84$|^WGS ?84$|^GEOGCS\["(GCS_WGS_1984|WGS 84)"/i;
const CODE = /^(?:.*(?:EPSG|ESRI)(?:.*\D)?)?(\d{4,6})$/i;
/** The library reads WKT 2 less surely than the register's own entry. */
const CODE_OF_WKT_2 = /^(?:PROJ|GEOG)CRS\[.*ID\["EPSG",(\d+)\]\s*\]$/s;

/** ArcGIS Online and others still write these codes, which the register never had. */
const OLD_WEB_MERCATOR = ['102100', '102113', '900913'];

function refuse(cause: string, { file, setting }: Context): never {
  const state = setting ? `Set ${setting} to the right EPSG code, such as EPSG:25832, or export` : 'Export';
  throw new InputError(cause, { file, remedy: `${state} the layer in WGS 84 (EPSG:4326).` });
}

interface Parsed {
  system: System;
  name: string;
  wkt: string;
  /** Whether it measures angles in grads, which the library takes for degrees. */
  hasGrads: boolean;
}

function parse(proj4: Proj4, definition: string): Parsed | undefined {
  const code = (CODE.exec(definition) ?? CODE_OF_WKT_2.exec(definition))?.[1];
  const listed = code === undefined ? undefined : systemWithCode(OLD_WEB_MERCATOR.includes(code) ? '3857' : code);
  const written = listed?.proj4 || definition.replace('"Longitude_Of_Origin"', '"Central_Meridian"');
  // Grids of shifts are files that we do not have. The datum's seven parameters stand in for them.
  const text = written.replace(/\+nadgrids=(?!@null)("[^"]*"|\S+)/, '');
  try {
    const system = new proj4.Proj(text) as System;
    const name = listed?.name ?? /"([^"]+)"/.exec(definition)?.[1] ?? definition;
    // A definition that brings its own shift is believed.
    const wkt = listed
      ? (listed.wkt ?? `GEOGCS["${listed.name.split(' / ')[0]}"`)
      : /towgs84/i.test(definition)
        ? ''
        : definition;
    const hasGrads = system.projName === 'longlat' && (listed?.unit === 'grad' || /UNIT\["grad/i.test(definition));
    return system.projName === 'identity' ? undefined : { system, name, wkt, hasGrads };
  } catch {
    return undefined;
  }
}

/** Gives a system its datum's shift to WGS 84, which most files leave out. False if none is known. */
function shiftDatum(proj4: Proj4, system: System, wkt: string): boolean {
  // Web maps put the coordinates of WGS 84 on a sphere.
  if (system.a === system.b) return true;
  const datum = datumOf(wkt);
  const shift = datum && ((new proj4.Proj(`+proj=longlat +datum=EPSG_${datum.code}`) as System).datum_params ?? null);
  const parameters = shift ?? (system.datum_params ? undefined : /towgs84=(\S+)/.exec(datum?.proj4 ?? '')?.[1]);
  if (!parameters) return Boolean(system.datum_params) || isWorldEllipsoid(system);
  system.datum = new proj4.Proj(`+proj=longlat +a=${system.a} +b=${system.b} +towgs84=${parameters}`).datum;
  return true;
}

/** From the first that is understood of some EPSG codes, WKT texts or PROJ strings. With none, nothing is converted. */
export async function projectionOf(definitions: string[], context: Context): Promise<Projection> {
  const texts = definitions.map((definition) => definition.trim());
  if (texts.length === 0 || WGS_84.test(texts[0]) || CODE.exec(texts[0])?.[1] === '4326') {
    return { isDegrees: true, toDegrees: (position: Position): Position => position };
  }
  const proj4 = (await import('proj4')).default as unknown as Proj4;
  const { system, name, wkt, hasGrads } =
    texts.reduce<Parsed | undefined>((found, text) => found ?? parse(proj4, text), undefined) ??
    refuse(`The coordinate system ${printableCell(texts[0])} is not known.`, context);
  const { file, notices } = context;
  const example = { file, text: printableCell(name) };
  notices.add(shiftDatum(proj4, system, wkt) ? COORDINATES_CONVERTED : DATUM_UNKNOWN, example);
  const world = new proj4.Proj('EPSG:4326');
  // Files put the easting first whatever their system says, but a westing or southing keeps its sign.
  const hasOtherAxes = /[ws]/.test(system.axis ?? '');
  const scale = hasGrads ? 0.9 : 1;
  const convert = ([x, y]: Position): Position | undefined => {
    try {
      const point = proj4.transform(system, world, { x: x * scale, y: y * scale }, hasOtherAxes);
      return point && Number.isFinite(point.x + point.y) ? [point.x, point.y] : undefined;
    } catch {
      return undefined;
    }
  };
  return {
    isDegrees: system.projName === 'longlat',
    toDegrees: (position: Position): Position =>
      convert(position) ?? refuse(`The position ${position.join(', ')} lies outside ${example.text}.`, context),
  };
}
