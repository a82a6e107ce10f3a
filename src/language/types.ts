import { compareText } from '../model/collections.js';
import { printable, quoted } from '../text/escape.js';
import { didYouMean } from '../text/suggest.js';
import { queryError } from './reader.js';
import type { StructuredQuery } from './tree.js';
import { typeKey } from './type-names.js';

/** Other usual names for recognised types. */
const ALIASES: ReadonlyMap<string, string> = new Map([
  ['zip', 'zip_code'],
  ['zipcode', 'zip_code'],
  ['phone_number', 'phone'],
  ['pdf', 'pdf_file'],
  ['ppt', 'ppt_file'],
]);

const MOST_LISTED = 40;

function advice(type: string, known: ReadonlySet<string>): string {
  const choice =
    known.size > MOST_LISTED
      ? `one of the ${known.size} others, such as phone or date`
      : `one of ${printable([...known].sort(compareText).join(', '))}`;
  const guess = didYouMean(type, known);
  return guess ? `${guess} Or give a table that has it.` : ` Give a table that has it, or use ${choice}.`;
}

/** The query with each type spelled as `known` has it. */
export function resolveTypes(query: StructuredQuery, known: ReadonlySet<string>): StructuredQuery {
  const variables = query.variables.map((variable) => {
    const key = typeKey(variable.type);
    const type = [key, ALIASES.get(key)].find((name) => name !== undefined && known.has(name));
    if (type !== undefined) return { ...variable, type };
    throw queryError(query.source, variable.at, `there is no type ${quoted(variable.type)}.${advice(key, known)}`);
  });
  return { ...query, variables };
}
