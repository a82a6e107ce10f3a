// Other ways to write a name of any kind.
import { ordinariness } from '../words.js';
import { withoutLegalSuffix } from './companies.js';

/** "Georgia" for "Georgia (country)". */
export function withoutQualifier(name: string): string {
  return (/[)\]]$/.test(name) && name.replace(/ [([][^()[\]]*[)\]]$/, '')) || name;
}

const INVERTED = /^((?:[^\s,]+ ){0,2}[^\s,]+), ?((?:[^\s,]+ ){0,2}[^\s,]+)(,? [js]r\.?)?$/i;

/** The two sides of a name that is written as an index has it: "Smith, John", "Hague, The" or "Paris, Texas". */
export function commaParts(name: string): { head: string; tail: string } | undefined {
  const [, head, tail] = (name.includes(',') && INVERTED.exec(name)) || [];
  if (head === undefined || tail === undefined) return undefined;
  return /^(?:[js]r\.?|i+|iv)$|^\d/i.test(tail) || withoutLegalSuffix(name) !== name ? undefined : { head, tail };
}

/** "Beatles" for "The Beatles", but not "Others" for "The Others". */
function withoutArticle(name: string): string {
  const rest = name.slice('The '.length);
  return /^T(he|HE) /.test(name) && (rest.includes(' ') || ordinariness(rest.toLowerCase()) < 0.2) ? rest : name;
}

const RESPELLINGS: readonly (readonly [RegExp, string])[] = [
  [/ & /g, ' and '],
  [/ and /g, ' & '],
  // "McDonalds", "USA" and "Walmart", which the tokeniser would part.
  [/(?<=\p{L})['’](?=\p{L})/gu, ''],
  [/(?<=(?:^|[ .])\p{Lu})\.(?=\p{Lu}(?:\.|$))/gu, ''],
  [/(?<=^[\p{L}\d]{1,20})-(?=[\p{L}\d]{1,20}$)/gu, ''],
  [/^St\.? /g, 'Saint '],
  [/^Saint /g, 'St. '],
  [/^Mt\.? /g, 'Mount '],
  [/^Mount /g, 'Mt. '],
];

export function respellings(name: string): string[] {
  if (!/[&'’.-]| and |^(?:the|St|Saint|Mt|Mount) /i.test(name)) return [];
  const others = RESPELLINGS.map(([pattern, other]) => name.replace(pattern, other));
  return [...others, withoutArticle(name)].filter((other) => other !== name);
}
