import { countBy, memoize } from '../../model/collections.js';
import { lemmas } from '../../text/lemmas.js';
import { stem } from '../../text/stem.js';
import { isStopword } from '../../text/stopwords.js';
import { terms } from '../../text/tokens.js';
import { senses, synset } from '../../text/wordnet.js';
import { valueKind } from '../forms/value-kind.js';
import { isPrompt } from '../forms/vocabulary.js';
import type { Schema, SchemaAttribute } from './types.js';
import { rarity, unit, type Vector } from './vectors.js';
import { fieldWords, labelWords, plainValues } from './words.js';

const DEFINITION_WEIGHT = 0.4;
const MOST_TERMS = 400;

type Weighted = [term: string, weight: number];

/** The words of a noun's commonest sense in WordNet, by which "actor" and "theater" have something in common. */
const definition: (word: string) => string[] = memoize((word) => {
  const [sense] = lemmas(word, 'noun').flatMap((lemma) => senses(lemma, 'noun'));
  const meaning = sense && synset(sense);
  return meaning
    ? terms(`${meaning.words.join(' ')} ${meaning.gloss.split('"')[0]}`).filter((term) => !isStopword(term))
    : [];
});

/** The more words there are, the less each weighs. Numbers are the same in every subject, and are left out. */
function weighted(words: readonly string[], weight: number, damping = 0.5): Weighted[] {
  const stems = [...new Set(words.filter((word) => !/\d/.test(word)).map(stem))];
  return stems.map((term) => [term, weight / stems.length ** damping]);
}

function termsOf({ label, field, values }: SchemaAttribute): Weighted[] {
  const opening = values?.[0] ?? '';
  // A prompt, such as "All makes", is a label too.
  const named = [...labelWords(label), ...(isPrompt(opening) ? labelWords(opening) : [])];
  const choices = valueKind(values ?? []) === 'words' ? plainValues(values).flatMap((value) => value.split(' ')) : [];
  return [
    ...weighted(named.length > 0 ? named : fieldWords(field), 1, 0.25),
    ...weighted(
      choices.filter((word) => !isStopword(word)),
      1,
    ),
    ...named.flatMap((word) => weighted(definition(word), DEFINITION_WEIGHT / Math.sqrt(named.length))),
  ];
}

/** TF-IDF. A term that only one schema has can join it to nothing, so it counts half. */
export function vectorsOf(schemas: readonly Schema[]): Vector[] {
  const bags = schemas.map(
    ({ attributes }) =>
      new Map(
        attributes
          .flatMap(termsOf)
          .sort((a, b) => a[1] - b[1])
          .slice(-MOST_TERMS),
      ),
  );
  const terms = bags.map((bag) => [...bag.keys()]);
  const [idf, counts] = [rarity(terms, 1), countBy(terms.flat())];
  return bags.map((bag) =>
    unit(new Map([...bag].map(([term, weight]) => [term, weight * idf(term) * (counts.get(term) === 1 ? 0.5 : 1)]))),
  );
}
