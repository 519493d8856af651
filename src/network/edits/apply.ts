import { EditFault } from '../../model/edit-fault.js';
import type { NoticeLog } from '../../model/notices.js';
import { EDIT_KINDS, type Edit, type EditKind, type EditOf } from '../../model/settings/edits.js';
import { counted } from '../../model/text/wording.js';
import type { Service, ServiceLine } from '../service.js';
import { addLine } from './add-line.js';
import { closeStop, closeStretch, remove } from './close.js';
import { EDIT_APPLIED } from './notices.js';
import { type AppliedEdit, noteOneWayEdits } from './one-way.js';
import { divert, extend, shorten } from './reroute.js';
import { scaleHeadway, scaleSpeed, setHeadway } from './retime.js';
import { linesToOptimise } from './select.js';

const ROUTES_SHOWN = 8;

export interface PlacedEdit {
  edit: Edit;
  /** Makes an error that says where the edit was written. */
  refuse(cause: string, remedy: string): Error;
}

/** Each changes the service, and returns the lines that it touched. */
const EDITORS: { [Kind in EditKind]: (service: Service, edit: EditOf<Kind>, notices: NoticeLog) => ServiceLine[] } = {
  setHeadway,
  scaleHeadway,
  scaleSpeed,
  remove,
  closeStop,
  closeStretch,
  addLine,
  extend,
  shorten,
  divert,
  // This only checks its routes. A run searches on the network so far, and puts `setHeadway` edits in its place.
  optimiseHeadways: (service, edit) => linesToOptimise(service, edit).chosen,
};

function apply<Kind extends EditKind>(service: Service, kind: Kind, edit: Edit, notices: NoticeLog): ServiceLine[] {
  return EDITORS[kind](service, edit[kind] as EditOf<Kind>, notices);
}

function describe(kind: EditKind, edit: Edit, lines: ServiceLine[]): string {
  const given = Object.entries(edit[kind] ?? {}).filter(([, value]) => value !== false && typeof value !== 'object');
  const routes = [...new Set(lines.map((line) => line.routeId))];
  const shown = [...routes.slice(0, ROUTES_SHOWN), ...(routes.length > ROUTES_SHOWN ? ['and others'] : [])];
  const what = [kind, ...given.flat()].join(' ');
  return `${what}: ${counted(lines.length, 'line')} of ${routes.length > 1 ? 'routes' : 'route'} ${shown.join(', ')}`;
}

function kindOf(edit: Edit): EditKind {
  return EDIT_KINDS.find((each) => edit[each]) as EditKind;
}

/** An edit's fault as an error that says where the edit was written. Other errors pass as they are. */
export function placedFault({ edit, refuse }: PlacedEdit, error: unknown): unknown {
  return error instanceof EditFault
    ? refuse(`${kindOf(edit)} cannot be applied: ${error.message}.`, error.remedy)
    : error;
}

/** Changes the service in place. Stops that lose their lines stay among its places, so demand can still name them. */
export function applyEdits(service: Service, edits: PlacedEdit[], notices: NoticeLog): void {
  const applied: AppliedEdit[] = [];
  for (const { edit, refuse } of edits) {
    const [kind, before] = [kindOf(edit), service.lines];
    try {
      const touched = apply(service, kind, edit, notices);
      applied.push({ kind, edit, before, touched });
      notices.add(EDIT_APPLIED, { text: describe(kind, edit, touched) });
    } catch (error) {
      throw placedFault({ edit, refuse }, error);
    }
  }
  noteOneWayEdits(applied, notices);
}
