// The reverse search paper's text features (section 5.3.1): BM25 of the record's values in each field.
import type { Clue, Clues } from '../../extract/record/clues.js';
import { type Dossier, FIELDS, type Field } from '../../extract/record/dossier.js';
import { countBy, mean, sum } from '../../model/collections.js';
import { backgroundFrequency } from '../../text/background.js';
import { saturation, smoothedIdf } from '../bm25.js';

export const TEXT_FIELDS = [...FIELDS, 'phrases', 'synonyms', 'all'] as const;

/** A field as BM25 sees it: how often it has each of the record's clues, or each related word. */
interface Bag {
  length: number;
  counts: Map<Clue | string, number>;
}

export type Bags = Record<(typeof TEXT_FIELDS)[number], Bag>;

const BACKGROUND_PAGES = 1000;

function bagOf({ fields }: Dossier, names: readonly Field[]): Bag {
  const found = names.flatMap((name) => fields[name].findings.map(({ clue }) => clue));
  return {
    length: sum(names.map((name) => fields[name].length)),
    counts: countBy(found.filter(({ kind }) => kind !== 'pair')),
  };
}

export function bagsOf(dossier: Dossier, { byKey, related }: Clues): Bags {
  const stems = dossier.phrases.flatMap((phrase) => phrase.stems);
  const synonyms = [...countBy(stems)].flatMap(([stem, count]) =>
    related.has(stem) ? [[stem, count * related.get(stem)!] as const] : [],
  );
  return {
    ...(Object.fromEntries(FIELDS.map((field) => [field, bagOf(dossier, [field])])) as Record<Field, Bag>),
    phrases: { length: stems.length, counts: countBy(stems.flatMap((stem) => byKey.get(stem) ?? [])) },
    synonyms: { length: stems.length, counts: new Map(synonyms) },
    all: bagOf(dossier, FIELDS),
  };
}

export function bm25(bags: readonly Bag[]): number[] {
  const average = mean(bags.map(({ length }) => length).filter((length) => length > 0));
  const holding = countBy(bags.flatMap(({ counts }) => [...counts.keys()]));
  const idf = (term: Clue | string): number => {
    const share = typeof term === 'string' ? backgroundFrequency(term) : Math.exp(-term.weight);
    return smoothedIdf(holding.get(term)!, bags.length, share, BACKGROUND_PAGES);
  };
  return bags.map(({ length, counts }) =>
    sum([...counts].map(([term, count]) => idf(term) * saturation(count, length, average))),
  );
}
