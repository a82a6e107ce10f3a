// Lookup-driven extraction (federation paper, section 3.1): at each token, the longest name that is a true mention.
import type { Compiled } from '../compiled.js';
import { isGivenName } from '../names/given-names.js';
import { FORM, formOf, PERSON, SHORTENED, UNSORTED } from '../trie/traits.js';
import { PAIR } from '../trie/trie.js';
import { ordinariness } from '../words.js';
import { LINE_BREAK } from '../writing.js';
import type { Judge } from './judge.js';
import { type Candidate, isTrue, type Match } from './match.js';
import type { ScannedText } from './scanned.js';

/** Of more rows with one name than this, only the first are told apart. */
const MOST_NAMESAKES = 200;
const MOST_MIDDLE_NAMES = 3;
/** The doubt that a middle name brings when the table does not confirm it. */
const MIDDLE_NAME_DOUBT = 0.7;

export class Lookup {
  private readonly table: Compiled;
  private readonly text: ScannedText;
  private readonly judge: Judge;

  constructor(table: Compiled, text: ScannedText, judge: Judge) {
    this.table = table;
    this.text = text;
    this.judge = judge;
  }

  /** In text order, without overlaps. A doubtful match gives way to a true one that starts inside it. */
  matches(): Match[] {
    const { words, count } = this.text;
    const starts = this.table.trie.starts(words, count);
    const middleNames = this.text.capitalsAndInitials();
    const found: Match[] = [];
    for (let first = 0, doubted = -1; first < count; first++) {
      if ((starts[first]! | middleNames[first + 1]!) === 0) continue;
      const plain = this.startingAt(first, starts[first]!);
      const match = middleNames[first + 1] === 1 && words[first]! >= 0 ? this.withMiddleNames(first, plain) : plain;
      if (!match || (first <= doubted && !isTrue(match))) continue;
      if (first <= doubted) found.pop();
      found.push(match);
      doubted = match.last;
      if (isTrue(match)) first = match.last;
    }
    return found;
  }

  private startingAt(first: number, start: number): Match | undefined {
    const word = this.text.words[first]!;
    if (start & PAIR) return this.longest(first, first, word, 0);
    return start === 0 ? undefined : this.matchAt(word, first, first, 0);
  }

  /** The longest true match that goes through `node`, or else the longest doubtful one. */
  private longest(first: number, last: number, node: number, punctuation: number): Match | undefined {
    const { text } = this;
    const { trie } = this.table;
    const word = text.words[last + 1]!;
    const child = word < 0 ? -1 : trie.child(node, word);
    const next = child < 0 ? LINE_BREAK : text.punctuationBefore(last + 1);
    const longer = next & LINE_BREAK ? undefined : this.longest(first, last + 1, child, punctuation | next);
    if (trie.entryCount(node) === 0 || (longer && isTrue(longer))) return longer;
    const match = this.matchAt(node, first, last, punctuation);
    return match && (isTrue(match) || !longer) ? match : longer;
  }

  private matchAt(node: number, first: number, last: number, punctuation: number, fits?: Fit): Match | undefined {
    const { trie } = this.table;
    let candidates: Candidate[] | undefined;
    let best = -Infinity;
    const end = trie.firstEntry(node) + trie.entryCount(node);
    for (let entry = trie.firstEntry(node); entry < end && candidates?.length !== MOST_NAMESAKES; entry++) {
      const traits = trie.traits[entry]!;
      if ((punctuation & ~traits) !== 0 || (fits && !fits(traits))) continue;
      const row = trie.rows[entry]!;
      const odds = this.judge.odds(this.text, { first, last, row, traits });
      const candidate = { row, traits, odds, share: 1 };
      // Most names have one row, and an empty array that is pushed to takes room for seventeen.
      if (candidates) candidates.push(candidate);
      else candidates = [candidate];
      best = Math.max(best, odds);
    }
    return candidates && { first, last, odds: best, candidates, unsettled: false };
  }

  /** "John A. Smith" for "John Smith", and "John Adam Smith" for that or "John A. Smith"; or else `plain`. */
  private withMiddleNames(first: number, plain: Match | undefined): Match | undefined {
    const { text } = this;
    const { trie, lexicon } = this.table;
    let found = plain;
    for (let last = first + 2; last <= first + 1 + MOST_MIDDLE_NAMES && this.isMiddleName(last - 1, first); last++) {
      if (found && isTrue(found) && found.last >= last) continue;
      const initials = text.termsOf(first + 1, last - 1).map((term) => term.charAt(0));
      const [given, surname] = [text.words[first]!, text.words[last]!];
      const abridged = trie.nodeOf([given, ...initials.map((initial) => lexicon.wordOf(initial)), surname]);
      const match =
        this.personAt(abridged, first, last, hasMiddleInitials) ??
        this.personAt(trie.child(given, surname), first, last, hasNoMiddleName);
      if (match && isTrue(match)) found = match;
    }
    return found;
  }

  private personAt(node: number, first: number, last: number, fits: Fit): Match | undefined {
    const match = node < 0 ? undefined : this.matchAt(node, first, last, 0, fits);
    if (!match) return undefined;
    for (const candidate of match.candidates) candidate.traits += FORM.variant - formOf(candidate.traits);
    match.odds -= MIDDLE_NAME_DOUBT;
    return match;
  }

  /** An initial; or, straight after the given name, a word that reads as a name. */
  private isMiddleName(token: number, first: number): boolean {
    const { text } = this;
    if (token + 1 >= text.count) return false;
    const isInitial = text.lengthAt(token) === 1 && (text.hasCapital(token) || text.isDottedLetter(token));
    if (!isInitial && !(token === first + 1 && text.hasCapital(first) && text.hasCapital(token))) return false;
    if (text.punctuationBefore(token) !== 0 || text.punctuationBefore(token + 1) !== 0) return false;
    return isInitial || isGivenName(text.termAt(token)) || ordinariness(text.termAt(token)) < 0.5;
  }
}

type Fit = (traits: number) => boolean;

const mayBePerson: Fit = (traits) => (traits & (PERSON | UNSORTED)) !== 0 && formOf(traits) !== FORM.initials;
const hasNoMiddleName: Fit = (traits) => mayBePerson(traits) && !(traits & SHORTENED);
/** Initials that were generated stand for other middle names than the text's. */
const hasMiddleInitials: Fit = (traits) => mayBePerson(traits) && formOf(traits) <= FORM.alias;
