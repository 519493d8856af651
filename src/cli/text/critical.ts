import type { Critical } from '../../index.js';
import { counted, formatNumber, formatPercent } from '../../model/text/wording.js';
import { printable } from '../output.js';
import { formatTable } from './table.js';

function minutes(value: number): string {
  return formatNumber(value, value < 1e5 ? 2 : 0);
}

function valueLines(result: Critical): string[] {
  const { valueMinutes, lowerBoundMinutes, undisturbedMinutes, gap, rounds, endReason } = result;
  const undisturbed = `With no waits and no demon they would pay ${minutes(undisturbedMinutes)}.`;
  if (endReason === 'exact')
    return [`The game's value is ${minutes(valueMinutes)} generalised minutes, exactly.`, undisturbed];
  const stop = endReason === 'max_seconds' ? 'Time ran out' : 'It reached the gap';
  return [
    `The game's value lies between ${minutes(lowerBoundMinutes)} and ${minutes(valueMinutes)} generalised minutes.`,
    `${stop} after ${counted(rounds, 'round')}, at a gap of ${gap.toPrecision(2)}, so the ranking is approximate.`,
    undisturbed,
  ];
}

export async function describeCritical(result: Critical, top: number): Promise<string> {
  const { run, origin, destination, links, reused, tripsUnassigned } = result;
  const riders = [
    counted(result.trips, 'trip'),
    result.class && `of class ${result.class}`,
    origin && `from ${result.originName ?? origin}`,
    destination && `to ${result.destinationName ?? destination}`,
    run && `in run ${run.name}`,
    reused && '(already stored, reused)',
  ];
  const isTransit = links.some((link) => link.lineId !== null);
  const figures = ['demon', 'riders', 'exposure'];
  const rows = links
    .slice(0, top)
    .map((link) => [
      link.rank,
      ...(isTransit ? [link.routeName, link.headsign, link.from.name] : [link.from.name, link.to.name]),
      formatPercent(link.demonProbability),
      formatNumber(link.volume, link.volume < 100 ? 2 : 0),
      formatNumber(link.exposureMinutes, link.exposureMinutes < 100 ? 2 : 0),
    ]);
  const columns = ['rank', ...(isTransit ? ['route', 'towards', 'at'] : ['from', 'to']), ...figures];
  return [
    [
      printable(`One demon against ${riders.filter(Boolean).join(' ')}.`),
      ...(tripsUnassigned > 0 ? [`Left out for want of a path: ${counted(tripsUnassigned, 'trip')}.`] : []),
      ...valueLines(result),
    ].join('\n'),
    rows.length > 0 ? await formatTable(columns, rows, figures) : 'These riders take nothing that the demon can delay.',
    ...(run ? ['All rows: the views critical_games and critical_links.'] : []),
  ].join('\n\n');
}
