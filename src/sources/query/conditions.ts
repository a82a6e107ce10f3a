import { EntrawlError } from '../../model/errors.js';
import { quoted } from '../../text/escape.js';
import { didYouMean } from '../../text/suggest.js';
import { nameWords } from '../html.js';
import { type Domain, KEYWORDS, sidesOf } from '../repository/types.js';

const LONGEST_VALUE = 1000;
/** A comma only parts thousands, or lakhs: 19,99 is not 1999. */
const END = String.raw`[$€£¥]?(-?\d+(?:(?:,\d{2,3})*,\d{3})?(?:\.\d+)?|\d{4}-\d\d(?:-\d\d)?)`;
const RANGE = new RegExp(String.raw`^(?:${END})?\.\.(?:${END})?$`);
/** What was surely meant as a range. Three dots are an ellipsis. */
const LIKE_RANGE = /^(?!\.{3})[$€£¥\d.,-]*\.\.(?!\.)/;

/** A value for an attribute, or a range with at least one end. */
export interface Condition {
  name: string;
  /** As the user wrote it, for messages. */
  written: string;
  value?: string;
  exact?: boolean;
  min?: string;
  max?: string;
}

const invalid = (message: string): EntrawlError => new EntrawlError('invalid_query', message);

export function wordsCondition(words: string): Condition {
  return { name: KEYWORDS, written: quoted(words), value: words };
}

function isBackwards(min: string, max: string): boolean {
  const [low, high] = [Number(min), Number(max)];
  return Number.isNaN(low + high) ? min.slice(0, max.length) > max : low > high;
}

function conditionOf(written: string, name: string, sign: string, value: string): Condition {
  if (value === '')
    throw invalid(`${quoted(written)} has no value. Write attribute=value, or a range such as price=5..20.`);
  const [isRange, ...ends] = RANGE.exec(value) ?? [];
  const [min, max] = ends.map((end) => end?.replaceAll(',', ''));
  if (sign === '==' || (!isRange && !LIKE_RANGE.test(value))) return { name, written, value, exact: sign === '==' };
  if (!min && !max)
    throw invalid(
      `${quoted(written)} is not a range. Its ends are numbers or dates, as in 5..20, ..19.99 or 2020-01-31.. .`,
    );
  if (min && max && isBackwards(min, max))
    throw invalid(`${quoted(written)} ends before it starts. Write the lower end first.`);
  return { name, written, min, max };
}

/** An attribute goes by its unified name, and by any label or field name that it has on a form. */
function resolved(name: string, { sources, synonyms = [] }: Domain): string {
  const attributes = sources.flatMap(({ form }) => form.attributes);
  const names = [
    ...new Set([...attributes.map((attribute) => attribute.name), ...synonyms.flatMap(sidesOf).flat(), KEYWORDS]),
  ];
  const isSame = (other: string): boolean => nameWords(other) === nameWords(name);
  const alias = attributes.find(
    ({ label, inputs, scope }) => isSame(label) || (!scope && inputs.some(({ field }) => isSame(field))),
  );
  const found =
    names.find((other) => other === name) ??
    names.find(isSame) ??
    alias?.name ??
    (isSame('keyword') ? KEYWORDS : undefined);
  // A keyword box can take the words of any condition.
  if (found || sources.every(({ form }) => form.attributes.some(({ type }) => type === 'keywords')))
    return found ?? name;
  throw invalid(
    `No form of this domain has ${quoted(name)}.${didYouMean(name, names)} Its attributes are ${names.slice(0, 20).join(', ')}.`,
  );
}

/** A value that every form would have typed as a number must be one. */
function checked(condition: Condition, { sources }: Domain): Condition {
  const { name, value, written } = condition;
  const own = sources.flatMap(({ form }) => form.attributes).filter((attribute) => attribute.name === name);
  if (
    value === undefined ||
    /\d/.test(value) ||
    own.length === 0 ||
    own.some(({ type, inputs }) => type !== 'number' || inputs[0]?.choices)
  )
    return condition;
  throw invalid(`${quoted(written)} needs a number, or a range such as ${name}=5..20.`);
}

/** Reads `attribute=value`, `attribute==exact value` and `attribute=low..high`. Everything else is keywords. */
export function parseConditions(parts: readonly string[], domain: Domain): Condition[] {
  const [words, conditions] = [[] as string[], new Map<string, Condition>()];
  for (const part of parts) {
    if (part.length > LONGEST_VALUE)
      throw new EntrawlError(
        'limit_exceeded',
        `${quoted(part)} is longer than ${LONGEST_VALUE} characters. Shorten it.`,
      );
    const [, name, sign = '', value = ''] = /^([^=]{0,60}[^\s=])(==?)(.*)$/s.exec(part) ?? [];
    const condition = name === undefined ? undefined : conditionOf(part, resolved(name, domain), sign, value.trim());
    if (!condition || (condition.name === KEYWORDS && condition.value && !condition.exact))
      words.push(condition?.value ?? part);
    else if (conditions.has(condition.name))
      throw invalid(`${condition.name} is given twice. Give one value, or one range.`);
    else conditions.set(condition.name, checked(condition, domain));
  }
  const text = words.join(' ').trim();
  if (text === '' && conditions.size === 0)
    throw invalid('There is nothing to search for. Give words, or attribute=value.');
  return [...conditions.values(), ...(text === '' ? [] : [wordsCondition(text)])];
}
