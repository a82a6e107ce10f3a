import { fold } from '../../text/fold.js';
import { polysemy } from '../../text/lemmas.js';
import { fieldName } from '../html.js';
import { typeOf } from './controls.js';
import type { Field } from './fields.js';
import type { Unit } from './grammar.js';
import type { FormAttribute, Operator } from './types.js';
import { valueKind } from './value-kind.js';
import { operatorNamed, QUERY_FIELD, SEARCH } from './vocabulary.js';

const ANY_FIELD = /\b(key ?words?|(all|any) fields?|any ?where|everything|full text)\b|^(all|any|words?)$/;
const GENERAL_WORDS =
  /\b(search|find|query|enter|type|what|are|you|your|looking|for|the|this|our|here|site|box|terms?|words?|text|go|quick)\b|[^\p{L}]/gu;
/** "Search by title" and "Search title" name an attribute, where "Search Acme" and "Search books" do not. */
const NAMES_ATTRIBUTE = /\bby\b|^[Ss]earch [a-z]+[^s]$/;

/** Whether a box takes any words at all. */
function takesKeywords({ control, name }: Field, text: string, alone: boolean): boolean {
  const label = fold(text);
  if (ANY_FIELD.test(label) || (label !== '' && label.replace(GENERAL_WORDS, '') === '')) return true;
  const generalName = typeOf(control) === 'search' || QUERY_FIELD.test(fieldName(name));
  // An only box with no label, whose name means nothing in English, is there for anything.
  if (text === fieldName(name))
    return alone ? generalName || !text.split(' ').some((word) => word.length > 3 && polysemy(word) > 0) : text === 'q';
  const invites = SEARCH.test(label) && !NAMES_ATTRIBUTE.test(text);
  return alone
    ? invites || (generalName && !/\bby\b/.test(label))
    : invites && generalName && !label.includes('search');
}

function typeFor({ members }: Unit, label: string, alone: boolean): FormAttribute['type'] {
  const field = members[0]!;
  const { widget, choices, control, bound, part } = field;
  if (part || typeOf(control) === 'date') return 'date';
  if (widget === 'checkbox' && choices!.length === 1) return 'flag';
  if (bound || /^(number|range)$/.test(typeOf(control))) return 'number';
  if (choices) return /^(number|year)$/.test(valueKind(choices.map((choice) => choice.label))) ? 'number' : 'choice';
  return takesKeywords(field, label, alone) ? 'keywords' : 'text';
}

function operatorInputOf({ name, choices = [] }: Field): FormAttribute['operatorInput'] {
  const values: Partial<Record<Operator, string>> = {};
  for (const { label, value } of choices) {
    const operator = operatorNamed(label);
    if (operator) values[operator] ??= value;
  }
  return { field: name, values };
}

function operatorsOf({ members, operator }: Unit, type: FormAttribute['type']): Operator[] {
  const bounds = [...new Set(members.flatMap(({ bound }) => bound ?? []))];
  if (bounds.length > 0) return bounds;
  const plain = type === 'text' || type === 'keywords' ? 'contains' : 'equals';
  const offered = Object.keys((operator && operatorInputOf(operator))?.values ?? {}) as Operator[];
  return offered.length > 1 ? offered : [plain, ...offered];
}

/** "Minimum price" and "Price from" are labels of the price. */
export function withoutBound(label: string): string {
  const bare = label.replace(
    /\b(min(imum)?|max(imum)?|from|to|between|lowest|highest|at (least|most)|up to)\b\.?/gi,
    ' ',
  );
  return bare.replace(/\s+/g, ' ').replace(/^[ (),:]+|[ (,:$€£¥]+\)?$/g, '') || label;
}

/** A unit's templates: one, or one for each attribute that its box can be made to search. `alone`: it is the only box. */
export function attributesOf(unit: Unit, label: string, alone: boolean): FormAttribute[] {
  const { members, operator, scope } = unit;
  const { name: field, choices } = members[0]!;
  const type = typeFor(unit, label, alone);
  const attribute: FormAttribute = {
    label,
    field,
    type,
    operators: operatorsOf(unit, type),
    ...(choices && type !== 'date' && type !== 'flag' && { values: choices.map((choice) => choice.label) }),
    inputs: members.map(({ name, bound, part, choices }) => ({
      field: name,
      ...(bound && { bound }),
      ...(part && { part }),
      ...(choices && { choices }),
    })),
    ...(operator && { operatorInput: operatorInputOf(operator) }),
  };
  if (!scope) return [attribute];
  return scope.choices!.map(({ label, value }) => ({
    ...attribute,
    label,
    type: value === '' || ANY_FIELD.test(fold(label)) ? 'keywords' : 'text',
    scope: { field: scope.name, value },
  }));
}
