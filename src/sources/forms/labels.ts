import { oneLine } from '../../extract/page/layout.js';
import { fieldName } from '../html.js';
import { promptOf, typeOf } from './controls.js';
import type { Layout } from './fields.js';
import type { Unit } from './grammar.js';
import type { Token } from './tokens.js';
import type { Reading } from './types.js';
import { isPrompt } from './vocabulary.js';

/** The grammar's preferences among the places where a label may stand. */
const PREFERENCE = {
  tied: 1,
  aria: 0.9,
  left: 0.8,
  cellAbove: 0.7,
  inside: 0.62,
  above: 0.6,
  right: 0.35,
  below: 0.3,
  name: 0.1,
};
const LONGEST_LABEL = 100;
const WORDY = 50;
/** Words that only join or qualify, so that the label is further on. */
const FILLER = /^[^\p{L}]*(from|between|to|min(imum)?|max(imum)?|day|month|year|required|optional)?[^\p{L}]*$/iu;

type Candidate = Reading & { token?: Token };

function cleaned(text: string): string {
  return oneLine(text.slice(0, LONGEST_LABEL * 2))
    .slice(0, LONGEST_LABEL)
    .replace(/^[\s*:•>|-]+/, '')
    .replace(/[\s*:：.…]{1,20}$/, '');
}

/** A colon marks a label; a sentence or a bracket is more likely help. */
function fromLayout(token: Token | undefined, preference: number): Candidate[] {
  if (!token || !/\p{L}/u.test(token.text)) return [];
  const { text } = token;
  const shift = (/[:：][ *]{0,3}$/.test(text) ? 0.05 : 0) - (text.length > WORDY || text.startsWith('(') ? 0.3 : 0);
  return [{ label: cleaned(text), preference: preference + shift, token }];
}

/** The texts from a unit's edge to the next control that a person sees, nearest first. */
function textsFrom(edge: number, step: 1 | -1, { tokens, taken }: Layout): Token[] {
  const texts: Token[] = [];
  for (let i = edge + step; tokens[i] && texts.length < 4; i += step) {
    const token = tokens[i]!;
    if (token.control && typeOf(token.control) !== 'hidden') break;
    if (/\p{L}/u.test(token.text) && !taken.has(token)) texts.push(token);
  }
  return texts;
}

function cellAbove({ cell }: Token, { tokens, taken }: Layout): Token | undefined {
  if (!cell?.above) return undefined;
  const above = tokens.filter((token) => token.cell?.row === cell.above);
  return above.some(({ control }) => control)
    ? undefined
    : above.find((token) => token.cell!.column === cell.column && !taken.has(token));
}

function around(unit: Unit, layout: Layout): Candidate[] {
  const [first, last] = [layout.tokens[unit.first]!, layout.tokens[unit.last]!];
  const compound = unit.members.length > 1;
  const before = textsFrom(unit.first, -1, layout).filter(({ text }) => !compound || !FILLER.test(text));
  const [after] = textsFrom(unit.last, 1, layout);
  const isLeft = ({ line, cell }: Token): boolean =>
    line === first.line || (cell !== undefined && cell.row === first.cell?.row && cell.column < first.cell.column);
  return [
    ...before
      .slice(0, 2)
      .flatMap((token, i) => fromLayout(token, (isLeft(token) ? PREFERENCE.left : PREFERENCE.above) - i * 0.2)),
    ...fromLayout(cellAbove(first, layout), PREFERENCE.cellAbove),
    ...fromLayout(after, after?.line === last.line ? PREFERENCE.right : PREFERENCE.below),
  ];
}

function own({ members }: Unit): Candidate[] {
  const { control, tied, widget, choices = [], name } = members[0]!;
  const { placeholder, title, id = '', 'aria-label': aria } = control.attribs;
  const [opening] = choices;
  const ticked = widget === 'radio' || widget === 'checkbox';
  const prompt = widget === 'menu' && opening && (opening.value === '' || isPrompt(opening.label)) ? opening.label : '';
  const texts: [string | undefined, number][] = [
    [ticked && choices.length === 1 ? opening!.label : tied, PREFERENCE.tied],
    [ticked ? undefined : aria, PREFERENCE.aria],
    [ticked ? undefined : placeholder || title || (widget === 'box' ? promptOf(control) : ''), PREFERENCE.inside],
    [
      prompt.replace(/^\W*((please|select|choose|any|all|an?|one|your|no preference|none)\b\W*)*|[\s-]{1,20}$/gi, ''),
      PREFERENCE.inside,
    ],
  ];
  const telling = texts.filter(([text]) => text && /\p{L}/u.test(text) && (members.length === 1 || !FILLER.test(text)));
  return [
    ...telling.map(([text, preference]) => ({ label: cleaned(text!), preference })),
    { label: fieldName(name || id).slice(0, LONGEST_LABEL), preference: PREFERENCE.name },
  ];
}

/**
 * Each unit's readings, with the chosen one first. The strongest claims are settled first, and a text labels one unit.
 * A label that the markup ties to its control leaves no other reading.
 */
export function readingsOf(units: readonly Unit[], layout: Layout): Reading[][] {
  const candidates = units.map((unit) =>
    [...own(unit), ...around(unit, layout)].sort((a, b) => b.preference - a.preference),
  );
  const claims = candidates.flatMap((list, unit) => list.map((candidate) => ({ unit, candidate })));
  const chosen: Candidate[] = [];
  const used = new Set<Token>();
  for (const { unit, candidate } of claims.sort((a, b) => b.candidate.preference - a.candidate.preference)) {
    if (chosen[unit] || used.has(candidate.token!)) continue;
    chosen[unit] = candidate;
    if (candidate.token) used.add(candidate.token);
  }
  return chosen.map((best, unit) => {
    const others = best.preference >= PREFERENCE.aria ? [] : candidates[unit]!.filter((other) => other !== best);
    return [best, ...others].map(({ label, preference }) => ({ label, preference }));
  });
}
