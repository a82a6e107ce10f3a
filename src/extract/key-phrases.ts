import { countBy, entryOf, sum } from '../model/collections.js';
import { backgroundIdf } from '../text/background.js';
import { stem } from '../text/stem.js';
import { isStopword } from '../text/stopwords.js';
import { type Token, tokenize } from '../text/tokens.js';

const LONGEST_PHRASE = 4;

export interface KeyPhrase {
  /** As first written. */
  text: string;
  stems: string[];
  /** Whether it starts with a capital, as a name does. */
  proper: boolean;
  score: number;
}

/** Whether a token is a part of a web or mail address. */
function isInAddress(text: string, { start, end }: Token): boolean {
  return (
    /[\w/][.@/]$/.test(text.slice(Math.max(0, start - 2), start)) || /^([.@]\w|:\/)/.test(text.slice(end, end + 2))
  );
}

/** Runs of content words, parted by punctuation, function words, left-out words and a change of case (after RAKE). */
function runs(text: string, leftOut: ReadonlySet<string>): Omit<KeyPhrase, 'score'>[] {
  const found: Token[][] = [];
  const isLower = ({ start }: Token): boolean => /\p{Ll}/u.test(text[start]!);
  let run: Token[] = [];
  for (const token of tokenize(text)) {
    const last = run.at(-1);
    const gap = last && text.slice(last.end, token.start);
    const joins = gap === '' || gap === '-' || (/^(['’]s)? $/.test(gap ?? '') && isLower(last!) === isLower(token));
    const counts = !isStopword(token.term) && !leftOut.has(stem(token.term)) && !isInAddress(text, token);
    if (!joins || !counts || run.length === LONGEST_PHRASE) run = [];
    if (counts && run.push(token) === 1) found.push(run);
  }
  return found
    .filter((tokens) => tokens.some(({ term }) => /^\P{N}{3}|^[^\da-z]/u.test(term)))
    .map((tokens) => ({
      text: text.slice(tokens[0]!.start, tokens.at(-1)!.end),
      stems: tokens.map(({ term }) => stem(term)),
      proper: !isLower(tokens[0]!),
    }));
}

/** The phrases whose words are most frequent here and rarest in the built-in text, best first. */
export function keyPhrases(text: string, count: number, leftOut: ReadonlySet<string>): KeyPhrase[] {
  const candidates = runs(text, leftOut);
  const frequency = countBy(candidates.flatMap(({ stems }) => stems));
  const weight = (word: string): number => backgroundIdf(word) * (1 + Math.log(frequency.get(word)!));
  const phrases = new Map<string, KeyPhrase>();
  for (const phrase of candidates) {
    const { stems } = phrase;
    entryOf(phrases, stems.join(' '), () => ({ ...phrase, score: sum(stems.map(weight)) / Math.sqrt(stems.length) }));
  }
  return [...phrases.values()].sort((a, b) => b.score - a.score).slice(0, count);
}
