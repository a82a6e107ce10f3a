import { groupBy } from '../../model/collections.js';
import { EntrawlError } from '../../model/errors.js';
import type { Table } from '../../model/table.js';
import { quoted } from '../../text/escape.js';
import { didYouMean } from '../../text/suggest.js';
import { terms } from '../../text/tokens.js';

const keyOf = (type: string): string => terms(type).join(' ');

/** The types that the `type` option names, as the tables spell them; undefined when it names none. */
export function wantedTypes(option: string | string[] | undefined, tables: readonly Table[]): Set<string> | undefined {
  const names = [option ?? []].flat();
  if (names.length === 0) return undefined;
  const known = tables.flatMap((table) => [...table.types.keys()]);
  const byKey = groupBy(known, keyOf);
  return new Set(
    names.flatMap((name) => {
      const spellings = byKey.get(keyOf(name));
      if (spellings) return spellings;
      const listed =
        known.length > 0
          ? ` Its types include ${known.slice(0, 8).join(', ')}.`
          : ' Name its type column with --type-column.';
      throw new EntrawlError(
        'invalid_option',
        `The table has no type ${quoted(name)}.${didYouMean(name, known) || listed}`,
      );
    }),
  );
}
