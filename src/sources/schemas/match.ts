import { countBy } from '../../model/collections.js';
import { type Concept, conceptsOf } from './concepts.js';
import { consistent, type Plausible, type Synonymy } from './correlation.js';
import { mineByVote } from './ensemble.js';
import { splitNames } from './names.js';
import { profilesOf } from './profile.js';
import type { Schema } from './types.js';

interface Matching {
  /** Every attribute is in one. The commonest wording is first in each. */
  concepts: Concept[];
  /** By index into `concepts`. */
  synonymies: Synonymy[];
}

/** Synonyms take the same kind of value, going by most of their attributes. */
function sameKind(concepts: readonly Concept[]): Plausible {
  const kinds = concepts.map(
    (concept) => [...countBy(concept.map(({ kind }) => kind))].sort((a, b) => b[1] - a[1])[0]![0],
  );
  return (a, b) => new Set([...a, ...b].map((concept) => kinds[concept])).size === 1;
}

/** Each schema as the set of its concepts. */
function conceptSets(concepts: readonly Concept[], count: number): Set<number>[] {
  const sets = Array.from({ length: count }, () => new Set<number>());
  for (const [i, concept] of concepts.entries()) for (const { schema } of concept) sets[schema]!.add(i);
  return sets;
}

export function matching(schemas: readonly Schema[]): Matching {
  const concepts = conceptsOf(profilesOf(schemas));
  const mined = mineByVote(conceptSets(concepts, schemas.length), sameKind(concepts));
  return { concepts, synonymies: consistent([...mined, ...splitNames(concepts)]) };
}

/** The concepts, with those of each synonymy joined, in the order of their attributes. */
export function withSynonyms({ concepts, synonymies }: Matching): Concept[] {
  const joined = new Set(synonymies.flat(2));
  const inOrder = (a: Concept[number], b: Concept[number]): number => a.schema - b.schema || a.index - b.index;
  return [
    ...synonymies.map((synonymy) => synonymy.flat().flatMap((i) => concepts[i]!)),
    ...concepts.filter((_, i) => !joined.has(i)),
  ]
    .map((concept) => concept.toSorted(inOrder))
    .sort((a, b) => inOrder(a[0]!, b[0]!));
}
