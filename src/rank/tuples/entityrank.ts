// EntityRank (Cheng, Yan and Chang, VLDB 2007), and the five simpler methods that it was compared with.
import type { Match } from '../../extract/evidence/match.js';
import { groupBy, max, mean, sum } from '../../model/collections.js';
import { product } from './cumulative.js';
import type { Collection, Fact } from './facts.js';
import type { EntityRankMethod } from './methods.js';

/** The span, in words, over which chance matches are averaged when the pattern sets no window. */
const USUAL_SPAN = 200;

/** The span model p(s | γ): it falls with the words between a match's parts, and never reaches 0. */
const spanProbability = (gap: number): number => 1 / (1 + gap);

/** The recognition layer, for one occurrence. */
const recognition = ({ confidence, width, filled }: Match): number =>
  confidence * spanProbability(Math.max(0, width - filled));

/** What the observer sees of a fact: `observed` is p_o, or an ablation's stand-in for it, and `chance` is p_r. */
interface Impression {
  observed: number;
  chance: number;
}

type Visit = { access: number; local: number };

const observe = (visits: Visit[]): number => sum(visits.map(({ access, local }) => access * local));

const OBSERVERS: Readonly<Record<EntityRankMethod, (visits: Visit[]) => number>> = {
  entityrank: observe,
  'entityrank-without': observe,
  'entityrank-naive': (visits) => visits.length,
  'entityrank-local': (visits) => max(visits.map(({ local }) => local)),
  'entityrank-global': (visits) => sum(visits.map(({ access }) => access)),
  'entityrank-combine': (visits) => sum(visits.map(({ local }) => local)),
};

/** The access layer and the recognition layer, for each page that supports the fact. */
function visitsOf({ matches }: Fact, collection: Collection): Visit[] {
  return [...groupBy(matches, ({ context }) => context.url).values()].map((onPage) => ({
    access: collection.importance(onPage[0]!.context) / collection.documents,
    local: max(onPage.map(recognition)),
  }));
}

export function impressionOf(
  method: EntityRankMethod,
  collection: Collection,
  predicate: number,
  window = USUAL_SPAN,
): (fact: Fact) => Impression {
  const share = (documents: number): number => Math.max(1, documents) / collection.documents;
  const spans = Array.from({ length: Math.min(window, USUAL_SPAN) }, (_, gap) => spanProbability(gap));
  const ofPhrases = product(collection.documentsWithPhrases(predicate).map(share)) * mean(spans);
  return (fact) => ({
    observed: OBSERVERS[method](visitsOf(fact, collection)),
    chance:
      ofPhrases *
      product(fact.entities.map(({ id }) => share(collection.documentsWithEntity(id)))) *
      mean(fact.matches.map(({ confidence }) => confidence)),
  });
}

/** The validation layer, p_o log(p_o / p_r). Predicates are taken to be independent, so their probabilities multiply. */
export function entityRankScore(method: EntityRankMethod, impressions: readonly Impression[]): number {
  const observed = product(impressions.map((impression) => impression.observed));
  if (method !== 'entityrank') return observed;
  const surprises = impressions.map(({ observed, chance }) => Math.log(observed / Math.max(chance, Number.MIN_VALUE)));
  return observed * sum(surprises.map((surprise) => Math.min(surprise, 700)));
}
