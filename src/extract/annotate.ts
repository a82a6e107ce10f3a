import { typeKey } from '../language/type-names.js';
import { digest } from '../model/digest.js';
import type { AnnotatedDocument, Annotation, Vocabulary } from '../model/entity-index.js';
import type { CorpusDocument } from '../model/page.js';
import type { Table } from '../model/table.js';
import { type Sentence, sentences } from '../text/sentences.js';
import { annotation, Lexicon, type Referent } from './annotations/lexicon.js';
import { Discourse } from './annotations/pronouns.js';
import { byPlace, outside, sentencesAround } from './annotations/spans.js';
import { findSubject, titleEntities } from './annotations/subject.js';
import { linkedValues } from './values/addresses.js';
import { recognisers } from './values/recognisers.js';
import type { Recogniser } from './values/value.js';

/** Raise this whenever the same document could be annotated differently. */
const REVISION = 4;

/** How likely a sentence that does not name the page's subject is to be about it all the same. */
const IMPLIED_CONFIDENCE = 0.5;
/** The same, when the sentence opens with another entity of the subject's type. */
const DISPLACED_CONFIDENCE = 0.15;

export interface Annotator {
  /** Changes whenever the same document could be annotated differently, so that an index is rebuilt. */
  fingerprint: string;
  /** Every lower-case type that an annotation can have. */
  types: ReadonlySet<string>;
  annotate(document: CorpusDocument): AnnotatedDocument;
}

function linksOf({ text, mentions = [] }: CorpusDocument, lexicon: Lexicon): Annotation[] {
  return mentions
    .flatMap(({ id, start, end }) => {
      const referent = start >= 0 && start < end && end <= text.length ? lexicon.withId(id) : undefined;
      return referent ? [annotation(referent, start, end, 1, 'link')] : [];
    })
    .sort(byPlace);
}

function valuesOf(document: CorpusDocument, byType: ReadonlyMap<string, Recogniser>, country?: string): Annotation[] {
  const { text, anchors = [] } = document;
  return [...byType].flatMap(([type, recognise]) => {
    const types = [type];
    return [...recognise(text, country), ...linkedValues(anchors, type)].map(({ value, start, end, confidence }) =>
      annotation({ id: `${type}:${value}`, name: value, types }, start, end, confidence, 'value'),
    );
  });
}

/** On an entity's own page, a name that could mean it does. */
function favouring(subject: Referent | undefined, names: readonly Annotation[]): Annotation[] {
  const own = names.filter(({ id }) => id === subject?.id);
  const sure = own.map((name) => ({ ...name, confidence: Math.max(name.confidence, 0.9) }));
  return [...sure, ...outside(own, names)];
}

/** A sentence's pronouns, and the page's subject if nothing in the sentence stands for it. */
function unnamed(sentence: Sentence, mentions: Annotation[], discourse: Discourse, subject?: Referent): Annotation[] {
  const pronouns = discourse.pronouns(sentence, mentions);
  if (!subject || [...mentions, ...pronouns].some(({ id }) => id === subject.id)) return pronouns;
  const displaced = [...mentions, ...pronouns].some(
    ({ start, types }) => start === sentence.start && types.some((type) => subject.types.includes(type)),
  );
  const confidence = displaced ? DISPLACED_CONFIDENCE : IMPLIED_CONFIDENCE;
  return [annotation(subject, sentence.start, sentence.start, confidence, 'subject'), ...pronouns];
}

function annotate(document: CorpusDocument, lexicon: Lexicon, values: readonly Annotation[]): AnnotatedDocument {
  const { url, title, text } = document;
  const links = linksOf(document, lexicon);
  const titled = titleEntities(title, lexicon);
  const names = outside(links, lexicon.mentions(text, titled).sort(byPlace));
  const subject = findSubject(document, titled, [...links, ...names]);
  const named = [...links, ...favouring(subject, names)].sort(byPlace);
  const all = [...named, ...lexicon.adjectives(text, named), ...lexicon.places(text), ...values].sort(byPlace);
  const placed = sentencesAround(sentences(text), all);
  const discourse = new Discourse(text, subject);
  return {
    url,
    title,
    text,
    ...(subject && { subject: subject.id }),
    sentences: placed.map(({ sentence }) => sentence),
    annotations: placed.flatMap(({ sentence, mentions }) =>
      [...mentions, ...unnamed(sentence, mentions, discourse, subject)].sort(byPlace),
    ),
  };
}

const typesOf = (table: Table): string[] => [...table.types.keys()].map(typeKey);

/** With `types`, only the recognisers and the tables that have one of those lower-case types are used. */
export function createAnnotator(vocabulary: Vocabulary, types?: ReadonlySet<string>): Annotator {
  const { patterns, country } = vocabulary;
  const tables = vocabulary.tables.filter((table) => !types || typesOf(table).some((type) => types.has(type)));
  const lexicon = new Lexicon(tables);
  const running = new Map([...recognisers(patterns)].filter(([type]) => types?.has(type) ?? true));
  const identity = [REVISION, tables.map((table) => table.fingerprint), patterns, country, [...running.keys()]];
  return {
    fingerprint: digest(JSON.stringify(identity)).toString('hex').slice(0, 32),
    types: new Set([...running.keys(), ...tables.flatMap(typesOf)]),
    annotate: (document) => annotate(document, lexicon, valuesOf(document, running, country)),
  };
}
