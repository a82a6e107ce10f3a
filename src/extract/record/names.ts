import type { Span } from '../../text/sentences.js';
import { type Token, terms, tokenize } from '../../text/tokens.js';

/** A name, without the parts that writers add and drop freely. */
export interface Name {
  words: string[];
  /** The words run together, so that `Wal-Mart`, `Wal Mart` and `Walmart` are one. */
  joined: string;
}

export interface NameMention extends Span {
  /** Token numbers, both included. */
  first: number;
  last: number;
  /** 1 for the name itself, less for a form that other names share, such as `J. Smith`. */
  quality: number;
}

const BEFORE = /^(the|dr|prof|professor|mr|mrs|ms|sir|dame|rev) (?=\S)/;
const AFTER =
  / (inc|incorporated|corp|corporation|(and )?co|ltd|limited|l ?l ?[cp]|plc|gmbh|ag|kg|s ?a( ?s)?|s ?a ?r ?l|s ?r ?l|s ?p ?a|[bn] ?v|ab|oyj?|pty|pvt|jr|sr|ph ?d|m ?d|esq)$/;
const QUALITY = { same: 1, reordered: 0.9, plural: 0.8, initial: 0.5, otherMiddle: 0.15 };

const isLink = (term: string): boolean => term === 'and';

function withoutEnding(text: string): string[] {
  let words = terms(text).join(' ');
  while (AFTER.test(words)) words = words.replace(AFTER, '');
  return words.split(' ');
}

/** A name as written, up to its legal form or degree, which an engine would otherwise require of every page. */
export function shortName(text: string): string {
  const tokens = tokenize(text);
  const kept = withoutEnding(text).length;
  return kept < tokens.length ? text.slice(0, tokens[kept]!.start).replace(/[\s,&(]+$/, '') : text;
}

function bare(text: string): string {
  const words = withoutEnding(text);
  // "The Who" and "Dr Pepper" are nothing without their first word.
  return words.length > 2 ? words.join(' ').replace(BEFORE, '') : words.join(' ');
}

export function readName(text: string): Name {
  const plain = text.replace(/(?<=\S) ?\([^()]*\)/g, '');
  const parts = plain.split(',').filter((part, index) => index === 0 || bare(`x ${part}`) !== 'x');
  const ordered = parts.length === 2 && terms(parts[0]!).length <= 2 ? parts.reverse() : parts;
  const all = (bare(ordered.join(' ')) || terms(text).join(' ')).split(' ');
  const words = all.length > 2 ? all.filter((word) => !isLink(word)) : all;
  return { words, joined: words.join('') };
}

/** A full stop after a short word is an abbreviation's: `St. Louis`. */
function isParted(text: string, before: Token, start: number): boolean {
  const gap = text.slice(before.end, start);
  return gap.length > 5 || gap.includes('\n') || (before.term.length > 3 && /^[.;] /.test(gap));
}

/** The last token of the run from `first` that spells `joined`, or -1. A dropped possessive may supply an s. */
function spelledTo(text: string, tokens: readonly Token[], first: number, joined: string): number {
  let at = 0;
  for (let i = first; i < tokens.length && i < first + joined.length + 2; i++) {
    const { term, start, end } = tokens[i]!;
    if (i > first && isParted(text, tokens[i - 1]!, start)) return -1;
    if (joined.startsWith(term, at)) at += term.length;
    else if (i === first || !isLink(term)) return -1;
    if (joined[at] === 's' && /^['’]s/i.test(text.slice(end, end + 2)) && tokens[i + 1]?.term[0] !== 's') at++;
    if (at === joined.length) return i;
  }
  return -1;
}

type Form = { last: number; quality: number } | undefined;

/** The same words, but for an s that an apostrophe or a plural adds: `Joes Pizza`, `camels`. */
function pluralForm(text: string, tokens: readonly Token[], first: number, { words }: Name): Form {
  const fits = words.every((word, i) => {
    const token = tokens[first + i];
    if (!token || (i > 0 && isParted(text, tokens[first + i - 1]!, token.start))) return false;
    return [word, `${word}s`, `${word}es`].includes(token.term);
  });
  return fits ? { last: first + words.length - 1, quality: QUALITY.plural } : undefined;
}

function middleQuality(written: string | undefined, known: string | undefined): number {
  if (!written || !known) return QUALITY.reordered;
  const agree = written.length === 1 || known.length === 1 ? written[0] === known[0] : written === known;
  return agree ? QUALITY.same : QUALITY.otherMiddle;
}

/** `John A. Smith`, `J. Smith` and `Smith, John`, for a name that could be a person's. */
function personalForm(text: string, tokens: readonly Token[], first: number, { words }: Name): Form {
  if (words.length < 2 || words.length > 4) return undefined;
  const [given, family, middle] = [words[0]!, words.at(-1)!, words.length > 2 ? words[1] : undefined];
  const termAt = (i: number): string | undefined => tokens[first + i]?.term;
  const gap = (i: number): string => text.slice(tokens[first + i - 1]!.end, tokens[first + i]?.start);
  const isCapital = (i: number): boolean => /\p{Lu}/u.test(text[tokens[first + i]!.start]!);
  const isInitial = (i: number): boolean => termAt(i)?.length === 1 && isCapital(i);
  const givenQuality = (i: number): number => {
    if (termAt(i) === given) return 1;
    const abbreviates = (isInitial(i) && termAt(i) === given[0]) || (given.length === 1 && termAt(i)?.[0] === given);
    return abbreviates ? QUALITY.initial : 0;
  };
  if (termAt(0) === family && givenQuality(1) > 0 && /^,?\s$/.test(gap(1))) {
    const written = isInitial(2) && gap(2) === ' ' ? termAt(2) : undefined;
    return { last: first + (written ? 2 : 1), quality: givenQuality(1) * middleQuality(written, middle) };
  }
  if (givenQuality(0) === 0) return undefined;
  for (let i = 1; i <= 3 && termAt(i) !== undefined; i++) {
    if (!(termAt(i - 1)!.length === 1 ? /^\.?[ \u00a0]?$/ : /^["”)]?[ \u00a0]["“(]?$/).test(gap(i))) break;
    if (termAt(i) === family) {
      return { last: first + i, quality: givenQuality(0) * middleQuality(i > 1 ? termAt(1) : undefined, middle) };
    }
    if (!isCapital(i)) break;
  }
  return undefined;
}

function formAt(text: string, tokens: readonly Token[], first: number, name: Name): Form {
  const last = spelledTo(text, tokens, first, name.joined);
  if (last >= 0) return { last, quality: QUALITY.same };
  return pluralForm(text, tokens, first, name) ?? personalForm(text, tokens, first, name);
}

function mayStart(term: string, { words, joined }: Name): boolean {
  if (term === words.at(-1)) return true;
  return term.charCodeAt(0) === joined.charCodeAt(0) && (joined.startsWith(term) || term.startsWith(words[0]!));
}

/** Where any of the names stands in a text, in order and without overlap. */
export function findNames(text: string, tokens: readonly Token[], names: readonly Name[]): NameMention[] {
  const mentions: NameMention[] = [];
  for (let first = 0; first < tokens.length; first++) {
    let best: Form;
    for (const name of names) {
      const form = mayStart(tokens[first]!.term, name) ? formAt(text, tokens, first, name) : undefined;
      if (form && form.quality > (best?.quality ?? 0)) best = form;
    }
    if (!best) continue;
    mentions.push({ first, ...best, start: tokens[first]!.start, end: tokens[best.last]!.end });
    first = best.last;
  }
  return mentions;
}
