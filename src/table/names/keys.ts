import { terms } from '../../text/tokens.js';
import type { SourceRow } from '../store/rows.js';
import type { Keys } from '../trie/keys.js';
import { FORM } from '../trie/traits.js';

export function addKeys(keys: Keys, { name, aliases }: SourceRow, row: number): void {
  keys.add(terms(name), row, FORM.name);
  for (const alias of aliases) keys.add(terms(alias), row, FORM.alias);
}
