import { fold } from '../../text/fold.js';
import { CATEGORY, senses, synset } from '../../text/wordnet.js';
import type { KeyPhrase } from '../key-phrases.js';
import { findPhones } from '../values/phones.js';
import type { Clues } from './clues.js';
import type { Attribute } from './profile.js';
import type { Finding } from './reading.js';

const ADDRESS_FIELD = /address|street|zip|post.{0,3}code/i;
const TOWN_FIELD = /(?<!ethni|capa|electri)city|town|locality|location/i;
const STREET_ADDRESS =
  /\b\d{1,5} (?:\p{Lu}[\p{L}.]{0,20} ){1,3}(?:St|Street|Ave|Avenue|Rd|Road|Blvd|Boulevard|Lane|Drive|Way)\b/u;

const isLocal = ({ path }: Attribute): boolean => ADDRESS_FIELD.test(path) || TOWN_FIELD.test(path);

/** Whether a record is of one shop, office or restaurant: it has an address, or a town and a phone number. */
export function isPremises(attributes: readonly Attribute[]): boolean {
  const has = (field: RegExp): boolean =>
    attributes.some(({ path, kind }) => kind !== 'email' && kind !== 'url' && field.test(path));
  return has(ADDRESS_FIELD) || (has(TOWN_FIELD) && attributes.some(({ kind }) => kind === 'phone'));
}

function isPlace({ text, proper }: KeyPhrase): boolean {
  const [commonest] = proper ? senses(fold(text), 'noun') : [];
  if (!commonest) return false;
  const { category, pointers } = synset(commonest);
  return category === CATEGORY.place && pointers.some(({ symbol }) => symbol === '@i');
}

/**
 * Whether a result is about other premises: it gives a phone number, a street or a town, and nothing of the record's own
 * address or identifiers. Two branches share a name and a menu, so nothing else tells them apart.
 */
export function isElsewhere(
  summary: string,
  phrases: readonly KeyPhrase[],
  findings: readonly Finding[],
  clues: Clues,
): boolean {
  if (!clues.isPremises) return false;
  const isOwn = ({ clue }: Finding): boolean =>
    clue.kind === 'identifier' || (clue.weight >= 8 && clue.owners.some(isLocal));
  if (findings.some(isOwn)) return false;
  const isOtherPlace = (phrase: KeyPhrase): boolean =>
    !phrase.stems.some((stem) => clues.byKey.has(stem) || clues.related.has(stem)) && isPlace(phrase);
  if (phrases.some(isOtherPlace) || STREET_ADDRESS.test(summary)) return true;
  return clues.kinds.has('phone') && findPhones(summary, clues.country).length > 0;
}
