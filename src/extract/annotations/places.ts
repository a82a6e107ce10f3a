import type { Span } from '../../text/sentences.js';
import { CATEGORY, type Synset, senses, synset } from '../../text/wordnet.js';

/** A city, its state, their country. */
const MOST_LEVELS = 3;

const LOCATED = /(?<=\b(?:[Ii]n|[Aa]t|[Nn]ear) )\p{Lu}\p{L}{2,30}(?: \p{Lu}\p{L}{1,30}){0,2}/gu;

/** The capitalised names that follow "in", "at" or "near". */
export function findLocations(text: string): Span[] {
  return Array.from(text.matchAll(LOCATED), ({ 0: name, index }) => ({ start: index, end: index + name.length }));
}

/** The names of each place that WordNet puts this one inside, nearest first: what happens in Paris happens in France. */
export function placesAround(name: string): string[][] {
  const [commonest] = senses(name, 'noun');
  const around: string[][] = [];
  for (let place: Synset | undefined = commonest && synset(commonest); around.length < MOST_LEVELS; ) {
    const wholes = place?.category === CATEGORY.place ? place.pointers.filter(({ symbol }) => symbol === '#p') : [];
    if (wholes.length === 0) break;
    place = synset(wholes[0]!);
    around.push(place.words.filter((word) => word.length > 3));
  }
  return around;
}
