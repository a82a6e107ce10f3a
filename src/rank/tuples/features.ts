import { type Match, proximity } from '../../extract/evidence/match.js';
import type { Features } from '../../learn/model.js';
import { max, mean, sum } from '../../model/collections.js';
import type { Collection, Fact } from './facts.js';
import { earliness, isOnOwnPage, strength } from './strength.js';

export function factFeatures(_facts: readonly Fact[], _collection: Collection): (fact: Fact) => Features {
  return ({ matches }) => ({
    best: Math.log(max(matches.map(strength))),
    total: Math.log(sum(matches.map(strength))),
    proximity: max(matches.map(proximity)),
    opening: max(matches.filter((match: Match) => isOnOwnPage(match)).map(earliness)),
  });
}

export function answerFeatures(parts: readonly Features[]): Features {
  return Object.fromEntries(Object.keys(parts[0]!).map((name) => [name, mean(parts.map((part) => part[name]!))]));
}
