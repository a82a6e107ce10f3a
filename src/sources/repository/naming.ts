import { getDomainWithoutSuffix } from 'tldts';
import { countBy } from '../../model/collections.js';
import { isStopword } from '../../text/stopwords.js';
import { terms } from '../../text/tokens.js';
import { DISPLAY } from '../forms/vocabulary.js';
import { nameWords } from '../html.js';
import { fieldWords, labelWords } from '../schemas/words.js';
import { KEYWORDS, type SourceAttribute } from './types.js';

const LONGEST_NAME = 30;
const PAGE_WORDS = /^(home|page|homepage|welcome|search|advanced|online|site|website|find|com|www|\d+|.{1,2})$/;

/** The name, or the first of `name-2`, `name-3` and so on that is free. */
export function freeName(name: string, taken: { has(name: string): boolean }, joiner = '-'): string {
  let free = name;
  for (let n = 2; taken.has(free); n++) free = name + joiner + n;
  return free;
}

/** Commonest first, and then in order of appearance. */
export function byFrequency(names: Iterable<string>): [name: string, count: number][] {
  return [...countBy(names)].sort((a, b) => b[1] - a[1]);
}

export function sourceId(page: string): string {
  const { hostname, host } = new URL(page);
  const name = getDomainWithoutSuffix(hostname, { allowPrivateDomains: true });
  return name?.slice(0, LONGEST_NAME) || terms(host.replace(/^(127\.0\.0\.1|\[::1\])(?=:|$)/, 'localhost')).join('-');
}

export function attributeName({ type, label, inputs }: Omit<SourceAttribute, 'name'>): string {
  if (type === 'keywords') return KEYWORDS;
  const words = [labelWords(label), fieldWords(inputs[0]?.field)].find((found) => found.length > 0) ?? ['field'];
  return words.slice(0, 3).join('_').slice(0, LONGEST_NAME);
}

export function isDisplayOption({ label, inputs }: Omit<SourceAttribute, 'name'>): boolean {
  return DISPLAY.test(nameWords(`${label} ${inputs[0]?.field}`));
}

/** A word that most of the forms' pages have in their titles, or else the two commonest attributes. */
export function domainName(
  forms: readonly { title: string; attributes: readonly Omit<SourceAttribute, 'name'>[] }[],
): string {
  const titleWords = forms.flatMap(({ title }) =>
    [...new Set(terms(title))].filter((word) => !isStopword(word) && !PAGE_WORDS.test(word)),
  );
  const [word = '', count = 0] = byFrequency(titleWords)[0] ?? [];
  if (count > Math.max(1, forms.length / 2)) return word.slice(0, LONGEST_NAME);
  const telling = forms.flatMap(({ attributes }) =>
    attributes.filter((attribute) => attribute.type !== 'keywords' && !isDisplayOption(attribute)),
  );
  const names = byFrequency(telling.map(attributeName)).slice(0, 2);
  return names.map(([name]) => name.replaceAll('_', '-')).join('-') || 'other';
}
