import { InputError } from '../model/errors.js';
import { type CallFares, freeFares } from '../model/fares.js';
import type { FeedFares } from '../model/feeds/fare-tables.js';
import type { Network } from '../model/network/network.js';
import type { NoticeLog } from '../model/notices.js';
import { type FaredLine, setFirstFares } from './first-fares.js';
import { Interchanges } from './interchanges.js';
import { setLaterFares } from './later-fares.js';
import { FARES_MISSING } from './notices.js';
import { withStandIns } from './stand-ins.js';
import { type FareTime, tariffOf } from './tariffs/read-tariff.js';
import type { Remark } from './tariffs/tariff.js';

export interface FaredFeed extends FeedFares, FareTime {
  name: string;
}

function remarksOf(feed: string, notices: NoticeLog): Remark {
  const made = new Set<string>();
  return (kind, text) => {
    if (!made.has(text)) notices.add(kind, { text: `${feed}: ${text}` });
    made.add(text);
  };
}

function refuseMixedCurrencies(currencies: Map<string, string>): void {
  if (currencies.size < 2) return;
  const listed = [...currencies].map(([currency, feed]) => `${feed} in ${currency}`).join(', ');
  throw new InputError(`The feeds' fares are in different currencies: ${listed}.`, {
    remedy: 'Write `fares` as rows, in one currency.',
  });
}

/** The fares that the feeds publish, as parts that add up along a trip. */
export function faresOfFeeds(network: Network, feeds: FaredFeed[], notices: NoticeLog): CallFares {
  const fares = freeFares(network.calls.stop.length);
  const interchanges = new Interchanges(network);
  const fared = new Map<number, FaredLine>();
  const currencies = new Map<string, string>();
  for (const feed of feeds) {
    const { name } = feed;
    if (!network.lines.some((line) => line.feed === name)) continue;
    for (const { count, examples, ...kind } of feed.tables.notices) {
      for (const example of examples) notices.add(kind, example);
      notices.add(kind, undefined, count - examples.length);
    }
    const remark = remarksOf(name, notices);
    const tariff = tariffOf(feed, remark, feed);
    if (!tariff) {
      remark(FARES_MISSING, 'the feed has no fares; write `fares` as rows');
      continue;
    }
    if (tariff.currency) refuseMixedCurrencies(currencies.set(tariff.currency, name));
    const priced = withStandIns(network, name, feed, remark);
    for (const entry of setFirstFares(fares, priced, interchanges, { name, tariff, remark })) fared.set(...entry);
  }
  setLaterFares(fares, network, interchanges, fared);
  return fares;
}
