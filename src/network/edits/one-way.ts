import { groupBy } from '../../model/grouping.js';
import { routeKeyOf } from '../../model/network/route-names.js';
import type { NoticeLog } from '../../model/notices.js';
import type { Edit, EditKind } from '../../model/settings/edits.js';
import type { ServiceLine } from '../service.js';
import { EDIT_ONE_WAY } from './notices.js';

export interface AppliedEdit {
  kind: EditKind;
  edit: Edit;
  /** All lines as it found them, and those that it changed. */
  before: ServiceLine[];
  touched: ServiceLine[];
}

/** Whether it names stops, and is meant for both directions. */
function isForBothWays({ kind, edit }: AppliedEdit): boolean {
  const { from, oneWay, direction } = edit[kind] as { from?: string; oneWay?: boolean; direction?: number };
  return from !== undefined && !oneWay && direction === undefined;
}

/** Warns of each route whose other direction no edit of the same kind has changed. */
export function noteOneWayEdits(applied: AppliedEdit[], notices: NoticeLog): void {
  for (const { kind, before, touched } of applied.filter(isForBothWays)) {
    const changed = groupBy(
      applied.flatMap((other) => (other.kind === kind ? other.touched : [])),
      routeKeyOf,
    );
    for (const [route, [{ routeName, directionId, headsign }]] of groupBy(touched, routeKeyOf)) {
      const directions = new Set([null, ...(changed.get(route) ?? []).map((line) => line.directionId)]);
      if (
        directionId === null ||
        before.every((line) => routeKeyOf(line) !== route || directions.has(line.directionId))
      )
        continue;
      const way = headsign ? `towards ${headsign}` : `in direction ${directionId}`;
      notices.add(EDIT_ONE_WAY, { text: `${kind} changed route ${routeName} only ${way}` });
    }
  }
}
