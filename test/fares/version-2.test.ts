import { describe, expect, it } from 'vitest';
import { fared, file, TWO_ROUTES } from './support.js';

const products = (...rows: string[]) =>
  file(
    'fare_products',
    'fare_product_id,amount,rider_category_id,fare_media_id,currency',
    ...rows.map((row) => `${row},USD`),
  );
const legs = (...rows: string[]) =>
  file(
    'fare_leg_rules',
    'leg_group_id,fare_product_id,network_id,from_area_id,to_area_id,from_timeframe_group_id,rule_priority',
    ...rows,
  );
const transfers = (...rows: string[]) =>
  file(
    'fare_transfer_rules',
    'from_leg_group_id,to_leg_group_id,fare_transfer_type,fare_product_id,duration_limit',
    ...rows,
  );
const NETWORKS = file('route_networks', 'network_id,route_id', 'bus,R', 'rail,S');

describe('a transfer from a leg of 2 to one of 3', () => {
  const feed = {
    ...NETWORKS,
    ...products('bus,2,,', 'rail,3,,', 'step,0.5,,', 'off,-1,,', 'both,4,,'),
    ...legs('b,bus,bus,,,,', 'r,rail,rail,,,,'),
  };

  it.each([
    ['with no rule for it', 'r,b,0,,', 5],
    ['that is free', 'b,r,0,,', 2],
    ['that replaces the second fare', 'b,r,0,step,', 2.5],
    ['that is a discount on both', 'b,r,1,off,', 4],
    ['that replaces both', 'b,r,2,both,', 4],
    ['from any leg', ',r,0,step,', 2.5],
  ])('%s', async (_, rule, fare) => {
    const result = await fared(TWO_ROUTES, 'A B, C D, A D', { feed: { ...feed, ...transfers(rule) } });
    expect([result.fares, result.said('fares_not_expressed')]).toEqual([[2, 3, fare], []]);
  });

  it('is free where it would give money back, and says what it left out', async () => {
    const result = await fared(TWO_ROUTES, 'A D', { feed: { ...feed, ...transfers('b,r,2,step,5400') } });
    expect([result.fares, result.said('fares_not_expressed')]).toEqual([
      [2],
      ['time limits on transfers were not applied', 'a transfer that gives money back was made free'],
    ]);
  });
});

describe('the ordinary fare', () => {
  const categories = file('rider_categories', 'rider_category_id,is_default_fare_category', 'a,0', 'b,1');

  it.each([
    ['that of the default category', { ...products('one,3,a,', 'one,2,b,'), ...categories }, 2, undefined],
    ['that of adults', products('one,0.6,HONORED,', 'one,1.25,ADULT,', 'one,9,TOURIST,'), 1.25, undefined],
    ['that of the dearest category', products('one,1,a,', 'one,2,b,'), 2, 'fares_ambiguous'],
    ['paid in the cheapest way', products('one,2.5,,cash', 'one,2,,card'), 2, 'fares_not_expressed'],
    [
      'not that of version 1',
      { ...products('one,2,,'), ...file('fare_attributes', 'fare_id,price,currency_type', 'old,7,USD') },
      2,
      undefined,
    ],
  ])('is %s', async (_, feed, fare, notice) => {
    const result = await fared(TWO_ROUTES, 'A B', { feed: { ...legs(',one,,,,,'), ...feed } });
    const codes = result.codes.filter((code) => code.startsWith('fares') && code !== 'fares_read');
    expect([result.fares, codes]).toEqual([[fare], notice ? [notice] : []]);
  });
});

it.each([
  ['the most specific rule', legs(',low,,,,,', ',high,rail,,,,'), [1, 3]],
  ['the rule of the highest priority', legs(',high,,,,,1', ',low,rail,,,,0'), [3, 3]],
])('a leg takes %s', async (_, rules, fares) => {
  const feed = { ...NETWORKS, ...products('low,1,,', 'high,3,,'), ...rules };
  expect((await fared(TWO_ROUTES, 'A B, C D', { feed })).fares).toEqual(fares);
});

it.each([
  ['07:00-09:00', 3, []],
  ['10:00-11:00', 2, []],
  ['08:30-11:30', 2, ['fares change within the period, and those of 10:00 were taken']],
])('the fare of %s is %d', async (period, fare, said) => {
  const feed = {
    ...products('peak,3,,', 'base,2,,'),
    ...legs(',peak,,,,rush,', ',base,,,,,'),
    ...file(
      'timeframes',
      'timeframe_group_id,start_time,end_time,service_id',
      'rush,06:00:00,09:00:00,WK',
      'rush,10:00:00,12:00:00,SAT',
    ),
  };
  const result = await fared(TWO_ROUTES, 'A B', { feed, period });
  expect([result.fares, result.said('fares_not_expressed')]).toEqual([[fare], said]);
});

it('areas price each leg, or the whole trip where a rule joins its legs', async () => {
  const feed = {
    ...file('route_networks', 'network_id,route_id', 'n,R', 'n,S'),
    ...file('stop_areas', 'area_id,stop_id', '1,A', '1,B', '2,C', '3,D'),
    ...products('z1,2,,', 'z2,3,,', 'z3,4,,'),
    ...legs(',z1,n,1,1,,', ',z2,n,1,2,,', ',z2,n,2,3,,', ',z3,n,1,3,,'),
  };
  const joins = file('fare_leg_join_rules', 'from_network_id,to_network_id', 'n,n');
  expect((await fared(TWO_ROUTES, 'A B, A C, A D', { feed })).fares).toEqual([2, 3, 6]);
  expect((await fared(TWO_ROUTES, 'A B, A C, A D', { feed: { ...feed, ...joins } })).fares).toEqual([2, 3, 4]);
});

it('a rule that names an unknown product or timeframe is left out, with a warning', async () => {
  const feed = { ...products('base,2,,'), ...legs(',base,,,,,', ',Base,,,,,', ',base,,,,rush,') };
  const result = await fared(TWO_ROUTES, 'A B', { feed });
  expect([result.fares, result.said('fare_rule_broken')]).toEqual([
    [2],
    ['fare_products.txt has no "Base"', 'timeframes.txt has no "rush"'],
  ]);
});

it('says that it chose among the products of one ride', async () => {
  const feed = { ...products('short,2,,', 'long,3,,'), ...legs(',short,,,,,', ',long,,,,,') };
  const result = await fared(TWO_ROUTES, 'A C', { feed });
  expect([result.fares, result.said('fares_not_expressed')]).toEqual([
    [2],
    ['some rides have several products, and the cheapest was taken'],
  ]);
});
