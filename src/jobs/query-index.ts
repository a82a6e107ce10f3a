import { createAnnotator } from '../extract/annotate.js';
import type { Matcher } from '../extract/evidence/matcher.js';
import type { StructuredQuery } from '../language/tree.js';
import { resolveTypes } from '../language/types.js';
import { memoize } from '../model/collections.js';
import type { EntityIndex, IndexRequest, Phrase } from '../model/entity-index.js';
import { type Collection, factsOf } from '../rank/tuples/facts.js';
import { domainTest } from '../text/domains.js';
import { matchersFor, type Retriever } from './query-retrieval.js';

const phrasesOf = ({ forms }: Matcher): Phrase[] => forms.map((ways) => ways.map(({ stems }) => stems));

function requestFor({ variables }: StructuredQuery, matchers: readonly Matcher[]): IndexRequest {
  return {
    variables: Object.fromEntries(variables.map(({ name, type }) => [name, type])),
    predicates: matchers.map((matcher) => ({
      variables: matcher.predicate.variables.map((variable) => variables[variable]!.name),
      phrases: phrasesOf(matcher),
      context: matcher.size,
    })),
  };
}

function collectionOf(index: EntityIndex, matchers: readonly Matcher[]): Collection {
  const documentsWithEntity = memoize((id: string) => index.documentsWithEntity(id));
  return {
    documents: index.documents,
    documentsWithEntity,
    documentsWithPhrases: (p) => phrasesOf(matchers[p]!).map((phrase) => index.documentsWithPhrase(phrase)),
    // A mention of a page's subject is taken for a link to the page, which stands in for PageRank.
    importance: ({ subject }) =>
      subject === undefined ? 1 : 1 + Math.log10(Math.max(1, documentsWithEntity(subject))),
  };
}

/** Retrieval through a provider's entity index, which sends no query and reads no page. */
export function throughIndex(openIndex: () => Promise<EntityIndex>): Retriever {
  return async (task) => {
    const { options, context } = task;
    if (options.dryRun) {
      const plan = task.query.predicates.map(({ text }) => ({
        text,
        reason: 'read from the entity index, at no cost',
      }));
      return { plan, estimate: context.session.estimate(0) };
    }
    const index = await openIndex();
    const query = resolveTypes(task.query, index.types);
    const restricted = query.variables.some(({ value }) => value !== undefined);
    const matchers = matchersFor(query, task, restricted ? createAnnotator(await context.vocabulary()) : undefined);
    const { contexts, plan, reason, postingsRead } = index.retrieve(requestFor(query, matchers), options.indexPlan);
    const allowed = domainTest(options);
    const relations = matchers.map((matcher, p) =>
      factsOf(contexts[p]!.flatMap((found) => (allowed(found.url) ? matcher.match(found) : []))),
    );
    const steps = matchers.map(({ predicate, size }, p) => ({
      text: predicate.text,
      reason: `matched in each ${size} that the index gave`,
      found: `${relations[p]!.length} candidates in ${contexts[p]!.length} ${size}s`,
    }));
    return {
      relations,
      collection: collectionOf(index, matchers),
      plan: [{ text: plan, reason, found: `${postingsRead} postings read` }, ...steps],
      stopped: 'done',
      crowded: matchers.some(({ crowded }) => crowded),
    };
  };
}
