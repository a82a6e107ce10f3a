import type { Form } from '../../extract/evidence/forms.js';
import type { Predicate, StructuredQuery } from '../../language/tree.js';
import { sum } from '../../model/collections.js';
import type { QueryTerm } from '../../model/query.js';
import { backgroundIdf } from '../../text/background.js';
import { stems } from '../../text/stem.js';
import { terms } from '../../text/tokens.js';
import { byPolysemy } from '../polysemy.js';

/** A keyword query that the planner may send. */
export interface Step {
  terms: QueryTerm[];
  reason: string;
  /** Set when the step is worth loosening if it finds nothing: how many of its first terms must stay. */
  essential?: number;
}

const termOf = (text: string): QueryTerm => ({ text, ...(terms(text).length > 1 && { exact: true }) });

/** How few pages hold all these words: the sum of their background IDFs. */
function selectivity(words: readonly QueryTerm[]): number {
  return sum(words.flatMap(({ text }) => stems(text)).map(backgroundIdf));
}

const typeWords = ({ variables }: StructuredQuery, predicate: Predicate): string[] => [
  ...new Set(
    predicate.variables.map((variable) => variables[variable]!.type.replace(/_file$/, '').replaceAll('_', ' ')),
  ),
];

/** A predicate's phrases and values. One that has neither is searched for by the names of its types. */
function keywordsOf(query: StructuredQuery, predicate: Predicate): QueryTerm[] {
  const words = [...predicate.phrases, ...predicate.variables.flatMap((i) => query.variables[i]!.value ?? [])];
  return (words.length > 0 ? words : typeWords(query, predicate)).map(termOf);
}

/** Each predicate as a keyword query, the most selective first. */
export function openings(query: StructuredQuery): Step[] {
  return query.predicates
    .map((predicate) => ({ terms: keywordsOf(query, predicate), text: predicate.text }))
    .sort((a, b) => selectivity(b.terms) - selectivity(a.terms))
    .map(({ terms, text }, i) => ({
      terms,
      reason: `${i === 0 && query.predicates.length > 1 ? 'the most selective predicate' : 'the predicate'} ${text}`,
      essential: 0,
    }));
}

/** An entity's own page may satisfy all the predicates on its variable. */
function combinations(query: StructuredQuery): Step[] {
  return query.variables.flatMap(({ name }, variable) => {
    const own = query.predicates.filter(({ variables }) => variables.includes(variable));
    const terms = own.flatMap((predicate) => keywordsOf(query, predicate));
    return own.length > 1 ? { terms, reason: `every predicate on ${name} at once` } : [];
  });
}

function variations(
  query: StructuredQuery,
  predicate: Predicate,
  forms: readonly Form[][],
): (Step & { keyword: string })[] {
  const base = keywordsOf(query, predicate);
  const typed = typeWords(query, predicate)
    .filter((keyword) => !base.some(({ text }) => text.toLowerCase() === keyword))
    .map((keyword) => ({
      keyword,
      terms: [...base, { text: keyword }],
      reason: `${predicate.text} with a type's name`,
    }));
  const reworded = forms.flatMap((ways, i) =>
    ways.slice(1).map(({ text }) => ({
      keyword: text,
      terms: base.with(i, termOf(text)),
      reason: `${predicate.text} with a related form`,
    })),
  );
  return [...typed, ...reworded];
}

/** Other keyword queries for the same predicates. `forms` holds, for each, the ways to write each phrase. */
export function expansions(query: StructuredQuery, forms: readonly Form[][][]): Step[] {
  const varied = query.predicates.flatMap((predicate, p) => variations(query, predicate, forms[p]!));
  return [...combinations(query), ...byPolysemy(varied, ({ keyword }) => keyword)];
}

/** A predicate's keyword query with a candidate bound into it, as in `"Jerry Yang" found`. */
export function boundStep(query: StructuredQuery, p: number, name: string): Step {
  const predicate = query.predicates[p]!;
  const terms = [termOf(name.replace(/ \([^()]*\)$/, '')), ...keywordsOf(query, predicate)];
  return { terms, reason: `${name} bound into ${predicate.text}`, essential: 1 };
}

/** For an engine that wants every word and found nothing: the query without its commonest term, or without quotes. */
export function relaxed({ terms: words, essential }: Step): Step | undefined {
  if (essential === undefined) return undefined;
  const shorter = { reason: 'a looser query, since the last one found nothing', essential };
  const [commonest] = words.slice(essential).sort((a, b) => selectivity([a]) - selectivity([b]));
  if (commonest && words.length > 1) return { ...shorter, terms: words.filter((term) => term !== commonest) };
  return words[0]?.exact ? { ...shorter, terms: [{ text: words[0].text }] } : undefined;
}
