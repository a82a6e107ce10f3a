import { groupBy } from '../../model/collections.js';
import { keyWords } from './name-field.js';
import type { Attribute } from './profile.js';
import type { Finding } from './reading.js';

/** A field with one value, and the way in which a page would state its own value for that field. */
export interface Claim {
  attribute: Attribute;
  stated: RegExp;
}

const MOST_CLAIMS = 20;
const A_YEAR = '[^.\\n\\d]{1,16}(?:\\d\\d?[^.\\n\\d]{1,12})?\\d{4}(?!\\d)';
const A_NAME = '(?::|(?: of [^.\\n]{1,40})? is) \\p{Lu}';

export function claimsOf(attributes: readonly Attribute[]): Claim[] {
  const single = [...groupBy(attributes, ({ path }) => path).values()].filter((values) => values.length === 1).flat();
  return single.slice(0, MOST_CLAIMS).flatMap((attribute) => {
    const { path, kind, text } = attribute;
    const key = keyWords(path).at(-1) ?? '';
    const isDated = kind === 'year' || kind === 'date';
    if (!/^[a-z]{4,30}$/.test(key) || !(isDated || (kind === 'words' && /^\p{Lu}/u.test(text)))) return [];
    const eitherCase = `[${key[0]}${key[0]!.toUpperCase()}]${key.slice(1)}`;
    return [{ attribute, stated: new RegExp(`\\b${eitherCase}${isDated ? A_YEAR : A_NAME}`, 'u') }];
  });
}

/** Whether a result states another value for a field, as in "born 1969" or "its capital is Tbilisi", and lacks the record's. */
export function conflicts(text: string, findings: readonly Finding[], claims: readonly Claim[]): boolean {
  return claims.some(
    ({ attribute, stated }) => stated.test(text) && !findings.some(({ clue }) => clue.owners.includes(attribute)),
  );
}
