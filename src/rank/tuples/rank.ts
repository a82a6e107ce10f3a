import { tupleKey } from '../../extract/evidence/match.js';
import type { Ranker } from '../../jobs/context.js';
import type { StructuredQuery } from '../../language/tree.js';
import { dot, type Features } from '../../learn/model.js';
import { compareText } from '../../model/collections.js';
import { seededRandom } from '../../model/random.js';
import type { EntityRef } from '../../model/results.js';
import { predicateScorer, product } from './cumulative.js';
import { entityRankScore, impressionOf } from './entityrank.js';
import type { Collection, Fact } from './facts.js';
import { answerFeatures, factFeatures } from './features.js';
import type { Answer } from './join.js';
import { type QueryMethod, SSQ_METHODS, type SsqMethod } from './methods.js';

export interface RankedTuple {
  /** The selected entities. */
  entities: EntityRef[];
  facts: Fact[];
  score: number;
  features?: Features;
}

interface Ranking {
  query: StructuredQuery;
  answers: readonly Answer[];
  collection: Collection;
  seed: number;
}

/** Judges each fact of the answers once, among the other facts of its predicate, and gives an answer's verdicts. */
function judged<Verdict>(
  { query, answers }: Ranking,
  judgeFor: (facts: readonly Fact[], predicate: number) => (fact: Fact) => Verdict,
): (answer: Answer) => Verdict[] {
  const verdicts = query.predicates.map((_, p) => {
    const facts = [...new Set(answers.map((answer) => answer.facts[p]!))];
    const judge = judgeFor(facts, p);
    return new Map(facts.map((fact) => [fact, judge(fact)]));
  });
  return ({ facts }) => facts.map((fact, p) => verdicts[p]!.get(fact)!);
}

const isSsqMethod = (method: QueryMethod): method is SsqMethod => SSQ_METHODS.some((name) => name === method);

function scorerOf(
  ranking: Ranking,
  { model, method }: Ranker<QueryMethod>,
): (answer: Answer) => Pick<RankedTuple, 'score' | 'features'> {
  const { query, collection, seed } = ranking;
  if (model) {
    const partsOf = judged(ranking, (facts) => factFeatures(facts, collection));
    return (answer) => {
      const features = answerFeatures(partsOf(answer));
      return { score: dot(model.weights, features), features };
    };
  }
  if (isSsqMethod(method)) {
    const random = seededRandom(seed);
    const scoresOf = judged(ranking, (facts) => predicateScorer(method, facts, random));
    return (answer) => ({ score: product(scoresOf(answer)) });
  }
  const impressions = judged(ranking, (_, p) => impressionOf(method, collection, p, query.predicates[p]!.window));
  return (answer) => ({ score: entityRankScore(method, impressions(answer)) });
}

/** Scores the answers and projects them on the selected variables. A tuple stands or falls with its best answer. */
export function rankTuples(ranking: Ranking, ranker: Ranker<QueryMethod>): RankedTuple[] {
  const score = scorerOf(ranking, ranker);
  const best = new Map<string, RankedTuple>();
  for (const answer of ranking.answers) {
    const entities = ranking.query.selected.map((variable) => answer.entities[variable]!);
    const tuple = { entities, facts: answer.facts, ...score(answer) };
    const key = tupleKey(entities);
    if (tuple.score > (best.get(key)?.score ?? -Infinity)) best.set(key, tuple);
  }
  return [...best].sort(([a, x], [b, y]) => y.score - x.score || compareText(a, b)).map(([, tuple]) => tuple);
}
