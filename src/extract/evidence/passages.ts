import type { Context } from '../../model/entity-index.js';
import { type Span, sentences } from '../../text/sentences.js';
import { terms } from '../../text/tokens.js';
import { type Match, tupleKey } from './match.js';
import { firstWhere } from './words.js';

/** In characters. A longer scope is shown as the sentences of its mentions. */
const LONGEST_SCOPE = 1000;

const sentencesOf = new WeakMap<Context, Span[]>();
const copyKeys = new WeakMap<Match, string>();

function remembered<Key extends object, Value>(known: WeakMap<Key, Value>, key: Key, make: () => Value): Value {
  if (!known.has(key)) known.set(key, make());
  return known.get(key)!;
}

/** The whole sentences that a span lies in, with its offsets in them. */
function around(context: Context, span: Span): Span & { text: string } {
  const all = remembered(sentencesOf, context, () => sentences(context.text));
  const first = all[firstWhere(all, ({ start }) => start > span.start) - 1];
  const last = all[firstWhere(all, ({ end }) => end >= span.end)];
  const from = first?.start ?? span.start;
  return { text: context.text.slice(from, last?.end ?? span.end), start: span.start - from, end: span.end - from };
}

/** What to show a reader as a match's evidence. */
export function passagesOf(match: Match): (Span & { text: string })[] {
  const spans = match.end - match.start <= LONGEST_SCOPE ? [match] : match.mentions;
  return spans.map((span) => around(match.context, span));
}

function copyKey(match: Match): string {
  const words = passagesOf(match).flatMap(({ text }) => terms(text));
  return `${tupleKey(match.mentions)}\0${match.width}\0${words.join(' ')}`;
}

/** Keeps the first of the matches that say the same of the same entities in the same words, as copied pages do. */
export function withoutCopies(matches: readonly Match[]): Match[] {
  const seen = new Set<string>();
  return matches.filter((match) => {
    const key = remembered(copyKeys, match, () => copyKey(match));
    return !seen.has(key) && seen.add(key);
  });
}
