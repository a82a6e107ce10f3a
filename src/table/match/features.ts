// The four kinds of feature of the federation paper's mention classifier (section 3.2). Frequency and length are among
// the signs; the phrases of the page and of the context are added here, apart for each type, as the paper has a
// classifier for each class.
import type { Features } from '../../learn/model.js';
import { compareText, countBy } from '../../model/collections.js';
import { isStopword } from '../../text/stopwords.js';
import { untrainedOdds } from './odds.js';
import type { ScannedText } from './scanned.js';
import type { Signs } from './signs.js';

const LONGEST_PHRASE = 3;
const PAGE_PHRASES = 20;
const PAGE_TOKENS = 2000;
/** A page's phrases are many and a match's own signs few, so each phrase counts for less. */
const PAGE_PHRASE_VALUE = 1 / Math.sqrt(PAGE_PHRASES);

const phrasesByText = new WeakMap<ScannedText, string[]>();

/** The phrases of one to three words that a page's opening repeats most. */
function pagePhrases(text: ScannedText): string[] {
  const known = phrasesByText.get(text);
  if (known) return known;
  const words = Array.from({ length: Math.min(text.count, PAGE_TOKENS) }, (_, token) => text.termAt(token));
  const isContent = (word: string): boolean => !isStopword(word) && !/^\d/.test(word);
  const phrases = words.flatMap((first, at) => {
    const run = isContent(first) ? words.slice(at, at + LONGEST_PHRASE) : [];
    return run.flatMap((last, i) => (isContent(last) ? run.slice(0, i + 1).join(' ') : []));
  });
  const counted = [...countBy(phrases)].sort(([a, m], [b, n]) => n - m || compareText(a, b));
  const commonest = counted.slice(0, PAGE_PHRASES).map(([phrase]) => phrase);
  phrasesByText.set(text, commonest);
  return commonest;
}

/** The phrases of one to three words that lead away from a token, within its sentence; `.` is the sentence's edge. */
function contextPhrases(text: ScannedText, from: number, step: 1 | -1): string[] {
  const phrases: string[] = [];
  for (let token = from + step, phrase = ''; phrases.length < LONGEST_PHRASE; token += step) {
    const isEdge = text.opensSentence(step > 0 ? token : token + 1);
    const word = isEdge ? '.' : text.termAt(token).replace(/^\d+$/, '0');
    phrase = (step > 0 ? `${phrase} ${word}` : `${word} ${phrase}`).trim();
    phrases.push(phrase);
    if (isEdge) break;
  }
  return phrases;
}

export function mentionFeatures(text: ScannedText, first: number, last: number, signs: Signs, type: string): Features {
  const features: Record<string, number> = {
    ...signs,
    untrained: untrainedOdds(signs),
    words: Math.log(last - first + 1),
    characters: Math.log(text.ends[last]! - text.starts[first]!),
    [`type:${type}`]: 1,
  };
  for (const phrase of contextPhrases(text, first, -1)) features[`before:${type}:${phrase}`] = 1;
  for (const phrase of contextPhrases(text, last, 1)) features[`after:${type}:${phrase}`] = 1;
  for (const phrase of pagePhrases(text)) features[`page:${type}:${phrase}`] = PAGE_PHRASE_VALUE;
  return features;
}
