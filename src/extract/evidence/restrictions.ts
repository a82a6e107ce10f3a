import type { Variable } from '../../language/tree.js';
import { stems } from '../../text/stem.js';
import type { Annotator } from '../annotate.js';
import type { Accepts } from './matcher.js';

/**
 * What `#type="value"` accepts. A value that names an entity of the type, in any spelling, means that entity alone.
 * Any other means the entities whose name, or mention, holds its words.
 */
export function restrictionOf({ type, value }: Variable, annotator: Annotator | undefined): Accepts {
  if (value === undefined) return () => true;
  const spelled = (text: string): string => ` ${stems(text).join(' ')} `;
  const wanted = spelled(value);
  const { annotations = [], subject } = annotator?.annotate({ url: '', title: value, text: value }) ?? {};
  const named = annotations.filter(
    ({ id, types, start, end }) =>
      types.includes(type) && (id === subject || spelled(value.slice(start, end)) === wanted),
  );
  const ids = new Set(named.map(({ id }) => id));
  if (ids.size > 0) return ({ id }) => ids.has(id);
  return ({ name, start, end }, text) =>
    spelled(name).includes(wanted) || spelled(text.slice(start, end)).includes(wanted);
}
