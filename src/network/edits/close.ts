import type { EditOf } from '../../model/settings/edits.js';
import type { Service, ServiceCall, ServiceLine } from '../service.js';
import { EditFault, findStops, OTHER_PERIODS, selectLines } from './select.js';
import { findStretch } from './stretch.js';

/** Some of a line's calls as a line of their own. */
function partOf(line: ServiceLine, calls: ServiceCall[]): ServiceLine {
  const last = calls.length - 1;
  const keepsEnd = calls[last].stop === line.calls.at(-1)?.stop;
  return {
    ...line,
    headsign: keepsEnd ? line.headsign : calls[last].stop.name,
    continuation: keepsEnd ? line.continuation : undefined,
    calls: calls.map((call, at) => ({
      stop: call.stop,
      canBoard: call.canBoard && at < last,
      canAlight: call.canAlight && at > 0,
      dwellMinutes: at > 0 && at < last ? call.dwellMinutes : 0,
      rideMinutes: at < last ? call.rideMinutes : 0,
    })),
  };
}

/** Puts what is left of some lines in their place. Riders stay seated only into a line that starts where it did. */
function replaceLines(service: Service, remains: Map<ServiceLine, ServiceCall[][]>): ServiceLine[] {
  const heirs = new Map<ServiceLine, ServiceLine>();
  service.lines = service.lines.flatMap((line) => {
    const parts = remains
      .get(line)
      ?.filter((calls) => calls.length > 1)
      .map((calls) => partOf(line, calls)) ?? [line];
    if (parts[0]?.calls[0].stop === line.calls[0].stop) heirs.set(line, parts[0]);
    return parts;
  });
  if (service.lines.length === 0) throw new EditFault('it leaves no service at all', 'Narrow it, as with `route`.');
  for (const line of service.lines) {
    const onward = line.continuation && heirs.get(line.continuation.line);
    line.continuation = line.continuation && onward && { ...line.continuation, line: onward };
  }
  return [...remains.keys()];
}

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
