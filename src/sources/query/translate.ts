import type { Warning } from '../../model/report.js';
import { KEYWORDS, type Source, type SourceAttribute } from '../repository/types.js';
import { type Condition, wordsCondition } from './conditions.js';
import { type Fill, fill } from './fill.js';
import type { Filling } from './request.js';
import { rephrased } from './synonyms.js';

/** A query as one form can put it. */
export interface Translation {
  /** Empty where the form can say none of it. */
  filling: Filling;
  /** The words that the results should mention. */
  words: string;
  /** The conditions that the form could not say as they were meant. */
  unexpressed: string[];
  warnings: Warning[];
}

const MOST_BOXES = 3;

export const takesKeywords = ({ name, type }: SourceAttribute): boolean => type === 'keywords' || name === KEYWORDS;

/** Where loose words go: the keyword box or, since they may be a title or an author, each of the first few boxes in turn. */
export function boxesForWords({ attributes }: Source['form']): SourceAttribute[] {
  const box = attributes.find(takesKeywords);
  return box ? [box] : attributes.filter(({ type }) => type === 'text').slice(0, MOST_BOXES);
}

class Translator implements Translation {
  readonly filling = new Map<string, string | undefined>();
  readonly unexpressed: string[] = [];
  readonly warnings: Warning[] = [];
  words = '';
  private readonly source: Source;

  constructor(source: Source) {
    this.source = source;
  }

  /** False where the form lacks the attribute, cannot say the value, or has used the same box already. */
  put(condition: Condition, attributes: readonly SourceAttribute[]): boolean {
    const isFree = (filled?: Fill): boolean => filled?.pairs.every(([field]) => !this.filling.has(field)) ?? false;
    const attribute = attributes.find((other) => isFree(fill(other, condition)));
    if (!attribute) return false;
    const { pairs, loose } = fill(attribute, condition)!;
    for (const [field, value] of pairs) this.filling.set(field, value);
    if (attribute.type === 'text' || attribute.type === 'keywords') this.words += ` ${condition.value ?? ''}`;
    if (loose) this.miss(condition, 'only loosely, so some of its results may not meet it');
    return true;
  }

  miss({ written }: Condition, how?: string): void {
    if (this.unexpressed.includes(written)) return;
    const { id } = this.source;
    const message = how
      ? `${id} can express ${written} ${how}.`
      : `${id} cannot express ${written}, so its results may not meet it.`;
    this.unexpressed.push(written);
    this.warnings.push({ code: how ? 'condition_loosened' : 'condition_dropped', message });
  }
}

/** Each condition goes to its own attribute or a synonym. Text that has neither joins the words in `box`. */
export function translate(
  source: Source,
  synonyms: readonly string[],
  conditions: readonly Condition[],
  box?: SourceAttribute,
): Translation {
  const { attributes } = source.form;
  const named = (wanted: string): SourceAttribute[] => attributes.filter(({ name }) => name === wanted);
  const translator = new Translator(source);
  const own = rephrased(conditions, synonyms, (name) => named(name).length > 0);
  const left = own.filter(
    (condition) => condition.name === KEYWORDS || !translator.put(condition, named(condition.name)),
  );
  const isKeywordBox = box !== undefined && takesKeywords(box);
  const isText = ({ name, value = '' }: Condition): boolean =>
    isKeywordBox &&
    /\p{L}|\d{5}/u.test(value) &&
    !/^(yes|no|true|false|on|off)$/i.test(value) &&
    !named(name).some(({ inputs }) => inputs[0]?.bound);
  const asWords = left.filter((condition) => condition.value && (condition.name === KEYWORDS || isText(condition)));
  const words = {
    ...wordsCondition(asWords.map(({ value }) => value).join(' ')),
    exact: asWords.length === 1 && asWords[0]!.exact,
  };
  const placed =
    asWords.length > 0 && box !== undefined && translator.put({ ...words, written: asWords[0]!.written }, [box]);
  for (const condition of left) {
    if (!placed || !asWords.includes(condition)) translator.miss(condition);
    else if (!isKeywordBox)
      translator.miss(condition, 'only by trying it in its first boxes, since it has no keyword box');
    else if (condition.name !== KEYWORDS) translator.miss(condition, 'only as keywords');
  }
  return translator;
}
