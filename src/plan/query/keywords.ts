import type { Form } from '../../extract/evidence/forms.js';
import type { StructuredQuery } from '../../language/tree.js';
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
  /** Set on a predicate's own query, and on its looser forms: the predicate's number. */
  opens?: number;
}

const FORMS_TRIED = 3;

const termOf = (text: string): QueryTerm => ({ text, ...(terms(text).length > 1 && { exact: true }) });

/** How few pages hold all these words: the sum of their background IDFs. */
export function selectivity(words: readonly QueryTerm[]): number {
  return sum(words.flatMap(({ text }) => stems(text)).map(backgroundIdf));
}

function typeWords({ variables, predicates }: StructuredQuery, p: number): string[] {
  const types = new Set(predicates[p]!.variables.map((variable) => variables[variable]!.type));
  return [...types].map((type) => type.replace(/_file$/, '').replaceAll('_', ' '));
}

/** A predicate's phrases and values. One that has neither is searched for by the names of its types. */
export function keywordsOf(query: StructuredQuery, p: number): QueryTerm[] {
  const { phrases, variables } = query.predicates[p]!;
  const words = [...phrases, ...variables.flatMap((variable) => query.variables[variable]!.value ?? [])];
  return (words.length > 0 ? words : typeWords(query, p)).map(termOf);
}

/** Each predicate as a keyword query, the most selective first. */
export function openings(query: StructuredQuery): Step[] {
  return query.predicates
    .map(({ text }, p) => ({ terms: keywordsOf(query, p), reason: `the predicate ${text}`, opens: p }))
    .sort((a, b) => selectivity(b.terms) - selectivity(a.terms))
    .map((step, i, all) =>
      i === 0 && all.length > 1 ? { ...step, reason: `${step.reason}, the most selective` } : step,
    );
}

/** An entity's own page may satisfy all the predicates on its variable. */
export function combinations(query: StructuredQuery): Step[] {
  return query.variables.flatMap(({ name }, variable) => {
    const own = [...query.predicates.keys()].filter((p) => query.predicates[p]!.variables.includes(variable));
    const terms = own.flatMap((p) => keywordsOf(query, p));
    return own.length > 1 ? { terms, reason: `every predicate on ${name} at once` } : [];
  });
}

/** A predicate's query with one more keyword, or with a phrase in another of its `forms`, in order of polysemy. */
export function expansions(query: StructuredQuery, p: number, forms: readonly Form[][], companions: string[]): Step[] {
  const base = keywordsOf(query, p);
  const { text } = query.predicates[p]!;
  const added = [...typeWords(query, p), ...companions]
    .filter((keyword) => !base.some((term) => term.text.toLowerCase() === keyword))
    .map((keyword) => ({ keyword, terms: [...base, { text: keyword }], reason: `${text} with one more keyword` }));
  const reworded = forms.flatMap(([, ...related], i) =>
    related
      .map((form) => termOf(form.text))
      .sort((a, b) => selectivity([a]) - selectivity([b]))
      .slice(0, FORMS_TRIED)
      .map((term) => ({ keyword: term.text, terms: base.with(i, term), reason: `${text} with a related form` })),
  );
  return byPolysemy([...added, ...reworded], ({ keyword }) => keyword);
}

/** A candidate bound into a predicate's query, as in `"Jerry Yang" found`, and then its name alone. */
export function bindings(query: StructuredQuery, p: number, name: string): [Step, Step] {
  const bound = termOf(name.replace(/ \([^()]*\)$/, ''));
  return [
    { terms: [bound, ...keywordsOf(query, p)], reason: `${name} bound into ${query.predicates[p]!.text}` },
    { terms: [bound], reason: `${name} alone, since the longer query found nothing` },
  ];
}

/** For an engine that wants every word and found nothing: the query without its commonest term, or without quotes. */
export function loosened({ terms: words, opens }: Step): Step | undefined {
  const looser = { reason: 'a looser query, since the longer one found nothing', opens };
  const [commonest] = words.toSorted((a, b) => selectivity([a]) - selectivity([b]));
  if (words.length > 1) return { ...looser, terms: words.filter((term) => term !== commonest) };
  return commonest?.exact ? { ...looser, terms: [{ text: commonest.text }] } : undefined;
}
