import { memoize } from '../../model/collections.js';
import type { Entity } from '../../model/table.js';
import { terms } from '../../text/tokens.js';
import { CATEGORY } from '../../text/wordnet.js';
import { commonestSense } from '../words.js';
import { withoutLegalSuffix } from './companies.js';
import { looksPersonal, parsePerson } from './people.js';
import { codesIn, hasProductColumns } from './products.js';

/** What sort of thing a row is, which decides the synonyms that it gets. */
export type Kind = 'person' | 'organization' | 'product' | 'other' | 'unsorted';

const KIND_OF_WORD: readonly (readonly [RegExp, Kind])[] = [
  [/^(per|persons?|people|humans?)$/, 'person'],
  [/^(orgs?|brands?|vendors?|suppliers?|manufacturers?|banks?|startups?)$/, 'organization'],
  [/^(products?|items?|electronics|goods)$/, 'product'],
  [/^(loc|gpe|places?|country|countries|city|cities|states?|misc|other|buildings?)$/, 'other'],
];

const KIND_OF_CATEGORY: Readonly<Record<number, Kind>> = {
  [CATEGORY.person]: 'person',
  [CATEGORY.group]: 'organization',
  [CATEGORY.act]: 'other',
  [CATEGORY.communication]: 'other',
  [CATEGORY.event]: 'other',
  [CATEGORY.nature]: 'other',
  [CATEGORY.place]: 'other',
};

const kindOfType: (type: string) => Kind = memoize((type) => {
  const head = terms(type).at(-1) ?? '';
  const listed = KIND_OF_WORD.find(([words]) => words.test(head))?.[1];
  return listed ?? KIND_OF_CATEGORY[commonestSense(head)?.category ?? 0] ?? 'unsorted';
});

/** A long name with a word such as "XTi" or "iPod" in it. */
const hasCoinedWord = (name: string): boolean =>
  /\b(?:[a-z]{1,2}[A-Z]|[A-Z]{2,}[a-z]\b)/.test(name) && name.split(' ').length > 2;

function kindOfName(name: string, row: Entity['row']): Kind {
  if (withoutLegalSuffix(name) !== name) return 'organization';
  if (hasProductColumns(row) || hasCoinedWord(name) || (/\d/.test(name) && codesIn(name).length > 0)) return 'product';
  const person = parsePerson(name);
  return person && looksPersonal(name, person) ? 'person' : 'unsorted';
}

/** By the row's types, of which the last is often the widest; failing those, by its name and its columns. */
export function kindOf(name: string, { types, row }: Pick<Entity, 'types' | 'row'>): Kind {
  const kind = types.map(kindOfType).findLast((found) => found !== 'unsorted');
  // "Tablets" and "Speakers" read as writings and people, but not beside a price.
  const isForSale = kind !== undefined && hasProductColumns(row) && codesIn(name).length > 0;
  return isForSale ? 'product' : (kind ?? kindOfName(name, row));
}
