import { EditFault } from '../../model/edit-fault.js';
import type { EditOf } from '../../model/settings/edits.js';
import type { Service, ServiceCall, ServiceLine } from '../service.js';
import { replaceLines } from './replace-lines.js';
import { findStops, OTHER_PERIODS, selectLines } from './select.js';
import { findStretch } from './stretch.js';

export function remove(service: Service, edit: EditOf<'remove'>): ServiceLine[] {
  return replaceLines(service, new Map(selectLines(service, edit).map((line) => [line, []])));
}

export function closeStop(service: Service, edit: EditOf<'closeStop'>): ServiceLine[] {
  const closed = findStops(service, edit.stop);
  const lines = selectLines(service, edit).filter((line) => line.calls.some((call) => closed.has(call.stop)));
  if (lines.length === 0)
    throw new EditFault(`no such line calls at "${edit.stop}"`, `Name a served stop. ${OTHER_PERIODS}`);
  const openCalls = (line: ServiceLine): ServiceCall[] => {
    const kept: ServiceCall[] = [];
    for (const call of line.calls) {
      if (!closed.has(call.stop)) kept.push({ ...call });
      else if (kept.length > 0) kept[kept.length - 1].rideMinutes += call.rideMinutes;
    }
    return kept;
  };
  return replaceLines(service, new Map(lines.map((line) => [line, [openCalls(line)]])));
}

export function closeStretch(service: Service, edit: EditOf<'closeStretch'>): ServiceLine[] {
  const cut = [...findStretch(service, selectLines(service, edit), edit)].map(([line, segments]) => {
    const starts = [0, ...segments.map(({ at }) => at + 1)];
    return [line, starts.map((start, part) => line.calls.slice(start, starts[part + 1]))] as const;
  });
  return replaceLines(service, new Map(cut));
}
