import type { ReverseOptions } from '../../config/options/reverse.js';
import { shortName } from '../../extract/record/names.js';
import type { Query, QueryTerm } from '../../model/query.js';
import { fold } from '../../text/fold.js';
import { synonyms } from '../../text/lemmas.js';
import { isStopword } from '../../text/stopwords.js';
import type { Keyword } from './keywords.js';

const MOST_SYNONYMS = 3;

function withSynonyms(text: string): QueryTerm {
  const alternatives = isStopword(fold(text)) ? [] : synonyms(fold(text)).slice(0, MOST_SYNONYMS);
  return alternatives.length > 0 ? { text, alternatives } : { text };
}

/** The whole keyword's synonyms if WordNet has it, else each word's. A capital marks a name, which has none. */
function approximate(text: string): QueryTerm[] {
  const whole = withSynonyms(text);
  if (whole.alternatives) return [whole];
  return text.split(' ').map((word) => (/^\p{Ll}/u.test(word) ? withSynonyms(word) : { text: word }));
}

/** The name, then a keyword, under one of the paper's operators (section 5.2.1). */
export function queryFor(name: string, keyword: Keyword | undefined, operator: ReverseOptions['operator']): Query {
  const term = (text: string): QueryTerm => (operator === 'quoted' ? { text, exact: true } : { text });
  if (keyword === undefined) return { terms: [term(name)] };
  if (keyword.source === 'alias') return { terms: [term(keyword.text)] };
  return {
    terms: [term(shortName(name)), ...(operator === 'synonyms' ? approximate(keyword.text) : [term(keyword.text)])],
  };
}
