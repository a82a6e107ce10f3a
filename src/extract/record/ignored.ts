import type { Warning } from '../../model/report.js';
import { quoted } from '../../text/escape.js';
import { didYouMean } from '../../text/suggest.js';

const MOST_SUGGESTED = 50;

const plain = (path: string): string => `${path.trim().toLowerCase()}.`;

/** The values outside the ignored fields. A field that the record lacks is warned of, since a slip would send its values. */
export function withoutFields<Value extends { path: string }>(
  values: readonly Value[],
  ignored: readonly string[],
  warnings: Warning[],
): readonly Value[] {
  let kept = values;
  for (const field of ignored) {
    const isInside = ({ path }: Value): boolean => plain(path).startsWith(plain(field));
    kept = kept.filter((value) => !isInside(value));
    if (values.some(isInside)) continue;
    const hint = didYouMean(field, new Set(values.slice(0, MOST_SUGGESTED).map(({ path }) => path)));
    warnings.push({ code: 'field_unknown', message: `The record has no field ${quoted(field)} to ignore.${hint}` });
  }
  return kept;
}
