import { firstWhere, memoize, sum } from '../model/collections.js';
import type { Page } from '../model/page.js';
import type { Hit } from '../model/session.js';
import type { Mention, Table } from '../model/table.js';
import { lemmas } from '../text/lemmas.js';
import { type Span, sentences } from '../text/sentences.js';
import { stem } from '../text/stem.js';
import { type Token, tokenize } from '../text/tokens.js';

export type Field = 'title' | 'snippet' | 'body';

/** A mention in a search result, with how it stands to the query's words. */
export interface Sighting extends Mention {
  field: Field;
  /** The whole field, which `start` and `end` point into. */
  text: string;
  /** The number of its first token. */
  position: number;
  /** For each keyword, the tokens from the mention to its nearest use; Infinity when the field has none. */
  distances: number[];
  /** For each keyword, whether the mention's own sentence has it. */
  inSentence: boolean[];
  /** The terms just before and after. */
  before: string[];
  after: string[];
}

/** What one search result holds. */
export interface Reading {
  hit: Hit;
  sightings: Sighting[];
  /** For each keyword, how often each field uses it. */
  uses: Record<Field, number[]>;
  tokens: number;
}

/** A page has hundreds of mentions less likely than this, which would cost time and decide nothing. */
const LEAST_CONFIDENCE = 0.04;
const LEAST_IN_LOWER_CASE = 0.5;

/** A doubtful mention is kept for the ranker, unless it is written as an ordinary word is: "pi", "the others". */
function isWorthWeighing({ confidence, start, end }: Mention, text: string, hasCapitals: boolean): boolean {
  const isPlain = (): boolean => /^[\p{Ll} ]+$/u.test(text.slice(start, end)) && hasCapitals;
  return confidence >= LEAST_CONFIDENCE && (confidence >= LEAST_IN_LOWER_CASE || !isPlain());
}

/** The form in which a query's word and a page's are compared, so that "won" meets "wins". */
export const keywordOf: (term: string) => string = memoize((term) =>
  stem(term.length <= 7 ? (lemmas(term, 'verb')[0] ?? term) : term),
);

function tokenRange(tokens: readonly Token[], { start, end }: Span): [first: number, next: number] {
  return [firstWhere(tokens, (token) => token.end > start), firstWhere(tokens, (token) => token.start >= end)];
}

function readField(
  field: Field,
  text: string,
  mentions: readonly Mention[],
  keywords: readonly string[],
): { sightings: Sighting[]; uses: number[]; tokens: number } {
  const tokens = tokenize(text);
  const places = new Map(keywords.map((keyword) => [keyword, [] as number[]]));
  // Word forms share their first letter, which spares most words a lookup.
  const initials = new Set(keywords.map((keyword) => keyword.charCodeAt(0)));
  for (const [i, { term }] of tokens.entries())
    if (initials.has(term.charCodeAt(0))) places.get(keywordOf(term))?.push(i);
  const spans = sentences(text);
  const sightings = mentions.map((mention) => {
    const [first, next] = tokenRange(tokens, mention);
    const [from, to] = tokenRange(tokens, spans[firstWhere(spans, ({ end }) => end > mention.start)] ?? mention);
    const nearest = [...places.values()].map((at) => ({
      left: at[firstWhere(at, (i) => i >= first) - 1] ?? -Infinity,
      right: at[firstWhere(at, (i) => i >= next)] ?? Infinity,
    }));
    return {
      ...mention,
      field,
      text,
      position: first,
      distances: nearest.map(({ left, right }) => Math.min(first - left, right - next + 1)),
      inSentence: nearest.map(({ left, right }) => left >= from || right < to),
      before: tokens.slice(Math.max(from, first - 3), first).map(({ term }) => term),
      after: tokens.slice(next, Math.min(to, next + 2)).map(({ term }) => term),
    };
  });
  return { sightings, uses: [...places.values()].map((at) => at.length), tokens: tokens.length };
}

/** An engine may cut or rewrite a title. The page's own then counts as a last line, so as not to pass for its opening. */
const pageText = ({ title, body }: Page, hit: Hit): string => (hit.title.includes(title) ? body : `${body}\n${title}`);

/** Finds a table's rows in a result's page, snippet and title. `keywords` are distinct, from `keywordOf`. */
export function readResult(
  hit: Hit,
  page: Page | undefined,
  table: Table,
  keywords: readonly string[],
  all: boolean,
): Reading {
  const known = new Set<number>();
  // Each field may shorten a name that a longer one gives in full.
  const read = (field: Field, text: string): ReturnType<typeof readField> => {
    const hasCapitals = /\p{Lu}/u.test(text);
    const mentions = table
      .mentions(text, { all, known })
      .filter((mention) => isWorthWeighing(mention, text, hasCapitals));
    for (const { entity, confidence } of mentions) if (confidence >= 0.5) known.add(entity);
    return readField(field, text, mentions, keywords);
  };
  const [body, snippet, title] = [
    read('body', page ? pageText(page, hit) : ''),
    read('snippet', hit.snippet),
    read('title', hit.title),
  ];
  return {
    hit,
    sightings: [title, snippet, body].flatMap(({ sightings }) => sightings),
    uses: { title: title.uses, snippet: snippet.uses, body: body.uses },
    tokens: sum([title.tokens, snippet.tokens, body.tokens]),
  };
}
