import { memoize } from '../../model/collections.js';
import { isStopword } from '../../text/stopwords.js';
import { terms } from '../../text/tokens.js';
import { hypernyms, senses, synset } from '../../text/wordnet.js';
import type { Compiled } from '../compiled.js';
import { ACRONYM, CAPITALISED, FORM, formOf, LONGEST_ACRONYM, ORGANIZATION, PERSON } from '../trie/traits.js';
import { commonness, isLabel, ordinariness } from '../words.js';
import type { Found } from './match.js';
import {
  continuesLetters,
  determinerBefore,
  isInTitleCase,
  nameAfter,
  nameBefore,
  startsCompound,
} from './neighbours.js';
import type { ScannedText } from './scanned.js';

/** What speaks for and against a true mention. Each is from 0 to 1. */
export class Signs {
  /** The table has few rows, so each was put there to be found: 1 up to 100 rows, 0 from 10,000. */
  smallTable = 0;
  /** It has one word, apart from function words; or it has only function words. */
  oneWord = 0;
  functionWords = 0;
  /** Of its most name-like word: how often it is in lower case, and how frequent it is, in the background text. */
  ordinary = 0;
  common = 0;
  /** The text gives it a capital where none is due; or one that says nothing; or none, though the row has one. */
  capital = 0;
  anyCase = 0;
  lowerCase = 0;
  /** A function word that starts it has a capital where none is due: "The Others". */
  capitalArticle = 0;
  /** It starts as a name and ends as an ordinary word: "Paris is burning". */
  lowerEnding = 0;
  /** Only one of the text and the row has it in capitals: "us" and "US". */
  miscased = 0;
  /** It follows "a", "my" or the like. */
  determiner = 0;
  /** With the next word it makes an ordinary noun: "Apple pie". */
  compound = 0;
  /** It is a nationality, a month or the like. */
  label = 0;
  nameBefore = 0;
  nameAfter = 0;
  /** It starts or ends inside an abbreviation. */
  cut = 0;
  /** It is a person's one-word alias. */
  surname = 0;
  /** It is a single character, or a short number. */
  letter = 0;
  /** The form of synonym that it is. */
  variant = 0;
  nickname = 0;
  initials = 0;
}

const LEVELS = 15;
const KNOWN = 1 << 9;
const FUNCTION_WORD = 1 << 8;

/** Reads the signs of matches against one table. */
export class SignReader {
  private readonly table: Compiled;
  private readonly smallTable: number;
  /** For each word of the lexicon, once it is needed: two flags, its commonness and its ordinariness. */
  private readonly facts: Uint16Array;
  /** Whether a row is a common noun that only has a capital for being in a table, as the FRUIT "Banana" is. */
  private readonly isCommonNoun: (row: number) => boolean;

  constructor(table: Compiled) {
    this.table = table;
    this.smallTable = Math.min(1, Math.max(0, (4 - Math.log10(table.summary.size)) / 2));
    this.facts = new Uint16Array(table.lexicon.bounds.length);
    this.isCommonNoun = memoize((row) => table.types.of(row).length > 0 && isKindOfItsType(table, row));
  }

  read(text: ScannedText, { first, last, row, traits }: Found): Signs {
    const signs = new Signs();
    const form = formOf(traits);
    signs.smallTable = this.smallTable;
    signs.variant = Number(form === FORM.variant);
    signs.nickname = Number(form === FORM.nickname);
    signs.initials = Number(form === FORM.initials);
    this.readWords(signs, text, first, last);
    signs.cut = Number(continuesLetters(text, first) || continuesLetters(text, last + 1));
    // Among proper names, one in lower case is a description, such as "capital of France" or "sun".
    const { capitalised } = this.table.summary;
    if (traits & CAPITALISED) this.readCase(signs, text, first, last, row);
    else if (capitalised > 0.9 && this.smallTable < 1 && text.caseAt(last) !== 'none') signs.anyCase = 1;
    else if (signs.functionWords || text.caseAt(last) === 'none') signs.anyCase = 1;
    if (first === last) readOneWord(signs, text, first, traits);
    else if (form === FORM.initials) signs.miscased = Number(!isInitial(text, first));
    if (!text.caseless) this.readNeighbours(signs, text, first, last, traits);
    return signs;
  }

  private readNeighbours(signs: Signs, text: ScannedText, first: number, last: number, traits: number): void {
    const isPerson = (traits & PERSON) !== 0;
    // Two names of a short table that stand side by side are more often a list than one longer name.
    const weightOf = (token: number): number =>
      this.table.trie.entryCount(text.words[token] ?? -1) > 0 ? 1 - 0.6 * this.smallTable : 1;
    if (text.hasCapital(first)) signs.nameBefore = nameBefore(text, first, last, isPerson) * weightOf(first - 1);
    if (text.hasCapital(last)) signs.nameAfter = nameAfter(text, first, last, isPerson) * weightOf(last + 1);
    // A company's name leads its products' names, and still means the company.
    if (traits & ORGANIZATION) signs.nameAfter /= 2;
  }

