import { createRequire } from 'node:module';
import type { analyse } from 'chardet';
import { decodeLegacy } from './encoding-legacy.js';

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
function isLatinScript(text: string): boolean {
  const inWords = text.match(/[\x80-\xff]{3,}/g)?.join('').length ?? 0;
  return inWords * 5 < text.replace(/[^\x80-\xff]/g, '').length * 2;
}

/**
 * The likeliest code page of text that is not Unicode. The `chardet` package goes by common words, which tells
 * scripts apart; Latin place names have none, so those go by their letters.
 */
export function guessCodePage(bytes: Buffer): string {
  const sample = bytes.subarray(0, SAMPLE_BYTES);
  const text = sample.toString('latin1');
  if (isLatinScript(text)) return likeliestLatinPage(sample);
  const words = Buffer.from(text.match(/[\x80-\xff][\x40-\xff]*/g)?.join(' ') ?? '', 'latin1');
  const detector: { analyse: typeof analyse } = createRequire(import.meta.url)('chardet');
  const isOtherScript = (name: string): boolean =>
    !/^(utf|ascii|iso-2022|iso-8859-[129]$|windows-125[02478])/i.test(name);
  const [best] = detector.analyse(words).filter(({ name, confidence }) => confidence > 0 && isOtherScript(name));
  return best?.name.toLowerCase() ?? 'windows-1251';
}
