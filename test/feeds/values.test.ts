import { expect, test } from 'vitest';
import { formatTime, parseAmount, parsePlainTime, parseTime, parseWhole } from '../../src/feeds/values.js';
import { parseDate, provenOrder } from '../../src/formats/dates.js';

test.each([
  ['8:00', '08:00:00'],
  ['8:00:00 PM', '20:00:00'],
  ['12:05 a.m.', '00:05:00'],
  ['12:05:00\u202fPM', '12:05:00'],
  ['8pm', '20:00:00'],
  ['8h05', '08:05:00'],
  ['08.05.00', '08:05:00'],
  ['08:00:29.6', '08:00:30'],
  ['07:59:60', '08:00:00'],
  ['125:00:00', '125:00:00'],
  ['1/1/1900 1:10:00 AM', '25:10:00'],
  ['1900-01-02 01:10:00', '49:10:00'],
  ['1899-12-30 08:00:00', '08:00:00'],
  ['1 day, 1:10:00', '25:10:00'],
  ['0 days 08:00:00', '08:00:00'],
  ['0.333333333', '08:00:00'],
])('the time %s is %s', (written, time) => {
  expect(formatTime(parseTime(written) as number)).toBe(time);
});

test.each(['800', '8.30', '08:75:00', '13:00 AM', 'soon', '-1:00:00', '2026-03-04 08:00:00'])(
  '%s is no time',
  (written) => {
    expect(parsePlainTime(written) ?? parseTime(written)).toBeUndefined();
  },
);

test('the quick reading of a time agrees with the thorough one', () => {
  for (let seconds = 0; seconds < 99 * 3600; seconds += 61) {
    const text = formatTime(seconds);
    expect([parsePlainTime(text), parsePlainTime(text.replace(/^0/, '')), parseTime(text)]).toEqual([
      seconds,
      seconds,
      seconds,
    ]);
  }
});

test.each([
  '2026-03-04',
  '2026/3/4',
  '20260304.0',
  '2.0260304E+07',
  '２０２６０３０４',
  '20,260,304',
  '04.03.2026',
  '4-Mar-26',
  'March 4, 2026',
  '46085',
  '3/4/26',
  '2026-03-04 00:00:00',
])('%s is 4 March 2026', (written) => expect(parseDate(written, 'mdy')).toBe('20260304'));

test.each(['20260230', '2.03E+07', '202603', ''])('"%s" is no date', (written) => {
  expect(parseDate(written, 'dmy')).toBeUndefined();
});

test('one date can settle the order of day and month, unless another contradicts it', () => {
  expect(provenOrder(['3/4/2026', '31/12/2026'])).toBe('dmy');
  expect(provenOrder(['3/4/2026', '12/31/2026'])).toBe('mdy');
  expect(provenOrder(['3/4/2026'])).toBeUndefined();
  expect(provenOrder(['31/12/2026', '12/31/2026'])).toBeUndefined();
});

test('whole numbers may have decimals of zero or a thousands mark', () => {
  expect(['600.0', '600,00', '1,200', '1.200', '1 200', 'TRUE', '1.5'].map(parseWhole)).toEqual([
    600,
    600,
    1200,
    1200,
    1200,
    1,
    undefined,
  ]);
});

test.each([
  ['1,204.25', 1204.25],
  ['1.204,25', 1204.25],
  ['1.200.000', 1_200_000],
  ['3,500', 3500],
  ['0,500', 0.5],
  ['2,50 €', 2.5],
  ['R$ 4,70', 4.7],
  ['1.250 KWD', 1.25],
  ['120.5 m', 120.5],
  ['2 km', undefined],
  ['1,20,5', undefined],
])('the price or length %s is %s', (written, amount) => expect(parseAmount(written)).toBe(amount));
