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
  return new Set(
    names.flatMap((name) => {
      const spellings = known.filter((type) => keyOf(type) === keyOf(name));
      if (spellings.length > 0) return spellings;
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
