import type { Explanation, Strategy, StrategyLeg } from '../../index.js';
import { groupBy, sumOf } from '../../model/grouping.js';
import { counted, formatNumber, formatPercent } from '../../model/text/wording.js';
import { printable } from '../output.js';
import { formatTable } from './table.js';

const COMPONENTS: Record<Strategy['components'][number]['name'], string> = {
  access: 'walk from the origin',
  firstWait: 'first wait',
  ride: 'ride',
  transferWalk: 'walk between stops',
  transferWait: 'later waits',
  egress: 'walk to the destination',
  wait: 'wait',
  delay: "the demon's delay",
  uncertainty: 'not knowing where it strikes',
  penalties: 'penalties',
  crowding: 'crowding',
  fare: 'fare',
  taste: 'riders’ own tastes',
};

type Told = Strategy & Pick<Explanation, 'information'>;

const WAITING_RULES: Record<NonNullable<Told['information']> | 'none', string> = {
  none: 'whichever comes first',
  elapsed: 'whichever comes first while it is still worth taking',
  countdown: 'whichever the display shows to be best',
};

function minutes(value: number): string {
  return `${formatNumber(value, 1)} min`;
}

function chance(probability: number): string {
  return probability > 0 && probability < 0.0005 ? '<0.1%' : formatPercent(probability);
}

function walkText({ kind, from, to, minutes: time }: StrategyLeg): string {
  if (time > 0)
    return `walk ${minutes(time)} to ${to.name}${from.name === to.name && kind === 'transfer' ? ` (${to.id})` : ''}`;
  return { transfer: 'change there', egress: 'arrive' }[kind as string] ?? `start at ${to.name}`;
}

function rideText(ride: StrategyLeg, legs: StrategyLeg[]): string {
  const seated = ride.lines.slice(1).map((line) => `, staying on as it becomes ${line.routeName}`);
  const onward = ride.next.map(
    (leg) => walkText(legs[leg]) + (ride.next.length > 1 ? ` (${chance(legs[leg].share)})` : ''),
  );
  return `ride ${minutes(ride.minutes)} to ${ride.to.name}${seated.join('')}, then ${onward.join(' or ')}`;
}

/** One line at one stop. Against the single demon, its riders may alight at several places. */
function boardingLines(rides: StrategyLeg[], { legs, information }: Told): string[] {
  const [{ lines, demonProbability }] = rides;
  const share = sumOf(rides, (ride) => ride.share);
  const service = `${lines[0].routeName} towards ${lines[0].towards}, every ${minutes(lines[0].headwayMinutes)}`;
  return [
    `  ${chance(share).padStart(6)}  ${service}${information ? '' : ` (demon ${chance(demonProbability)})`}`,
    ...rides.map(
      (ride) => `          ${rides.length > 1 ? `${chance(ride.share / share)} ` : ''}${rideText(ride, legs)}`,
    ),
  ];
}

function steps(strategy: Told): string[] {
  const { legs, waits, information = 'none' } = strategy;
  const starts = legs.filter(({ kind }) => kind === 'access' || kind === 'walk');
  const opening = starts.map((leg) => {
    const text = `${walkText(leg)}${leg.kind === 'walk' ? ', all the way' : ''}`;
    return `${text[0].toUpperCase()}${text.slice(1)}${starts.length > 1 ? ` (${chance(leg.probability)})` : ''}.`;
  });
  return opening.concat(
    waits.flatMap(({ place, probability, waitMinutes, legs: rides }) => {
      const rule = rides.length > 1 ? WAITING_RULES[information] : 'this line';
      const action = waitMinutes === null ? 'draw lots' : `wait ${minutes(waitMinutes)} for ${rule}`;
      const heading = `At ${place.name}${place.id === place.name ? '' : ` (${place.id})`}, ${chance(probability)} of riders ${action}:`;
      const boardings = groupBy(
        rides.map((ride) => legs[ride]),
        (ride) => `${ride.lines[0].lineId} ${ride.demonProbability}`,
      );
      return [heading, ...[...boardings.values()].flatMap((together) => boardingLines(together, strategy))];
    }),
  );
}

