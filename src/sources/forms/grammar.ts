// The productions of the form grammar, after Zhang, He and Chang's best-effort parser. Each joins neighbouring units
// into a larger one. They run in order of preference, and a unit that none fits stays an attribute by itself.
import { fold } from '../../text/fold.js';
import { nameWords } from '../html.js';
import { typeOf } from './controls.js';
import type { Field, Layout } from './fields.js';
import type { FormInput } from './types.js';
import { valueKind } from './value-kind.js';
import { DISPLAY, FROM, LOWER, NO_RANGE, operatorNamed, QUANTITY, TO, UPPER } from './vocabulary.js';

type Member = Field & Pick<FormInput, 'bound' | 'part'>;

/** The fields that make up one condition. */
export interface Unit {
  members: Member[];
  operator?: Field;
  /** Chooses which attribute the box searches. */
  scope?: Field;
  first: number;
  last: number;
}

const labelsOf = ({ choices = [] }: Field): string[] => choices.map(({ label }) => label);
const isBox = (unit?: Unit): unit is Unit => unit?.members.length === 1 && unit.members[0]!.widget === 'box';
const span = (a: Unit, b: Unit): Pick<Unit, 'first' | 'last'> => ({
  first: Math.min(a.first, b.first),
  last: Math.max(a.last, b.last),
});

/** All that a unit says of itself: its name, and the texts tied to it or just before it. */
function cuesOf({ members: [field], first }: Unit, layout: Layout): string {
  const { name, tied = layout.beside(first, -1)?.text ?? '', control } = field!;
  return `${nameWords(name)} | ${fold(`${tied} | ${control.attribs.placeholder ?? ''}`.slice(0, 200))}`;
}

function datePart(field: Field): FormInput['part'] {
  const kind = valueKind(labelsOf(field));
  if (kind === 'year' || kind === 'month' || kind === 'day') return kind;
  if (field.widget !== 'box' && kind !== 'number') return undefined;
  const words = nameWords(`${field.name} ${field.control.attribs.placeholder ?? ''}`);
  if (/year\b|\b(yy|yyyy|yr)\b/.test(words)) return 'year';
  if (/month\b|\b(mm|mon)\b/.test(words) || /(^|,)0?1,(\d\d?,){10}12$/.test(labelsOf(field).slice(0, 14).join()))
    return 'month';
  return /day\b|\bdd\b/.test(words) ? 'day' : undefined;
}

/** Date ← two or three of day, month and year, with no other words between them. */
function date(before: Unit, after: Unit, layout: Layout): Unit | undefined {
  const members = [...before.members, ...after.members].map((field) => ({ ...field, part: datePart(field) }));
  const parts = new Set(members.map(({ part }) => part));
  if (parts.has(undefined) || parts.size < members.length) return undefined;
  const between = layout.textBetween(before, after).replace(/day|month|year/gi, '');
  return /\p{L}/u.test(between) ? undefined : { members, ...span(before, after) };
}

function isQuantity(unit: Unit, cues: string): boolean {
  const [field] = unit.members;
  if (field!.choices) return !/^(words|none)$/.test(valueKind(labelsOf(field!)));
  return unit.members.length > 1 || /^(number|range|date)$/.test(typeOf(field!.control)) || QUANTITY.test(cues);
}

const bounded = ({ members }: Unit, bound: 'min' | 'max'): Member[] => members.map((field) => ({ ...field, bound }));

