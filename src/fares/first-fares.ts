import type { CallFares } from '../model/fares.js';
import { groupBy } from '../model/grouping.js';
import type { Network } from '../model/network/network.js';
import { counted, formatNumber, formatPercent } from '../model/text/wording.js';
import { FitErrors, type Fitting, fitTable } from './fit/fit-table.js';
import type { Interchanges } from './interchanges.js';
import { FARES_FIT_POORLY, FARES_FITTED, FARES_MISSING, FARES_NOT_EXPRESSED, FARES_READ } from './notices.js';
import { callsOfLine, journeyOn, ridesOn } from './rides.js';
import type { PricedLine, Remark, Tariff, Ticket } from './tariffs/tariff.js';

const POOR_FIT = 0.15;
/** Enough to meet a line's zones, and to find its middling fare. */
const RIDES_SAMPLED_PER_CALL = 3;

/** A line whose first boardings and rides have their fares. */
export interface FaredLine extends PricedLine {
  tariff: Tariff;
  remark: Remark;
  /** For a line with a table: the same for all the lines that one ticket covers. */
  system?: number[];
}

/** The ticket of a middling ride. It is zonal if that of any ride is. */
function usualTicket(network: Network, line: number, tariff: Tariff): Ticket | undefined {
  const ticketsOf = (mostPerCall: number): Ticket[] =>
    [...ridesOn(network, line, mostPerCall)].flatMap(
      ([from, to]) => tariff.ticketFor(journeyOn(network, line, from, to)) ?? [],
    );
  const { firstOfLine } = network.calls;
  if (!tariff.mayVary(network.lines[line]))
    return tariff.ticketFor(journeyOn(network, line, firstOfLine[line], firstOfLine[line + 1] - 1));
  let tickets = ticketsOf(RIDES_SAMPLED_PER_CALL);
  if (!tickets.some((ticket) => ticket.isZonal)) tickets = ticketsOf(Number.MAX_SAFE_INTEGER);
  const middling = tickets.sort((a, b) => a.price - b.price)[tickets.length >> 1];
  return middling && { ...middling, isZonal: tickets.some((ticket) => ticket.isZonal) };
}

/** Groups the lines between which riders change on one ticket. */
function systemsOf(zonal: number[], { network, interchanges, tariff }: Fitting): number[][] {
  const leaders = new Map(zonal.map((line) => [line, line]));
  const leaderOf = (line: number): number => {
    let leader = line;
    while (leaders.get(leader) !== leader) leader = leaders.get(leader) as number;
    leaders.set(line, leader);
    return leader;
  };
  for (const line of zonal) {
    const feeders = new Set(
      callsOfLine(network, line).flatMap((call) => interchanges.feedersOf(network.calls.stop[call])),
    );
    for (const feeder of feeders) {
      if (!leaders.has(feeder) || leaderOf(feeder) === leaderOf(line)) continue;
      if (tariff.joins(network.lines[feeder], network.lines[line])) leaders.set(leaderOf(feeder), leaderOf(line));
    }
  }
  return [...groupBy(zonal, leaderOf).values()];
}

function remarkOnFit({ pairs, unpriced, prices, absolute, worst }: FitErrors, currency: string, remark: Remark): void {
  if (unpriced > 0)
    remark(FARES_NOT_EXPRESSED, `the table lacks ${counted(unpriced, 'ride')}, which pay the sum of their parts`);
  if (pairs === 0) return;
  const share = prices > 0 ? absolute / prices : 0;
  const mean = `${formatNumber(absolute / pairs, 2)}${currency} (${formatPercent(share)} of the mean fare)`;
  const text = `over ${counted(pairs, 'pair')} of stops, the error is ${mean} on average and ${formatNumber(worst, 2)} at most`;
  remark(share > POOR_FIT ? FARES_FIT_POORLY : FARES_FITTED, text);
}

/** Sets `first` and `ride` on the lines of one feed, and returns those that have a fare. */
export function setFirstFares(
  fares: CallFares,
  network: Network,
  interchanges: Interchanges,
  { name, tariff, remark }: { name: string; tariff: Tariff; remark: Remark },
): Map<number, FaredLine> {
  const fared = new Map<number, FaredLine>();
  for (const [at, line] of network.lines.entries()) {
    if (line.feed !== name) continue;
    const ticket = usualTicket(network, at, tariff);
    if (!ticket) remark(FARES_MISSING, `no fare applies to route ${line.routeName}`);
    else fared.set(at, { line, ticket, tariff, remark });
    fares.first.fill(ticket?.price ?? 0, network.calls.firstOfLine[at], network.calls.firstOfLine[at + 1]);
  }
  const zonal = [...fared].filter(([, { ticket }]) => ticket.isZonal).map(([line]) => line);
  const fitting: Fitting = { network, interchanges, tariff, fares, errors: new FitErrors() };
  for (const system of systemsOf(zonal, fitting)) {
    fitTable(system, fitting);
    for (const line of system) (fared.get(line) as FaredLine).system = system;
  }
  const currency = tariff.currency ? ` ${tariff.currency}` : '';
  const kinds = `${counted(fared.size - zonal.length, 'line')} with a flat fare and ${formatNumber(zonal.length)} with a table`;
  remark(FARES_READ, `Fares v${tariff.version}${currency && `, in${currency}`}: ${kinds}`);
  remarkOnFit(fitting.errors, currency, remark);
  return fared;
}
