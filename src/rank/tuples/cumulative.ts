// The ranking models of Li, Li and Yu, "Structured Querying of Annotation-Rich Web Text with Shallow Semantics".
import { type Match, proximity } from '../../extract/evidence/match.js';
import { countBy, groupBy, sum } from '../../model/collections.js';
import type { Random } from '../../model/random.js';
import type { Fact } from './facts.js';
import type { SsqMethod } from './methods.js';
import { noisyOr } from './strength.js';

/** Section 4.1.2: each ordering pattern's share of the evidence. */
function patternWeights(facts: readonly Fact[]): Map<string, number> {
  const patterns = facts.flatMap(({ matches }) => matches.map(({ pattern }) => pattern));
  return new Map([...countBy(patterns)].map(([pattern, count]) => [pattern, count / patterns.length]));
}

const mostProximate = (matches: readonly Match[]): Match =>
  matches.reduce((best, match) => (proximity(match) > proximity(best) ? match : best));

/** Section 4.1.3: the patterns of one sentence share a credit of 1, by how prominent their representatives are. */
export function credits(facts: readonly Fact[], representative = mostProximate): Map<Match, number> {
  const prominence = new Map(facts.flatMap(({ matches }) => matches.map((match) => [match, matches.length] as const)));
  const credit = new Map<Match, number>();
  for (const colliding of groupBy(prominence.keys(), ({ context }) => context).values()) {
    const patterns = [...groupBy(colliding, ({ pattern }) => pattern).values()];
    const claims = patterns.map((matches) => prominence.get(representative(matches))!);
    const total = sum(claims);
    for (const [i, matches] of patterns.entries()) for (const match of matches) credit.set(match, claims[i]! / total);
  }
  return credit;
}

/** Sections 4.2 and 4.3: a predicate's score for each fact. `facts` are those of the query's answers, the paper's φp. */
export function predicateScorer(method: SsqMethod, facts: readonly Fact[], random: Random): (fact: Fact) => number {
  if (method === 'count') return ({ matches }) => matches.length;
  if (method === 'prox') return ({ matches }) => sum(matches.map(proximity));
  if (method === 'mex') {
    const credit = credits(facts, (matches) => matches[Math.floor(random() * matches.length)]!);
    return ({ matches }) => sum(matches.map((match) => credit.get(match)!));
  }
  const [weights, credit] = [patternWeights(facts), credits(facts)];
  const accumulate = method === 'cm' ? sum : noisyOr;
  const validity = (match: Match): number => proximity(match) * credit.get(match)!;
  return ({ matches }) =>
    sum(
      [...groupBy(matches, ({ pattern }) => pattern)].map(
        ([pattern, group]) => weights.get(pattern)! * accumulate(group.map(validity)),
      ),
    );
}

/** Section 4.3: a product favours answers that satisfy every predicate fairly well. */
export function product(scores: readonly number[]): number {
  return scores.reduce((total, score) => total * score, 1);
}
