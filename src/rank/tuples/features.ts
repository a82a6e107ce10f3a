import { type Match, proximity } from '../../extract/evidence/match.js';
import type { Features } from '../../learn/model.js';
import { groupBy, max, mean, sum } from '../../model/collections.js';
import { credits } from './cumulative.js';
import type { Collection, Fact } from './facts.js';
import { fidelity, gapOf, isOnOwnPage, strength } from './strength.js';

/** Keeps the logarithm of no evidence near that of the faintest. */
const FAINT = 0.02;

type Measure = (match: Match) => number | boolean;

const total = ({ matches }: Fact, measure: Measure): number =>
  sum(matches.map((match) => strength(match) * Number(measure(match))));

/** A measure's mean over a fact's matches, the stronger ones counting more. */
const typical = (fact: Fact, measure: Measure): number => total(fact, measure) / total(fact, () => 1);

/** How much evidence there is, and where. */
function amounts(fact: Fact, collection: Collection): Features {
  const { matches, belief } = fact;
  const own = matches.filter(isOnOwnPage);
  return {
    belief,
    bestMatch: Math.log(max(matches.map(strength))),
    ownPages: Math.log(FAINT + total(fact, isOnOwnPage)),
    otherPages: Math.log(FAINT + total(fact, (match) => !isOnOwnPage(match))),
    opening: max(own.filter(({ context }) => context.position === 0).map(fidelity)),
    earliness: max(own.map(({ context }) => 1 / (1 + Math.log1p(context.position)))),
    importance: typical(fact, ({ context }) => Math.log(collection.importance(context))),
    // An entity that is mentioned everywhere meets any phrase by chance.
    commonness: mean(fact.entities.map(({ id }) => Math.log1p(collection.documentsWithEntity(id)))),
  };
}

/** How the evidence is worded. */
function wordings(fact: Fact): Features {
  return {
    proximity: max(fact.matches.map(proximity)),
    listed: typical(fact, ({ wording }) => Math.log1p(wording.listed)),
    copula: typical(fact, ({ wording }) => wording.copula),
    leading: typical(fact, ({ wording }) => wording.leading),
    possessive: typical(fact, ({ wording }) => wording.possessive),
    embedded: typical(fact, ({ wording }) => wording.embedded),
    relatedForm: typical(fact, ({ wording }) => wording.form !== 'literal'),
    indirect: typical(fact, ({ mentions }) => mentions.some(({ kind }) => kind === 'adjective' || kind === 'place')),
  };
}

/** The paper's pattern weight, with strong matches counting more, and apart for each place of the page's subject. */
function usualness(facts: readonly Fact[]): Measure {
  const patternOf = ({ pattern, mentions, context }: Match): string =>
    `${pattern}/${mentions.findIndex(({ id }) => id === context.subject)}`;
  const groups = groupBy(
    facts.flatMap(({ matches }) => matches),
    patternOf,
  );
  const masses = new Map([...groups].map(([pattern, matches]) => [pattern, sum(matches.map(strength))]));
  const commonest = max(masses.values());
  return (match) => masses.get(patternOf(match))! / commonest;
}

/** For a relation: how a fact stands among its entities' other partners. A person has one birthplace. */
function rivalry(facts: readonly Fact[]): (fact: Fact) => Features {
  const places = [...(facts[0]?.entities.keys() ?? [])];
  const rivals = places.map((place) => {
    const groups = [...groupBy(facts, ({ entities }) => entities[place]!.id)];
    const beliefs = groups.map(([id, group]) => [id, group.map(({ belief }) => belief)] as const);
    return new Map(beliefs.map(([id, all]) => [id, { all: sum(all), best: max(all) }]));
  });
  return (fact): Features => {
    const { entities, belief, matches } = fact;
    if (entities.length === 1) return {};
    const own = entities.map(({ id }, place) => rivals[place]!.get(id)!);
    return {
      partnerShare: Math.log(max(own.map(({ all }) => belief / all))),
      bestPartner: mean(own.map(({ best }) => belief / best)),
      mutual: Number(entities.every(({ id }) => matches.some(({ context }) => context.subject === id))),
      relationGap: typical(fact, (match) => Math.log1p(gapOf(match))),
    };
  };
}

/** Describes one predicate's facts, each among the others. */
export function factFeatures(facts: readonly Fact[], collection: Collection): (fact: Fact) => Features {
  const [credit, usual, rivalsOf] = [credits(facts), usualness(facts), rivalry(facts)];
  // Spreading several objects into a new one takes as long as working all the features out.
  return (fact) =>
    Object.assign(amounts(fact, collection), wordings(fact), rivalsOf(fact), {
      pattern: typical(fact, usual),
      credit: typical(fact, (match) => credit.get(match)!),
    });
}

/** Means over the predicates: for the logarithms, that is the paper's product. */
export function answerFeatures(parts: readonly Features[]): Features {
  const features: Record<string, number> = {};
  for (const part of parts)
    for (const name in part) features[name] = (features[name] ?? 0) + part[name]! / parts.length;
  features.weakestPredicate = Math.log(Math.min(...parts.map(({ belief }) => belief!)));
  return features;
}
