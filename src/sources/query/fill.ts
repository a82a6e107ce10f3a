import type { FormInput, Operator } from '../forms/types.js';
import { monthNumber } from '../forms/vocabulary.js';
import type { SourceAttribute } from '../repository/types.js';
import { choiceCovering, choiceNamed, type Interval, intervalOf, numbersIn } from './choices.js';
import type { Condition } from './conditions.js';

/** What says a condition on a form. It is `loose` where the form can only ask for more than was meant. */
export interface Fill {
  pairs: [field: string, value: string | undefined][];
  loose?: boolean;
}

type Bound = 'min' | 'max';

const DATE = /^(\d{4})(?:-(\d\d)(?:-(\d\d))?)?$/;
const numberOf = (text: string): number => Number(text.replace(/^[$€£¥]|,(?=\d{3}\b)/g, ''));

/** A year or a month stands for its first day as a lower end, and for its last as an upper one. */
function datePieces(text: string, bound?: Bound): Partial<Record<'year' | 'month' | 'day', number>> | undefined {
  const [, year, month, day] = (DATE.exec(text) ?? []).map((piece) => (piece ? Number(piece) : undefined));
  if (year === undefined || (month ?? 1) > 12 || (day ?? 1) > 31) return undefined;
  if (!bound) return { year, month, day };
  const wholeMonth = month ?? (bound === 'min' ? 1 : 12);
  return {
    year,
    month: wholeMonth,
    day: day ?? (bound === 'min' ? 1 : new Date(Date.UTC(year, wholeMonth, 0)).getUTCDate()),
  };
}

function fillDate(inputs: readonly FormInput[], text: string, bound?: Bound): Fill | undefined {
  const pieces = datePieces(text, bound);
  if (!pieces) return undefined;
  const padded = (piece?: number): string | undefined => piece?.toString().padStart(2, '0');
  const pairs = inputs.map(({ field, part, choices }): Fill['pairs'][number] => {
    if (!part) return [field, pieces.day ? [pieces.year, pieces.month, pieces.day].map(padded).join('-') : undefined];
    const piece = pieces[part];
    if (!choices) return [field, padded(piece) ?? ''];
    if (piece === undefined)
      return [field, choices.find(({ label }) => !monthNumber(label) && !/\d/.test(label))?.value];
    return [field, choices.find(({ label }) => (monthNumber(label) || Number.parseInt(label, 10)) === piece)?.value];
  });
  return pairs.every(([, value]) => value !== undefined) ? { pairs } : undefined;
}

function fillChoice({ field, choices = [] }: FormInput, wanted: Interval, read = intervalOf): Fill | undefined {
  const found = choiceCovering(choices, wanted, read);
  return found && { pairs: [[field, found.choice.value]], loose: !found.exact };
}

function fillEnd({ type, inputs: all }: SourceAttribute, bound: Bound, text: string): Fill | undefined {
  const inputs = all.filter((input) => input.bound === bound);
  const [input] = inputs;
  if (!input) return undefined;
  if (type === 'date') return fillDate(inputs, text, bound);
  if (Number.isNaN(numberOf(text))) return undefined;
  if (!input.choices) return { pairs: [[input.field, String(numberOf(text))]] };
  const open = (end: number): Interval => (bound === 'min' ? [end, Infinity] : [-Infinity, end]);
  return fillChoice(input, open(numberOf(text)), (label) => numbersIn(label).map(open)[0]);
}

function operatorPairs({ operatorInput }: SourceAttribute, ...wanted: Operator[]): Fill['pairs'] {
  const value = wanted.map((operator) => operatorInput?.values[operator]).find((own) => own !== undefined);
  return operatorInput?.field && value !== undefined ? [[operatorInput.field, value]] : [];
}

function fillRange(attribute: SourceAttribute, { min, max }: Pick<Condition, Bound>): Fill | undefined {
  const input = attribute.inputs[0]!;
  const ends = Object.entries({ max, min }).filter((end): end is [Bound, string] => end[1] !== undefined);
  if (input.bound) {
    const fills = ends.map(([bound, text]) => fillEnd(attribute, bound, text));
    const pairs = fills.flatMap((fill) => fill?.pairs ?? []);
    return pairs.length > 0 ? { pairs, loose: fills.some((fill) => !fill || fill.loose) } : undefined;
  }
  const end = ends.find(([bound]) => operatorPairs(attribute, bound).length > 0);
  if (end) return { pairs: [[input.field, end[1]], ...operatorPairs(attribute, end[0])], loose: ends.length > 1 };
  return attribute.type === 'number'
    ? fillChoice(input, [numberOf(min ?? '-Infinity'), numberOf(max ?? 'Infinity')])
    : undefined;
}

function fillValue(attribute: SourceAttribute, value: string, exact?: boolean): Fill | undefined {
  const { type, inputs } = attribute;
  const { field, choices, bound } = inputs[0]!;
  if (bound) return fillRange(attribute, { min: value, max: value });
  if (type === 'date') return fillDate(inputs, value);
  if (type === 'flag') {
    if (/^(no|false|off|0)$/i.test(value)) return { pairs: [[field, undefined]] };
    return /^(yes|true|on|1)$/i.test(value) ? { pairs: [[field, choices?.[0]?.value ?? 'on']] } : undefined;
  }
  if (choices) {
    const byNumber = type === 'number' ? fillRange(attribute, { min: value, max: value }) : undefined;
    const choice = choiceNamed(choices, value);
    return byNumber ?? (choice && { pairs: [[field, choice.value]] });
  }
  const isComparison = attribute.operators.some((operator) => operator === 'min' || operator === 'max');
  const operator =
    exact || isComparison ? operatorPairs(attribute, 'exact') : operatorPairs(attribute, 'all', 'contains');
  return { pairs: [[field, value], ...operator], loose: (exact || isComparison) && operator.length === 0 };
}

/** Undefined where the attribute's controls cannot say the condition at all. */
export function fill(attribute: SourceAttribute, condition: Condition): Fill | undefined {
  if (attribute.inputs.length === 0) return undefined;
  const { value, exact } = condition;
  const filled = value === undefined ? fillRange(attribute, condition) : fillValue(attribute, value, exact);
  const { scope } = attribute;
  return filled && scope?.field ? { ...filled, pairs: [...filled.pairs, [scope.field, scope.value]] } : filled;
}
