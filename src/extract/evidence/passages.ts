import { entryOf, firstWhere } from '../../model/collections.js';
import type { Context } from '../../model/entity-index.js';
import { type Span, sentences } from '../../text/sentences.js';
import { terms } from '../../text/tokens.js';
import { termHash } from '../../text/word-key.js';
import { type Match, tupleKey } from './match.js';

/** In characters. A longer scope is shown as the sentences of its mentions. */
const LONGEST_SCOPE = 1000;

/** A context's sentences, and a hash of the words of each that has been compared. */
const outlines = new WeakMap<Context, { all: Span[]; hashes: Map<Span, number> }>();

function outlineOf(context: Context): { all: Span[]; hashes: Map<Span, number> } {
  if (!outlines.has(context)) outlines.set(context, { all: sentences(context.text), hashes: new Map() });
  return outlines.get(context)!;
}

const spansOf = (match: Match): Span[] => (match.end - match.start <= LONGEST_SCOPE ? [match] : match.mentions);

function sentencesOver(context: Context, span: Span): Span[] {
  const { all } = outlineOf(context);
  const first = firstWhere(all, ({ start }) => start > span.start) - 1;
  return all.slice(Math.max(0, first), firstWhere(all, ({ end }) => end >= span.end) + 1);
}

/** What to show a reader as a match's evidence: whole sentences, with the span's offsets in them. */
export function passagesOf(match: Match): (Span & { text: string })[] {
  return spansOf(match).map(({ start, end }) => {
    const over = sentencesOver(match.context, { start, end });
    const [from, to] = [Math.min(start, over[0]?.start ?? start), Math.max(end, over.at(-1)?.end ?? end)];
    return { text: match.context.text.slice(from, to), start: start - from, end: end - from };
  });
}

function copyKey(match: Match): string {
  const { context, mentions, width } = match;
  const hashOf = (sentence: Span): number =>
    entryOf(outlineOf(context).hashes, sentence, () =>
      termHash(terms(context.text.slice(sentence.start, sentence.end)).join(' ')),
    );
  return `${tupleKey(mentions)}\0${width}\0${spansOf(match).map((span) => sentencesOver(context, span).map(hashOf))}`;
}

/** Keeps the first of the matches that say the same of the same entities in the same words, as copied pages do. */
export function withoutCopies(matches: readonly Match[]): Match[] {
  const seen = new Set<string>();
  return matches.filter((match) => {
    const key = copyKey(match);
    return !seen.has(key) && seen.add(key);
  });
}
