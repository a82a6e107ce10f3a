import { firstWhere, sum } from '../../model/collections.js';
import type { PlacedMention } from './bindings.js';
import type { Wording } from './match.js';
import { hull } from './scope.js';
import { type Occurrence, overlap, type Range, type Words } from './words.js';

const LOOSEST_FIRST = ['derived', 'name', 'inflected'] as const;
const NEGATION = /\b(?:not|never|no|non|neither|nor|without)\b|n['’]t\b/i;
const COPULA = /\b(?:is|was|are|were|became)\b/;

/** Only this many words of a scope are read, so that a match costs the same in a long document. */
const WORDS_READ = 60;

interface Setting {
  text: string;
  words: Words;
  /** Each variable's mentions in the context, in order. */
  candidates: readonly (readonly PlacedMention[])[];
}

function listedWords({ candidates }: Setting, scope: Range, taken: readonly Range[]): number {
  const others = new Map<number, number>();
  for (const mentions of candidates) {
    const first = firstWhere(mentions, ({ from }) => from >= scope.from);
    for (const mention of mentions.slice(first, first + WORDS_READ)) {
      if (mention.to > scope.to) break;
      if (!taken.some((range) => overlap(range, mention))) others.set(mention.from, mention.to - mention.from);
    }
  }
  return sum(others.values());
}

/** Whether a capitalised phrase runs on from a capitalised word that does not open the sentence, or into one. */
function isEmbedded({ text, words: { starts, ends } }: Setting, { from, to }: Range): boolean {
  const capital = (word: number): boolean => /\p{Lu}/u.test(text[starts[word] ?? -1] ?? '');
  const joined = (word: number): boolean => text.slice(ends[word], starts[word + 1]) === ' ';
  return capital(from) && ((from > 1 && capital(from - 1) && joined(from - 1)) || (capital(to) && joined(to - 1)));
}

function isPossessive(text: string, { annotation: { start, end } }: PlacedMention): boolean {
  return /^(?:his|her|its)$/i.test(text.slice(start, end)) || /^['’]s\b/.test(text.slice(end, end + 3));
}

export function wordingOf(
  setting: Setting,
  mentions: readonly PlacedMention[],
  phrases: readonly Occurrence[],
): Wording {
  const { text, words } = setting;
  const between = (from: number, to: number): string =>
    from < to ? text.slice(words.starts[Math.max(0, from)], words.ends[Math.min(to, from + WORDS_READ) - 1]) : '';
  const scope = hull([...mentions, ...phrases]);
  const first = hull(mentions).from;
  return {
    form: LOOSEST_FIRST.find((kind) => phrases.some(({ form }) => form.kind === kind)) ?? 'literal',
    listed: listedWords(setting, scope, [...mentions, ...phrases]),
    embedded: phrases.some((phrase) => isEmbedded(setting, phrase)),
    negated: phrases.some(({ from }) => NEGATION.test(between(from - 4, from))),
    possessive: mentions.some((mention) => isPossessive(text, mention)),
    leading: first <= 1 && mentions.some(({ from, to }) => from === first && to > from),
    copula: phrases.length > 0 && COPULA.test(between(first, hull(phrases).from)),
  };
}
