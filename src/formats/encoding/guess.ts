import { createRequire } from 'node:module';
import type { analyse } from 'chardet';
import { decodeLegacy } from './legacy.js';

const SAMPLE_BYTES = 20_000;
const WESTERN = [
  'àâçéèêëîïôùûüœ',
  'äöüßé',
  'áéíóúñüºª',
  'áàâãçéêíóôõúºª',
  'àèéìòù',
  'æøåéäö',
  'àçéèíïóòúü',
  'áéíóúýðþæö',
];
const CENTRAL = ['áčďéěíňóřšťúůýž', 'áäčďéíľňóôšťúýž', 'ąćęłńóśźż', 'áéíóöőúüű', 'čćđšž', 'ăâîşţ'];

/** The alphabets that each code page is used for. The first wins a tie. */
const LATIN_PAGES: Record<string, string[]> = {
  'windows-1252': WESTERN,
  'windows-1250': CENTRAL,
  'iso-8859-2': CENTRAL,
  'windows-1254': ['çğıİöşüâ'],
  'windows-1257': ['āčēģīķļņšūž', 'ąčęėįšųūž', 'äöõüšž'],
  cp850: WESTERN,
  macintosh: WESTERN,
};
/** The pages of other scripts, commonest first. */
const ALPHABETIC_PAGES = ['windows-1251', 'windows-1253', 'iso-8859-7', 'koi8-r', 'windows-1255', 'windows-1256'];
const DOUBLE_BYTE_PAGES = ['shift_jis', 'gb18030', 'big5', 'euc-kr', 'euc-jp'];
const JAPANESE_WORD = /(?<![a-z])[\u3000-\u9fff\uff01-\uff5e]{2,}(?![a-z])/g;
const CONFIDENCE_OF_CHANCE = 10;
/** Names from several western languages often share a file; letters that fit only such a mixture count a little less. */
const MIXED_WESTERN = 'àáâãäåæçèéêëíîïñòóôõöøúüß';
const MIXTURE_WEIGHT = 0.85;
const PUNCTUATION = '’‘“”–—«»°·€\u00a0';

/** How many of the text's non-ASCII characters are letters of the alphabet, or usual marks. */
function lettersKnown(text: string, alphabet: string): number {
  const known = alphabet + alphabet.toUpperCase() + PUNCTUATION;
  let count = 0;
  for (const { 0: character, index } of text.matchAll(/\P{ASCII}/gu)) {
    const isCapitalInWord = /^\p{Ll}\p{Lu}$/u.test((text[index - 1] ?? '') + character);
    // Of the marks, only an apostrophe or a dash stands between two letters.
    const isMarkInWord = /^\p{L}[‘“”«»°€]\p{L}$/u.test(text.slice(Math.max(0, index - 1), index + 2));
    if (known.includes(character) && !isCapitalInWord && !isMarkInWord) count++;
  }
  return count;
}

function likeliestLatinPage(bytes: Buffer): string {
  let best = { page: '', score: -1 };
  for (const [page, alphabets] of Object.entries(LATIN_PAGES)) {
    const text = decodeLegacy(bytes, page);
    const mixed = alphabets === WESTERN ? MIXTURE_WEIGHT * lettersKnown(text, MIXED_WESTERN) : 0;
    const score = Math.max(mixed, ...alphabets.map((alphabet) => lettersKnown(text, alphabet)));
    if (score > best.score) best = { page, score };
  }
  return best.page;
}

/** In Latin script, accented letters stand alone or in pairs. In other scripts, they make up whole words. */
function isLatinScript(bytes: Buffer): boolean {
  const shareIn = (words: RegExp, text: string): number =>
    (text.match(words)?.join('').length ?? 0) / text.replace(/\p{ASCII}/gu, '').length;
  // The second byte of a Japanese character often looks like a Latin letter.
  if (shareIn(JAPANESE_WORD, decodeLegacy(bytes, 'shift_jis')) > 0.8) return false;
  return shareIn(/[\x80-\xff]{3,}/g, bytes.toString('latin1')) < 0.4;
}

/** Whether nearly every word is written as words are: in one case, or with a capital first. */
function readsAsWords(text: string): boolean {
  const words = text.match(/\P{ASCII}+/gu) ?? [];
  const odd = words.filter((word) => !/^[«„“]?(\p{Lu}?\p{Ll}+|\p{Lu}+|\p{Lo}+|[№–—])[»“”]?$/u.test(word));
  return odd.length * 10 <= words.length;
}

/** The pages in which the text could be. They are told apart by their commonest words and characters. */
function possiblePages(words: Buffer): string[] {
  const alphabetic = ALPHABETIC_PAGES.filter((page) => readsAsWords(decodeLegacy(words, page)));
  if (alphabetic.length > 0) return alphabetic;
  if (/^[\p{ASCII}가-힣]+$/u.test(decodeLegacy(words, 'euc-kr')) && !/[\x81-\xa0]/.test(words.toString('latin1')))
    return ['euc-kr'];
  // Other pages pass for Shift JIS as a string of half-width kana.
  const isSound = (page: string): boolean => {
    const text = decodeLegacy(words, page);
    return (text.match(/[\ufffd\uff61-\uff9f]/g)?.length ?? 0) * 10 <= text.length;
  };
  const sound = DOUBLE_BYTE_PAGES.filter(isSound);
  return sound.length > 0 ? sound : [...ALPHABETIC_PAGES, ...DOUBLE_BYTE_PAGES];
}

/**
 * The likeliest code page of text that is not Unicode. The `chardet` package goes by common words, of which place
 * names have few. So it only ranks the pages of other scripts, and Latin ones go by their letters.
 */
export function guessCodePage(bytes: Buffer): string {
  const sample = bytes.subarray(0, SAMPLE_BYTES);
  const text = sample.toString('latin1');
  if (isLatinScript(sample)) return likeliestLatinPage(sample);
  const words = Buffer.from(text.match(/[\x80-\xff][\x40-\xff]*/g)?.join(' ') ?? '', 'latin1');
  const pages = possiblePages(words);
  const detector: { analyse: typeof analyse } = createRequire(import.meta.url)('chardet');
  const ranked = detector.analyse(words).filter(({ confidence }) => confidence > CONFIDENCE_OF_CHANCE);
  return ranked.map(({ name }) => name.toLowerCase()).find((name) => pages.includes(name)) ?? pages[0];
}
