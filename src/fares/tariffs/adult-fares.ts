import type { FareRows, FareTables } from '../../model/feeds/fare-tables.js';
import { groupBy } from '../../model/grouping.js';
import { FARES_AMBIGUOUS, FARES_NOT_EXPRESSED } from '../notices.js';
import { cheapest, foremost, type Remark } from './tariff.js';

const CONCESSION_WORDS = [
  'child|children|kids?|infant|youth|junior|students?|school|seniors?|elderly|disabled|reduced|concession\\w*',
  'kind(er)?|ermä(ß|ss)igt|schüler|enfants?|r[ée]duit|[ée]tudiants?|niños?|estudi?antes?|reducid[oa]|ridotto|ulgowy',
  'barn|anak|siswa|pelajar',
];
const CONCESSION = new RegExp(`(?<!\\p{L})(${CONCESSION_WORDS.join('|')})(?!\\p{L})`, 'iu');

/** Where a feed has no rider categories, only the name tells a reduced fare from the ordinary one. */
export function namesConcession(...names: (string | null)[]): boolean {
  return CONCESSION.test(names.join(' ').replace(/(\p{Ll})(\p{Lu})/gu, '$1 $2'));
}

/** A trip's parts can be added up only in one currency. */
export function inMainCurrency<Row>(
  rows: Row[],
  currencyOf: (row: Row) => string | null,
  remark: Remark,
): { rows: Row[]; currency: string | null } {
  const named = rows.filter((row) => currencyOf(row) !== null);
  const groups = [...groupBy(named, (row) => String(currencyOf(row)).toUpperCase())];
  const currency = foremost(groups, ([, alike]) => alike.length)[0]?.[0] ?? null;
  for (const [other] of groups)
    if (other !== currency) remark(FARES_AMBIGUOUS, `fares in ${currency} were taken, and those in ${other} left out`);
  return { rows: rows.filter((row) => (currencyOf(row)?.toUpperCase() ?? currency) === currency), currency };
}

function adultCategories(
  { rider_categories: listed, fare_products: products }: FareTables,
  remark: Remark,
): Set<string | null> {
  const defaults = listed.filter((row) => row.is_default_fare_category === 1);
  if (defaults.length > 0) return new Set(defaults.map((row) => row.rider_category_id));
  const nameOf = (id: string): string =>
    `${id} ${listed.find((row) => row.rider_category_id === id)?.rider_category_name ?? ''}`;
  const used = [...new Set(products.flatMap((row) => row.rider_category_id ?? []))];
  const adults = used.filter(
    (id) => /adult|regular|standard|full|general/i.test(nameOf(id)) && !namesConcession(nameOf(id)),
  );
  if (adults.length > 0 || products.some((row) => row.rider_category_id === null)) return new Set(adults);
  // Reductions make a fare cheaper, so the dearest rider is the ordinary one.
  const [dearest] = foremost(products, (row) => row.amount);
  if (used.length > 1)
    remark(
      FARES_AMBIGUOUS,
      `no rider category is the default, so the dearest, "${dearest.rider_category_id}", was taken`,
    );
  return new Set([dearest?.rider_category_id]);
}

export interface Product {
  price: number;
  isConcession: boolean;
}

/** The products of Fares v2 that an adult can buy, each at its cheapest way to pay. */
export function adultProducts(
  tables: FareTables,
  remark: Remark,
): { products: Map<string, Product>; currency: string | null } {
  const categories = adultCategories(tables, remark);
  const isForAdults = ({ rider_category_id: id }: FareRows['fare_products']): boolean =>
    id === null || categories.has(id);
  const { rows, currency } = inMainCurrency(tables.fare_products.filter(isForAdults), (row) => row.currency, remark);
  const products = new Map<string, Product>();
  for (const [id, ways] of groupBy(rows, (row) => row.fare_product_id)) {
    const choices = ways.map((row) => ({
      price: row.amount,
      isConcession: row.rider_category_id === null && namesConcession(id, row.fare_product_name),
    }));
    if (choices.some(({ price }) => price !== choices[0].price)) {
      remark(FARES_NOT_EXPRESSED, 'some prices depend on the way of paying, and the cheapest was taken');
    }
    products.set(id, cheapest(choices) as Product);
  }
  return { products, currency };
}