  private factsAt(text: ScannedText, token: number): number {
    const word = text.words[token]!;
    if (word >= 0 && this.facts[word] !== 0) return this.facts[word]!;
    const term = text.termAt(token);
    const ordinary = Math.round(ordinariness(term) * LEVELS);
    const levels = ordinary && (Math.round(commonness(term) * LEVELS) << 4) | ordinary;
    const facts = KNOWN | (isStopword(term) ? FUNCTION_WORD : 0) | levels;
    if (word >= 0) this.facts[word] = facts;
    return facts;
  }

  private readWords(signs: Signs, text: ScannedText, first: number, last: number): void {
    let ordinary = LEVELS;
    let common = LEVELS;
    let words = 0;
    for (let token = first; token <= last; token++) {
      const facts = this.factsAt(text, token);
      if (facts & FUNCTION_WORD) continue;
      words++;
      ordinary = Math.min(ordinary, facts & LEVELS);
      common = Math.min(common, (facts >> 4) & LEVELS);
    }
    signs.oneWord = Number(words <= 1);
    signs.functionWords = Number(words === 0 && !continuesLetters(text, last));
    signs.ordinary = last > first && continuesLetters(text, last) ? 0 : ordinary / LEVELS;
    signs.common = common / LEVELS;
  }

  private readCase(signs: Signs, text: ScannedText, first: number, last: number, row: number): void {
    let telling = false;
    for (let token = first; token <= last && !telling; token++) {
      telling =
        text.hasCapital(token) && (token > first || !text.expectsCapital(token) || text.caseAt(token) === 'upper');
    }
    const endsInLower = !text.caseless && text.caseAt(last) === 'lower';
    if (telling && (signs.ordinary < 0.1 || !isInTitleCase(text, first, last))) signs.capital = 1;
    else if (this.smallTable > 0 && signs.ordinary > 0.1 && this.isCommonNoun(row)) return;
    else if (endsInLower && !telling) signs.lowerCase = 1;
    else signs.anyCase = 1;
    // In a large table, an ordinary word without a telling capital is doubted enough already.
    if (this.smallTable > 0 && signs.anyCase && signs.ordinary > 0.1 && first === last)
      signs.compound = Number(startsCompound(text, last));
    if (signs.capital && signs.oneWord && last > first)
      signs.capitalArticle = Number(text.hasCapital(first) && !text.expectsCapital(first));
    if (endsInLower && text.hasCapital(first)) signs.lowerEnding = (this.factsAt(text, last) & LEVELS) / LEVELS;
    if (signs.capital || signs.ordinary === 0 || text.hasCapital(last)) return;
    const determiner = last > first && text.termAt(first) === 'the' ? 'the' : determinerBefore(text, first);
    signs.determiner = Number(determiner !== undefined && (determiner !== 'the' || signs.oneWord === 1));
  }
}

/** "A" and "I" are words, unless a full stop follows. */
function isInitial(text: ScannedText, token: number): boolean {
  if (text.isDottedLetter(token)) return text.text[text.starts[token]! - 1] !== '.';
  return text.hasCapital(token) && !/^[ai]$/.test(text.termAt(token));
}

function readOneWord(signs: Signs, text: ScannedText, token: number, traits: number): void {
  const length = text.lengthAt(token);
  signs.letter = Number(length === 1 || (length <= 4 && /^\d+$/.test(text.termAt(token))));
  signs.surname = Number((traits & PERSON) !== 0 && formOf(traits) !== FORM.name);
  if (text.caseless || !(traits & CAPITALISED)) return;
  const inCapitals = text.caseAt(token) === 'upper';
  const differs = traits & ACRONYM ? !inCapitals : inCapitals && !isInTitleCase(text, token, token);
  if (differs && length <= LONGEST_ACRONYM)
    signs.miscased = Math.max(signs.ordinary, length < LONGEST_ACRONYM ? 0.7 : 0.3);
  signs.label = Number(!inCapitals && isLabel(text.termAt(token)));
}

function isKindOfItsType(table: Compiled, row: number): boolean {
  const { name, types } = table.entity(row);
  const heads = new Set(types.map((type) => terms(type).at(-1)?.replace(/s$/, '')));
  const isCommon = (words: string[]): boolean => words.includes(name.toLowerCase());
  return senses(name, 'noun').some(
    (sense) =>
      isCommon(synset(sense).words) &&
      hypernyms(sense).some(({ words }) => words.some((word) => heads.has(word.split(' ').at(-1)))),
  );
}
