import type { ReverseOptions } from '../../config/options/reverse.js';
import { wordKeys } from '../../extract/record/words.js';
import type { Features } from '../../learn/model.js';
import { max } from '../../model/collections.js';
import { seededRandom, shuffled } from '../../model/random.js';
import { byPolysemy, polysemyScore } from '../polysemy.js';
import type { Keyword } from './keywords.js';

/** A keyword, and how much its query is expected to bring beside the others'. */
export interface Prospect extends Keyword {
  promise: number;
}

/** The polysemy of one proper noun. More than that comes only from length. */
const ENOUGH_POLYSEMY = 15;
const POLYSEMY_SHARE = 0.25;
/** An engine wants every word, so each one past these narrows a query. */
const WORDS_WANTED = 3;
const NARROWING = 0.7;

/** What a literal keyword and an alias are worth beside a telling word. */
const LITERAL = 0.7;
const ALIAS = 1.2;
/** An attribute that a learned plan values at less than this share of its best is not worth a call. */
const NOT_WORTH_A_CALL = 0.05;

const atPlace = (place: number): number => 1 / (1 + place / 4);

function worthOf({ text, source, literal }: Keyword): number {
  if (source === 'alias') return ALIAS;
  const polysemy = Math.min(1, polysemyScore(text) / ENOUGH_POLYSEMY);
  const breadth = NARROWING ** Math.max(0, wordKeys(text).length - WORDS_WANTED);
  return (1 - POLYSEMY_SHARE + POLYSEMY_SHARE * polysemy) * (literal ? LITERAL : breadth);
}

/** People put the most telling field first, and the most telling value first in each list. */
function blended(keywords: readonly Keyword[]): Prospect[] {
  const fields = new Map<string | undefined, { place: number; values: number }>();
  return keywords.map((keyword) => {
    const field = fields.get(keyword.attribute) ?? { place: fields.size, values: 0 };
    fields.set(keyword.attribute, { ...field, values: field.values + 1 });
    const decay = atPlace(field.place) * atPlace(field.values);
    return { ...keyword, promise: worthOf(keyword) * decay };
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
  const inTurn = (list: readonly Keyword[]): Prospect[] => list.map((keyword) => ({ ...keyword, promise: 1 }));
  if (order === 'record') return inTurn(keywords);
  if (order === 'polysemy') return inTurn(byPolysemy(keywords, ({ text }) => text));
  if (order === 'random') return inTurn(shuffled(keywords, seededRandom(seed)));
  return underPlan(blended(keywords), plan).sort((a, b) => b.promise - a.promise);
}
