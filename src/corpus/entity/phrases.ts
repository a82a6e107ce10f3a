import type { ContextSize, IndexRequest, Phrase } from '../../model/entity-index.js';
import { isStopword } from '../../text/stopwords.js';
import type { ListReader } from './list-reader.js';
import { ANY, intersect, positionOf, seeker, union } from './postings.js';

/** The indexed terms of one spelling of a phrase, each with its distance from the first of them. Never empty. */
export type Run = readonly { term: string; offset: number }[];

/** A predicate as the lists can answer it. */
export interface Predicate {
  variables: readonly { name: string; type: string }[];
  /** All of these must be there, each as any of its runs. */
  phrases: readonly (readonly Run[])[];
  /** Those of all the runs. */
  terms: readonly string[];
  context: ContextSize;
}

/** Function words are two fifths of a text and tell little. They keep their positions, but have no lists. */
export function isIndexed(term: string): boolean {
  return term !== ANY && !isStopword(term);
}

function runsOf(phrase: Phrase): Run[] {
  return phrase.map((stems) => {
    const first = stems.findIndex(isIndexed);
    return stems.map((term, i) => ({ term, offset: i - first })).filter(({ term }) => isIndexed(term));
  });
}

/** A phrase that function words alone can spell rules nothing out, and is left to the caller's own matching. */
export function predicatesOf({ variables: types, predicates }: IndexRequest): Predicate[] {
  return predicates.map((predicate) => {
    const variables = [...new Set(predicate.variables)].map((name) => ({ name, type: types[name]! }));
    const phrases = predicate.phrases.map(runsOf).filter((runs) => runs.every((run) => run.length > 0));
    return { variables, phrases, terms: phrases.flat(2).map(({ term }) => term), context: predicate.context };
  });
}

/** The values that some run of every phrase gives. There must be a phrase. It stops reading once none is left. */
export function everyPhrase({ phrases }: Predicate, valuesOf: (run: Run) => number[]): number[] {
  let values: number[] | undefined;
  for (const runs of phrases) {
    if (values?.length === 0) break;
    const found = union(runs.map(valuesOf));
    values = values ? intersect(values, found) : found;
  }
  return values ?? [];
}

/** Moves a position, or a key's position, to the start of its context. */
export function toContext(lists: ListReader, context: ContextSize): (key: number) => number {
  const starts = lists.segment.layout()[context];
  const seek = seeker(starts);
  return (key) => key - positionOf(key) + starts[seek(positionOf(key))]!;
}

/** The contexts that hold every phrase, from each term's sorted positions; or the same as keys, from its keys. */
export function matchPhrases(lists: ListReader, predicate: Predicate, placesOf: (term: string) => number[]): number[] {
  const contextOf = toContext(lists, predicate.context);
  return everyPhrase(predicate, ([first, ...rest]) => {
    let places = placesOf(first!.term);
    for (const { term, offset } of rest) if (places.length > 0) places = intersect(places, placesOf(term), offset);
    const reach = rest.at(-1)?.offset ?? 0;
    if (reach > 0) places = places.filter((place) => contextOf(place) === contextOf(place + reach));
    return places.map(contextOf);
  });
}

/** The type of the list to read for a term: one that it is pre-joined with, if any. Only sentences are pre-joined. */
export function listType(lists: ListReader, { context }: Predicate, term: string, types: readonly string[]): string {
  return (context === 'sentence' && types.find((type) => lists.head(term, type))) || ANY;
}

/**
 * Terms whose lists for a type name every entity of that type in a matching sentence: a pre-joined term from each run
 * of one phrase. Failing that, it is the type's own list.
 */
export function carriers(lists: ListReader, predicate: Predicate, type: string, joined: boolean): string[] {
  const carries = (term: string): boolean =>
    listType(lists, predicate, term, [type]) === type || !lists.head(term, ANY);
  for (const runs of joined ? predicate.phrases : []) {
    const terms = runs.map((run) => run.find(({ term }) => carries(term))?.term);
    if (terms.every((term) => term !== undefined)) return terms;
  }
  return [ANY];
}
