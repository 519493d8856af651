import { InputError } from '../../model/errors.js';
import type { TextOptions } from '../encoding/decode.js';
import type { Cell } from '../table/cells.js';
import { FIRST_LAYER_USED } from './notices.js';
import type { Shape } from './shape.js';

/** A layer is held in memory, at many times the size of its file. */
const MAX_MEGABYTES = 400;

export interface Feature {
  /** One for each of the layer's columns. */
  cells: Cell[];
  /** A GeoJSON feature's own id. */
  ownId?: Cell;
  /** In the layer's own coordinates. */
  shape: Shape;
}

export interface Layer {
  columns: string[];
  features: Feature[];
  /** The coordinate system that the file declares: a code, WKT, or both. The first that is understood counts. */
  crs: string[];
}

export interface LayerOptions extends TextOptions {
  /** Which to read, in a GeoPackage or a zip that has several. */
  layer?: string;
  /** The setting behind `layer`, for messages. */
  layerSetting?: string;
}

export function requireSmall(file: string, bytes: number): void {
  if (bytes <= MAX_MEGABYTES * 1e6) return;
  const remedy = 'Export only the region that you need, simplify the outlines, or export centroids.';
  throw new InputError(`The layer is over ${MAX_MEGABYTES} MB.`, { file, remedy });
}

/** The layer that the user chose by name or position, or else the first. */
export function chooseLayer(file: string, names: string[], { layer, layerSetting, notices }: LayerOptions): number {
  const choose = layerSetting ? `Set ${layerSetting} to one of` : 'Save the one that you need on its own';
  const remedy = `${choose}: ${names.join(', ')}.`;
  if (layer === undefined) {
    if (names.length > 1) notices.add(FIRST_LAYER_USED, { file, text: `${names[0]} was read. ${remedy}` });
    return 0;
  }
  const named = names.findIndex((name) => name.toLowerCase() === layer.toLowerCase());
  if (named >= 0) return named;
  if (names[Number(layer) - 1] !== undefined) return Number(layer) - 1;
  throw new InputError(`There is no layer "${layer}".`, { file, remedy });
}
