import { keywordOf } from '../../extract/sightings.js';
import type { Intent } from '../../rank/rows/traits.js';
import { isStopword } from '../../text/stopwords.js';
import { terms } from '../../text/tokens.js';
import { askedFor } from './asked.js';

export function intentOf(words: string): Intent {
  const keywords = terms(words).filter((term) => !isStopword(term));
  return { words, keywords: [...new Set(keywords.map(keywordOf))], ...askedFor(words) };
}
