import { memoize } from '../../model/collections.js';
import { allSynsets, CATEGORY, hypernyms, type Synset, senses, synset } from '../../text/wordnet.js';
import type { SourceRow } from '../store/rows.js';
import type { Source } from './source.js';

/** Of WordNet's most abstract nouns, only these make useful types. */
const USEFUL_TOPS: ReadonlySet<string> = new Set(['person', 'location', 'group', 'event', 'animal', 'artifact']);
/** Words that people use more widely than WordNet does: its "place" is only a spot, and Everest only a peak. */
const EVERYDAY: Readonly<Record<string, string>> = {
  location: 'place',
  'body of water': 'place',
  'geological formation': 'place',
  land: 'place',
  'mountain peak': 'mountain',
  country: 'nation',
};

/**
 * The types that a class gives its members: its first word, and each one-word synonym whose commonest sense it is. So
 * the class "area, country" does not make Texas a COUNTRY, nor "country, state, land" France a STATE.
 */
const typesOfClass: (offset: number) => string[] = memoize((offset) => {
  const { words, category } = synset({ part: 'noun', offset });
  const [first = '', ...others] = words;
  const synonyms = others.filter((word) => !word.includes(' ') && senses(word, 'noun')[0]?.offset === offset);
  // A "President of the United States" is a president.
  const own = [first, first.split(' of the ')[0]!, ...synonyms];
  const names = category === CATEGORY.top ? words.filter((word) => USEFUL_TOPS.has(word)) : own;
  return [...names, EVERYDAY[first] ?? []].flat().map((name) => name.toUpperCase().replace(/[^A-Z\d]+/g, '_'));
});

function typesOf(entity: Synset): string[] {
  return [...new Set(hypernyms(entity).flatMap(({ offset }) => typesOfClass(offset)))];
}

/** WordNet lists a person by surname first, and then in full. */
function nameOf([first = '', ...others]: readonly string[], types: readonly string[]): string {
  if (!types.includes('PERSON') || first.includes(' ')) return first;
  return others.find((other) => other.endsWith(` ${first}`)) ?? first;
}

function rowOf(entity: Synset, index: number): SourceRow {
  const types = typesOf(entity);
  const name = nameOf(entity.words, types);
  return {
    line: index + 1,
    id: `wn:${String(entity.offset).padStart(8, '0')}`,
    name,
    types,
    aliases: entity.words.filter((word) => word !== name),
    row: { description: entity.gloss },
  };
}

/** WordNet's named entities: every noun that is an instance of a class. */
export const WORDNET: Source = {
  label: "WordNet's named entities",
  identity: 'wordnet',
  stamp: '3.1',
  rows: () => [[...allSynsets('noun', ' @i ')].map(rowOf)],
};
