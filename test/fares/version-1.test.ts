import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { run } from '../../src/index.js';
import { writeFiles } from '../support/scratch.js';
import { feedOf, inFolder, resultOf, townOf } from '../support/town.js';
import { fared, file, TWO_ROUTES, zonedStops } from './support.js';

const attributes = (...rows: string[]) =>
  file('fare_attributes', 'fare_id,price,currency_type,transfers,transfer_duration,agency_id', ...rows);
const rules = (...rows: string[]) =>
  file('fare_rules', 'fare_id,route_id,origin_id,destination_id,contains_id', ...rows);
const PAIRS = 'A B, A D, C D';

describe('a flat fare', () => {
  it.each([
    ['is paid again where it allows no transfer', attributes('one,2,EUR,0,,'), [2, 4, 2]],
    ['is paid once where it allows any', attributes('one,2,EUR,,,'), [2, 2, 2]],
    ['may be topped up to one with transfers', attributes('one,2,EUR,0,,', 'day,2.5,EUR,,,'), [2, 2.5, 2]],
    [
      'may be for one route',
      { ...attributes('one,2,EUR,0,,', 'express,5,EUR,0,,'), ...rules('express,S,,,') },
      [2, 7, 5],
    ],
    [
      'may be for one agency',
      {
        ...attributes('red,2,EUR,,,X', 'blue,3,EUR,,,Y'),
        ...file('agency', 'agency_id,agency_name,agency_timezone', 'X,Red,Europe/Paris', 'Y,Blue,Europe/Paris'),
        ...file('routes', 'route_id,agency_id,route_type', 'R,X,3', 'S,Y,3'),
      },
      [2, 5, 3],
    ],
  ])('%s', async (_, feed, fares) => {
    const result = await fared(TWO_ROUTES, PAIRS, { feed });
    expect(result.fares).toEqual(fares);
    expect(result.codes.filter((code) => code.startsWith('fares'))).toEqual(['fares_read']);
  });

  it('is the adult’s in the main currency, with a warning that there was a choice', async () => {
    const result = await fared(TWO_ROUTES, 'A B', {
      feed: attributes('ChildSingle,1,EUR,0,,', 'single,2,EUR,0,,', 'abroad,1.5,CHF,0,,'),
    });
    expect([result.fares, result.said('fares_ambiguous')]).toEqual([
      [2],
      ['fares in EUR were taken, and those in CHF left out', expect.stringContaining('"single" was taken')],
    ]);
  });

  it('names the limits on transfers that it cannot apply', async () => {
    const result = await fared(TWO_ROUTES, 'A D', { feed: attributes('one,2,EUR,1,3600,') });
    expect([result.fares, result.said('fares_not_expressed')]).toEqual([
      [2],
      ['limits on the number of transfers were not applied', 'time limits on transfers were not applied'],
    ]);
  });

  it('is the mean over the arriving vehicles where the line before matters', async () => {
    const feed = { ...attributes('pair,2,EUR,,,', 'own,2,EUR,0,,'), ...rules('pair,R,,,', 'pair,S,,,', 'own,T,,,') };
    // Three in four vehicles that arrive at C are of R, from which the change is free.
    const result = await fared(`${TWO_ROUTES}\nT every 30: E 0, C 10`, 'A D, E D', { feed });
    expect(result.fares).toEqual([2.5, 2.5]);
    expect(result.said('fares_not_expressed')).toEqual([expect.stringContaining('depends on the line before')]);
  });
});

