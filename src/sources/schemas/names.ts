import { lemmas } from '../../text/lemmas.js';
import { CATEGORY, senses, synset } from '../../text/wordnet.js';
import type { Concept } from './concepts.js';
import type { Synonymy } from './correlation.js';

function namesPerson(word: string): boolean {
  const [sense] = lemmas(word, 'noun').flatMap((lemma) => senses(lemma, 'noun'));
  return sense !== undefined && synset(sense).category === CATEGORY.person;
}

/**
 * A few forms show no correlation, but labels can still tell: a first and a last name stand for the one typed
 * attribute that names a person and never comes with them.
 */
export function splitNames(concepts: readonly Concept[]): Synonymy[] {
  const partNamed = (part: string): number =>
    concepts.findIndex(([profile]) => profile!.words.includes(part) && profile!.words.includes('name'));
  const parts = [partNamed('first'), partNamed('last')];
  if (parts.includes(-1) || parts[0] === parts[1]) return [];
  const holders = new Set(parts.flatMap((part) => concepts[part]!.map(({ schema }) => schema)));
  const wholes = concepts.flatMap((concept, i) => {
    const { words, kind } = concept[0]!;
    const rest = words.filter((word) => word !== 'name' && word !== 'full');
    const fits =
      kind === 'none' &&
      words.length > 0 &&
      rest.length <= 1 &&
      rest.every((word) => word !== 'user' && namesPerson(word));
    return fits && concept.every(({ schema }) => !holders.has(schema)) ? i : [];
  });
  const [whole, rival] = wholes.sort((a, b) => concepts[b]!.length - concepts[a]!.length);
  if (whole === undefined || (rival !== undefined && concepts[rival]!.length === concepts[whole]!.length)) return [];
  return [[[whole], parts]];
}
