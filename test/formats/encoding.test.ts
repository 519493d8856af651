import { Readable } from 'node:stream';
import iconv from 'iconv-lite';
import { expect, test } from 'vitest';
import { decodeText } from '../../src/formats/encoding/decode.js';
import { NoticeLog } from '../../src/model/notices.js';

async function decode(bytes: Buffer, encoding?: string) {
  const notices = new NoticeLog();
  let text = '';
  for await (const piece of decodeText('stops.txt', Readable.from([bytes]), { encoding, notices })) text += piece;
  return { text, codes: notices.list().map((notice) => notice.code) };
}

function table(names: string) {
  return `stop_id,stop_name,stop_lat\n${names
    .split('/')
    .map((name, at) => `${at},${name},50.1\n`)
    .join('')}`;
}

test.each([
  ['windows-1252', 'Gare de l’Été/Bjørnå'],
  ['windows-1252', 'Café Crème à São Paulo/Ñandú'],
  ['windows-1252', 'Città'],
  ['windows-1252', 'Müllerstraße/Schöneberg'],
  ['windows-1252', 'Praça da Conceição/Estação 1º de Maio'],
  ['windows-1250', 'Náměstí Míru/Příčná/Žižkov'],
  ['windows-1250', 'Łódź Kaliska/Plac Wolności/Dąbrowa'],
  ['iso-8859-2', 'Plac Wolności/Dąbrowa/Śródmieście'],
  ['windows-1254', 'Kadıköy/Beşiktaş/Boğaziçi'],
  ['windows-1257', 'Brīvības iela/Ķengarags/Pļavnieki'],
  ['cp850', 'Müllerstraße/Schöneberg/Lüneburg'],
  ['macintosh', 'Opéra/Châtelet/Gare de Genève'],
  ['windows-1251', 'Площадь Ленина/Центральный вокзал/Улица Гагарина/Проспект Мира'],
  ['windows-1253', 'Πλατεία Συντάγματος/Σταθμός Λαρίσης/Μοναστηράκι/Πανεπιστήμιο'],
  ['shift_jis', '東京駅/新宿駅西口/さくら台/市役所前/中央病院/バスセンター'],
  ['windows-1251', 'Новый Арбат'],
  ['shift_jis', '渋谷駅'],
  ['euc-kr', '서울역'],
  ['gbk', '中山公园'],
  ['gbk', '北京西站/人民广场/中山公园/火车站/大学城'],
  ['euc-kr', '서울역/시청/강남역/동대문역사문화공원/고속터미널'],
])('%s is guessed from %s, with a notice', async (codePage, names) => {
  expect(await decode(iconv.encode(table(names), codePage))).toEqual({
    text: table(names),
    codes: ['encoding_guessed'],
  });
});

test('a stated code page overrules the guess and needs no notice', async () => {
  expect(await decode(iconv.encode(table('Győr'), 'cp1250'), 'windows-1250')).toEqual({
    text: table('Győr'),
    codes: [],
  });
});

test('a stated code page leaves Unicode alone', async () => {
  expect((await decode(Buffer.from(table('Győr')), 'windows-1252')).text).toBe(table('Győr'));
});

test('an unknown code page is refused', async () => {
  await expect(decode(Buffer.from('a'), 'klingon')).rejects.toThrow('"klingon" is not known');
});

test.each(['utf-8', 'utf-16le', 'utf-16be'].flatMap((name) => [true, false].map((addBOM) => ({ name, addBOM }))))(
  '$name is recognised (mark: $addBOM)',
  async ({ name, addBOM }) => {
    const text = table('Été/東京/🚌');
    expect(await decode(iconv.encode(text, name, { addBOM }))).toEqual({ text, codes: [] });
  },
);

test('lines in UTF-8 and lines in a code page can share a file', async () => {
  const bytes = Buffer.concat([Buffer.from('1,Genève\n'), iconv.encode('2,Zürich\n', 'cp1252')]);
  expect((await decode(bytes)).text).toBe('1,Genève\n2,Zürich\n');
});

test('a very long line is never cut inside a character', async () => {
  const text = '東京駅,'.repeat(300_000);
  const bytes = Buffer.from(text);
  const chunks = Array.from({ length: 43 }, (_, at) => bytes.subarray(at * 70_001, (at + 1) * 70_001));
  let decoded = '';
  for await (const piece of decodeText('a', Readable.from(chunks), { notices: new NoticeLog() })) decoded += piece;
  expect(decoded === text).toBe(true);
});

test('a stray byte does not garble the UTF-8 around it', async () => {
  const bytes = Buffer.concat([Buffer.from([0xeb]), Buffer.from(',Genève,Zürich\n')]);
  expect(await decode(bytes)).toEqual({ text: 'ë,Genève,Zürich\n', codes: ['encoding_guessed'] });
});

test('accents written as characters of their own are joined to their letters', async () => {
  expect((await decode(Buffer.from('Gene\u0300ve'))).text).toBe('Gen\u00e8ve');
});