/** Range ← a low and a high end. Journeys have a "From" and a "To" as well, but as labels of their own. */
function range(low: Unit, high: Unit, layout: Layout): Unit | undefined {
  const [a, b] = [low.members[0]!, high.members[0]!];
  if (a.bound || a.widget !== b.widget || low.members.length !== high.members.length) return undefined;
  if (a.widget === 'radio' || a.widget === 'checkbox' || a.name === b.name) return undefined;
  const [lowCues, highCues] = [cuesOf(low, layout), cuesOf(high, layout)];
  const subject = (name: string): string =>
    nameWords(name).replace(/min(imum)?|max(imum)?|low|high|from|to|start|end|\d| /g, '');
  const between = layout.textBetween(low, high);
  const joined = /^[$€£¥]? ?(to|and|through|until|bis|[-–—~])[ :$€£¥]{0,4}$/i.test(between);
  const named = subject(a.name) === subject(b.name);
  const extremes = LOWER.test(lowCues) && UPPER.test(highCues) && (named || joined);
  const ends = joined || (named && FROM.test(lowCues) && TO.test(highCues));
  // The label may be a cell or two before the "from".
  const cues = `${lowCues} ${fold(layout.textBetween({ last: Math.max(-1, low.first - 3) }, low))}`;
  const runsOn =
    a.widget === 'box' && (/^(to|[-–—~])$/.test(between) || /\bbetween\b/.test(cues)) && !NO_RANGE.test(cues);
  if (!extremes && !(ends && (runsOn || isQuantity(low, cues)))) return undefined;
  for (const token of layout.tokens.slice(low.last + 1, high.first)) layout.taken.add(token);
  return { members: [...bounded(low, 'min'), ...bounded(high, 'max')], ...span(low, high) };
}

/** Bound ← a quantity that calls itself a least or a most. */
function bound(unit: Unit, layout: Layout): Unit {
  const cues = cuesOf(unit, layout);
  if (unit.members[0]!.bound || unit.operator || DISPLAY.test(cues) || !isQuantity(unit, cues)) return unit;
  const [lower, upper] = [LOWER.test(cues), UPPER.test(cues)];
  return lower === upper ? unit : { ...unit, members: bounded(unit, lower ? 'min' : 'max') };
}

function picksOperator(field: Field): boolean {
  const named = labelsOf(field).flatMap((label) => operatorNamed(label) ?? []);
  if (field.widget === 'checkbox') return field.choices!.length === 1 && named[0] === 'exact';
  return new Set(named).size >= 2 && named.length >= labelsOf(field).length / 2;
}

function picksScope(field: Field, cues: string): boolean {
  const labels = labelsOf(field).map(fold);
  if (field.widget === 'checkbox' || labels.length < 2 || labels.length > 20 || /\b(sort|order)/.test(cues))
    return false;
  const naming = labels.filter((label) => /\b(titles?|keywords?|(all|any) fields?|full text)\b/.test(label));
  return naming.length > 0 || /\b(search ?(by|field)|fields?)\b/.test(cues);
}

/** Condition ← a box and the chooser next to it. A box on the chooser's line is preferred, and then the one before it. */
function attach(units: Unit[], role: 'operator' | 'scope', fits: (unit: Unit) => boolean, layout: Layout): Unit[] {
  const lineOf = (index: number): number => layout.tokens[index]!.line;
  const attached = new Set<Unit>();
  for (const [i, unit] of units.entries()) {
    if (!unit.members[0]!.choices || !fits(unit)) continue;
    const boxes = [units[i - 1], units[i + 1]].filter(isBox).filter((box) => !box[role]);
    const box = boxes.find(({ members }) => lineOf(members[0]!.first) === lineOf(unit.first)) ?? boxes[0];
    if (!box) continue;
    // A chooser on an earlier line stands between the box and nothing that could label it.
    Object.assign(box, { [role]: unit.members[0] }, lineOf(unit.first) === lineOf(box.first) && span(box, unit));
    attached.add(unit);
  }
  return units.filter((unit) => !attached.has(unit));
}

function joinNeighbours(units: readonly Unit[], production: typeof date, layout: Layout): Unit[] {
  const joined: Unit[] = [];
  for (const unit of units) {
    const both = joined.length > 0 && production(joined.at(-1)!, unit, layout);
    if (both) joined[joined.length - 1] = both;
    else joined.push(unit);
  }
  return joined;
}

export function unitsOf(fields: readonly Field[], layout: Layout): Unit[] {
  let units = fields.map((field): Unit => ({ members: [field], first: field.first, last: field.last }));
  units = joinNeighbours(joinNeighbours(units, date, layout), range, layout);
  units = attach(units, 'operator', ({ members }) => picksOperator(members[0]!), layout);
  units = attach(units, 'scope', (unit) => picksScope(unit.members[0]!, cuesOf(unit, layout)), layout);
  return units.map((unit) => bound(unit, layout));
}
