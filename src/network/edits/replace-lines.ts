import { EditFault } from '../../model/edit-fault.js';
import type { Service, ServiceCall, ServiceLine } from '../service.js';

/** A line with other calls than it had. */
function partOf(line: ServiceLine, calls: ServiceCall[]): ServiceLine {
  const last = calls.length - 1;
  const keepsEnd = calls[last].stop === line.calls.at(-1)?.stop;
  return {
    ...line,
    headsign: keepsEnd ? line.headsign : calls[last].stop.name,
    continuations: keepsEnd ? line.continuations : undefined,
    calls: calls.map((call, at) => ({
      ...call,
      canBoard: call.canBoard && at < last,
      canAlight: call.canAlight && at > 0,
      dwellMinutes: at > 0 && at < last ? call.dwellMinutes : 0,
      rideMinutes: at < last ? call.rideMinutes : 0,
    })),
  };
}

/** Gives some lines new calls, in any number of parts. Riders stay seated only into a line that starts where it did. */
export function replaceLines(service: Service, remains: Map<ServiceLine, ServiceCall[][]>): ServiceLine[] {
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
    line.continuations = line.continuations?.flatMap((continuation) => {
      const onward = heirs.get(continuation.line);
      return onward ? [{ ...continuation, line: onward }] : [];
    });
  }
  return [...remains.keys()];
}