describe('a table of zones', () => {
  const stops = zonedStops('A:1 B:1 C:2 D:3');
  const byEnds = rules('z1,,1,1,', 'z2,,1,2,', 'z2,,2,3,', 'z3,,1,3,');
  const prices = (transfers: string) =>
    attributes(`z1,2,EUR,${transfers},,`, `z2,3,EUR,${transfers},,`, `z3,4,EUR,${transfers},,`);

  it.each([
    ['prices a trip from end to end where it allows transfers', { ...prices(''), ...byEnds }, [2, 3, 4, 3]],
    ['prices each ride where it does not', { ...prices('0'), ...byEnds }, [2, 3, 6, 3]],
    [
      'may list the zones passed',
      {
        ...attributes('a,2,EUR,,,', 'ab,3,EUR,,,', 'bc,3,EUR,,,', 'abc,4,EUR,,,'),
        ...rules('a,,,,1', 'ab,,,,1', 'ab,,,,2', 'bc,,,,2', 'bc,,,,3', 'abc,,,,1', 'abc,,,,2', 'abc,,,,3'),
      },
      [2, 3, 4, 3],
    ],
  ])('%s', async (_, feed, fares) => {
    const result = await fared(TWO_ROUTES, 'A B, A C, A D, C D', { feed: { ...stops, ...feed } });
    expect(result.fares).toEqual(fares);
    expect(result.said('fares_fitted')).toEqual([expect.stringContaining('the error is 0 EUR')]);
  });

  it('warns where no sum of parts comes near it', async () => {
    const feed = { ...stops, ...attributes('near,9,EUR,0,,', 'far,1,EUR,0,,'), ...rules('near,,1,1,', 'far,,1,2,') };
    const result = await fared('R every 10: A 0, B 5, C 10', 'A B, A C', { feed });
    expect([result.fares, result.notice('fares_fit_poorly')?.severity]).toEqual([[5, 5], 'warning']);
  });

  it('prices a line that an edit adds as its neighbour', async () => {
    const { scenario } = townOf(TWO_ROUTES, 'A C 1', { feed: { ...stops, ...prices(''), ...byEnds } });
    const edits = [{ addLine: { route: 'N', stops: ['A', 'C'], headwayMinutes: 2, speedKmh: 100 } }];
    const result = await resultOf({ ...scenario, fares: 'feed', variants: { added: { edits } } });
    expect(result.value(`SELECT revenue FROM route_volumes WHERE route_id = 'N'`)).toBeCloseTo(3, 6);
  });
});

it('lines without a fare are free, with a warning', async () => {
  const some = await fared(TWO_ROUTES, PAIRS, { feed: { ...attributes('one,2,EUR,0,,'), ...rules('one,R,,,') } });
  expect([some.fares, some.said('fares_missing')]).toEqual([[2, 2, 0], ['no fare applies to route S']]);
  const none = await fared(TWO_ROUTES, 'A D', { feed: attributes() });
  expect([none.fares, none.said('fares_missing')]).toEqual([[0], [expect.stringContaining('has no fares')]]);
});

it('a fault in the fare files is told to the run that uses them', async () => {
  const feed = { ...attributes('one,"3,500",IDR,0,,', 'odd,ask,IDR,0,,'), ...rules('odd,R,,,') };
  const result = await fared(TWO_ROUTES, 'A B', { feed });
  expect([result.fares, result.said('fare_rule_broken')]).toEqual([[3500], ['fare_attributes.txt has no "odd"']]);
  expect(result.notice('incomplete_row')?.examples).toEqual([expect.objectContaining({ line: 3 })]);
});

it('a change between feeds pays in full, and two currencies are refused', async () => {
  const { folder, scenario } = townOf('R every 10: A 0, B 5', 'A D 1', { feed: attributes('one,2,EUR,,,') });
  const feeds = [...scenario.feeds, join(folder, 'other')];
  const writeOther = (fare: string) =>
    writeFiles(
      folder,
      inFolder('other', feedOf('S every 10: C 0, D 5', { stops: { C: 2100, D: 6000 }, feed: attributes(fare) })),
    );
  writeOther('one,3,EUR,,,');
  expect((await resultOf({ ...scenario, feeds, fares: 'feed' })).value('SELECT revenue FROM run_summary')).toBe(5);
  writeOther('one,3,CHF,,,');
  await expect(run({ ...scenario, feeds, fares: 'feed' })).rejects.toThrow('feed in EUR, other in CHF');
});