function linkTable({ links }: Strategy): Promise<string> {
  const columns = ['from', 'to', 'minutes', 'max_delay', 'probability', 'demon'];
  const rows = links.map((link) => [
    link.from,
    link.to,
    ...[link.minutes, link.maxDelayMinutes, link.probability, link.demonProbability].map((value) => value.toFixed(4)),
  ]);
  return formatTable(columns, rows, columns.slice(2));
}

function costTable({ components, costMinutes }: Strategy): Promise<string> {
  const order = Object.keys(COMPONENTS);
  const clock = sumOf(components, (part) => part.minutes ?? 0);
  const rows = components
    .filter((part) => part.minutes || Math.abs(part.costMinutes) > 1e-9)
    .sort((a, b) => order.indexOf(a.name) - order.indexOf(b.name))
    .map((part) => [COMPONENTS[part.name], part.minutes?.toFixed(2), part.costMinutes.toFixed(2)]);
  return formatTable(
    ['part', 'minutes', 'cost'],
    [...rows, ['total', clock.toFixed(2), costMinutes?.toFixed(2)]],
    ['minutes', 'cost'],
  );
}

function pathLines({ paths, pathCount, probabilityNotShown, legs }: Strategy): string[] {
  const lines = paths.map(({ probability, legs: taken }) => {
    const shown = taken
      .map((leg) => legs[leg])
      .filter(({ kind }) => kind === 'ride' || kind === 'link' || kind === 'walk');
    const text =
      shown[0].kind === 'link'
        ? [shown[0].from, ...shown.map((leg) => leg.to)].map((place) => place.name).join(' > ')
        : shown
            .map((leg) => `${leg.lines[0]?.routeName ?? 'on foot'} from ${leg.from.name} to ${leg.to.name}`)
            .join(', then ');
    return `  ${chance(probability).padStart(6)}  ${text}`;
  });
  const hidden = pathCount - paths.length;
  const rest = hidden > 0 ? [`  ${chance(probabilityNotShown).padStart(6)}  ${counted(hidden, 'path')} not shown`] : [];
  return ['Most likely paths:', ...lines, ...rest];
}

async function strategyText(title: string, strategy: Told): Promise<string[]> {
  const isTable = strategy.links[0].kind === 'link';
  const size = `${counted(strategy.links.length, 'link')} and ${counted(strategy.pathCount, 'path')}`;
  return [
    `${title} costs ${formatNumber(Number(strategy.costMinutes), 4)} generalised minutes, on ${size}.`,
    isTable ? await linkTable(strategy) : steps(strategy).map(printable).join('\n'),
    await costTable(strategy),
    pathLines(strategy).map(printable).join('\n'),
  ];
}

function verdict({ verification }: Explanation): string[] {
  if (!verification) return [];
  const { programMinutes, kernelMinutes, agrees, links } = verification;
  const [program, kernel] = [programMinutes, kernelMinutes].map((value) => value?.toFixed(6) ?? 'no path');
  const values = `the linear program over ${counted(links, 'link')} gives ${program}, and the kernel ${kernel}`;
  return [`${agrees ? 'Verified' : 'NOT VERIFIED'}: ${values}.`];
}

function rivalOf({ demons = 1, logit }: Explanation): string {
  if (logit) return `a demon that errs (theta ${logit})`;
  return demons > 1 ? `${demons} demons` : 'a single demon';
}

/** A strategy as a rider would say it. */
export async function describeExplanation(explanation: Explanation): Promise<string> {
  const { from, to, run, ordinary, reason, why } = explanation;
  const parts = [printable(`From ${from.name} to ${to.name}${run ? ` (run ${run.name}, class ${run.class})` : ''}`)];
  if (reason) parts.push(printable(`This pair does not travel (${reason}). ${why}`));
  else parts.push(...(await strategyText('The optimal strategy', ordinary ?? explanation)));
  if (ordinary) parts.push(...(await strategyText(`Against ${rivalOf(explanation)}, the best plan`, explanation)));
  return [...parts, ...verdict(explanation)].join('\n\n');
}
