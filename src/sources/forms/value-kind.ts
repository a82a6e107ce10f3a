import { isPrompt, monthNumber } from './vocabulary.js';

export type ValueKind = 'none' | 'month' | 'day' | 'year' | 'time' | 'number' | 'words';

const SAMPLED = 60;

/** What a list of choices holds, going by most of them. */
export function valueKind(labels: readonly string[]): ValueKind {
  const values = labels
    .slice(0, SAMPLED)
    .map((label) => label.trim())
    .filter((label) => !isPrompt(label));
  if (values.length === 0) return 'none';
  const mostly = (fits: (value: string) => boolean): boolean => values.filter(fits).length > values.length * 0.6;
  if (mostly((value) => monthNumber(value) > 0)) return 'month';
  if (mostly((value) => /^(1[5-9]|20)\d\d$/.test(value))) return 'year';
  if (mostly((value) => /^\d\d?(:\d\d| ?[ap]\.?m\b)/i.test(value))) return 'time';
  const small = values
    .filter((value) => /^\d\d?(st|nd|rd|th)?$/.test(value))
    .map((value) => Number.parseInt(value, 10));
  if (small.length >= 28 && Math.max(...small) === 31) return 'day';
  return mostly((value) => /^\D{0,12}\d/.test(value) && !/\p{L}\d/u.test(value)) ? 'number' : 'words';
}
