import { memoize } from '../../model/collections.js';
import type { Annotation } from '../../model/entity-index.js';
import { lemmas } from '../../text/lemmas.js';
import type { Sentence } from '../../text/sentences.js';
import { CATEGORY, senses, synset } from '../../text/wordnet.js';
import { annotation, type Referent } from './lexicon.js';

const PRONOUN = /\b(?:([Hh](?:e|is|im))|([Ss]he|[Hh]er)|[Ii]ts?|[Tt]h(?:e|is) (?=([a-z]+)\b(?! of)))\b/g;

const isPersonalType: (type: string) => boolean = memoize((type) => {
  const [commonest] = senses(lemmas(type, 'noun')[0] ?? '', 'noun');
  return (
    /^(?:person|people|human|per)s?$/.test(type) || (!!commonest && synset(commonest).category === CATEGORY.person)
  );
});

const isPerson = ({ types }: Referent): boolean => types.some(isPersonalType);

/** Whom the text is speaking of, as it is read from sentence to sentence. */
export class Discourse {
  private readonly text: string;
  private readonly subject: Referent | undefined;
  /** Whether the page says "she" more than "he", and so which of them means its subject. */
  private readonly feminine: boolean;
  /** The person who opened the latest sentence of this paragraph that named one. */
  private speaker: Referent | undefined;
  private paragraph = 0;

  constructor(text: string, subject: Referent | undefined) {
    const count = (pattern: RegExp): number => (subject && text.match(pattern)?.length) || 0;
    this.text = text;
    this.subject = subject;
    this.feminine = count(/\b(?:she|her)\b/gi) > count(/\b(?:he|his|him)\b/gi);
  }

  /** The words of a sentence that stand for an entity. Call it for each sentence in order, with its mentions. */
  pronouns(sentence: Sentence, mentions: readonly Annotation[]): Annotation[] {
    if (sentence.paragraph !== this.paragraph) this.speaker = undefined;
    this.paragraph = sentence.paragraph;
    const named = mentions.find((mention) => mention.confidence >= 0.5 && isPerson(mention));
    const found: Annotation[] = [];
    if (this.subject || this.speaker) {
      for (const match of this.text.slice(sentence.start, sentence.end).matchAll(PRONOUN)) {
        const start = sentence.start + match.index;
        const end = start + match[0].length + (match[3]?.length ?? 0);
        const referent = this.referentOf(match);
        if (!referent || mentions.some((other) => other.start < end && start < other.end)) continue;
        const rival = named && named.id !== referent.id && named.start < start;
        const vague = /^it/.test(match[0]);
        found.push(annotation(referent, start, end, rival || vague ? 0.4 : 0.8, 'pronoun'));
      }
    }
    if (named && (named.start === sentence.start || (!this.subject && found.length === 0))) this.speaker = named;
    return found;
  }

  private referentOf([, masculine, feminine, noun]: RegExpExecArray): Referent | undefined {
    const { subject, speaker } = this;
    if (noun) return subject?.types.includes(noun) ? subject : undefined;
    if (!masculine && !feminine) return subject && !isPerson(subject) ? subject : undefined;
    if (speaker && speaker.id !== subject?.id) return speaker;
    return subject && isPerson(subject) && this.feminine === Boolean(feminine) ? subject : undefined;
  }
}
