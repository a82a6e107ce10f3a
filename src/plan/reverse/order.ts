import type { ReverseOptions } from '../../config/options/reverse.js';
import type { Features } from '../../learn/model.js';
import { max } from '../../model/collections.js';
import { seededRandom, shuffled } from '../../model/random.js';
import { byPolysemy, polysemyScore } from '../polysemy.js';
import type { Keyword } from './keywords.js';

/** A keyword, and how much its query is expected to bring beside the others'. */
export interface Prospect extends Keyword {
  promise: number;
}

/** A longer value is a narrower query, so polysemy counts only up to about two telling words. */
const ENOUGH_POLYSEMY = 30;
const POLYSEMY_SHARE = 0.5;
const PLACE_DECAY = 0.05;
const SIBLING_DECAY = 0.25;
const LITERAL = 0.7;
const ALIAS = 1.2;
/** An attribute that a learned plan values at less than this share of its best is not worth a call. */
const NOT_WORTH_A_CALL = 0.05;

/** People put the most telling field first, and the most telling value first in each list. */
function blended(keywords: readonly Keyword[]): Prospect[] {
  const fields = new Map<string | undefined, { place: number; values: number }>();
  return keywords.map((keyword) => {
    const field = fields.get(keyword.attribute) ?? { place: fields.size, values: 0 };
    fields.set(keyword.attribute, { ...field, values: field.values + 1 });
    const polysemy = Math.min(1, polysemyScore(keyword.text) / ENOUGH_POLYSEMY);
    const telling = keyword.source === 'alias' ? ALIAS : 1 - POLYSEMY_SHARE + POLYSEMY_SHARE * polysemy;
    const decay = (1 + PLACE_DECAY * field.place) * (1 + SIBLING_DECAY * field.values);
    return { ...keyword, promise: (telling * (keyword.literal ? LITERAL : 1)) / decay };
  });
}

/** Scales each keyword by what its attribute brought in recorded runs. One that the plan never saw is taken as middling. */
function underPlan(prospects: Prospect[], plan: Features): Prospect[] {
  const best = max(Object.values(plan));
  if (best === 0) return prospects;
  const worth = ({ attribute = '' }: Keyword): number =>
    Object.hasOwn(plan, attribute) ? plan[attribute]! / best : 0.5;
  return prospects
    .filter((prospect) => worth(prospect) >= NOT_WORTH_A_CALL)
    .map((prospect) => ({ ...prospect, promise: Math.sqrt(prospect.promise) * worth(prospect) }));
}

/** Most promising first. */
export function ordered(
  keywords: readonly Keyword[],
  { order, seed }: Pick<ReverseOptions, 'order'> & { seed: number },
  plan: Features = {},
): Prospect[] {
  const inTurn = (list: readonly Keyword[]): Prospect[] =>
    list.map((keyword, place) => ({ ...keyword, promise: 1 / (1 + PLACE_DECAY * place) }));
  if (order === 'record') return inTurn(keywords);
  if (order === 'polysemy') return inTurn(byPolysemy(keywords, ({ text }) => text));
  if (order === 'random') return inTurn(shuffled(keywords, seededRandom(seed)));
  return underPlan(blended(keywords), plan).sort((a, b) => b.promise - a.promise);
}
