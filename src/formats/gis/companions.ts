import { readdir, stat } from 'node:fs/promises';
import { dirname, join, parse } from 'node:path';

/** Whether a file of a zip is a .shp, and not the litter that macOS adds beside one. */
export function isShapeMember(path: string): boolean {
  return /(^|\/)[^./][^/]*\.shp$/i.test(path);
}

/** The files beside this one that hold the rest of its contents, in a fixed order. */
export async function companionsOf(file: string, kind: string): Promise<string[]> {
  if (kind === 'sqlite') {
    // Where QGIS keeps its edits for as long as the layer is open.
    const log = await stat(`${file}-wal`).catch(() => undefined);
    return log?.size ? [`${file}-wal`] : [];
  }
  if (kind !== 'shapefile') return [];
  const names = await readdir(dirname(file));
  return ['dbf', 'prj', 'cpg'].flatMap((ending) => {
    const wanted = `${parse(file).name}.${ending}`;
    const name = names.includes(wanted) ? wanted : names.find((other) => other.toLowerCase() === wanted.toLowerCase());
    return name === undefined ? [] : [join(dirname(file), name)];
  });
}
