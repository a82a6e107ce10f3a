import { sum } from '../../model/collections.js';
import { sidesOf } from '../repository/types.js';
import type { Condition } from './conditions.js';

const isLast = (name: string): boolean => /last|sur|family/.test(name);

/** "Jane Austen" or "Austen, Jane" over first and last name; "Tartu, Estonia" over two other parts. One word is a last name. */
function divided(value: string, names: readonly string[]): [string, string][] {
  const last = names.find(isLast);
  const pieces = value.split(',').map((piece) => piece.trim());
  if (names.length === 1) return [[names[0]!, value]];
  if (!last) return pieces.length === names.length ? names.map((name, i) => [name, pieces[i]!]) : [];
  const words = value.split(/\s+/);
  const [family, given] = pieces.length > 1 ? [pieces[0]!, pieces.slice(1).join(' ')] : [words.pop()!, words.join(' ')];
  return [[last, family], ...(given ? [[names.find((name) => name !== last)!, given] as [string, string]] : [])];
}

/** Counts add up, as adults and children do to passengers. Words are joined, with a last name last. */
function joined(conditions: readonly Condition[]): string {
  const values = conditions
    .toSorted((a, b) => Number(isLast(a.name)) - Number(isLast(b.name)))
    .map(({ value }) => value ?? '');
  return values.length > 1 && values.every((value) => /^\d+$/.test(value))
    ? String(sum(values.map(Number)))
    : values.join(' ');
}

function across(given: readonly Condition[], names: readonly string[]): Condition[] {
  const [first] = given;
  if (given.some(({ value }) => value === undefined))
    return given.length === 1 && names.length === 1 ? [{ ...first!, name: names[0]! }] : [];
  const written = given.map((condition) => condition.written).join(' ');
  return divided(joined(given), names).map(([name, value]) => ({ name, written, value, exact: first!.exact }));
}

/** The conditions in a form's own terms: those on attributes that it lacks move to the synonyms that it has. */
export function rephrased(
  conditions: readonly Condition[],
  synonyms: readonly string[],
  has: (name: string) => boolean,
): Condition[] {
  let result = [...conditions];
  for (const [from, to] of synonyms.map(sidesOf).flatMap((sides) => [sides, sides.toReversed()])) {
    const given = result.filter(({ name }) => from!.includes(name) && !has(name));
    const moved = given.length > 0 ? across(given, to!).filter(({ name }) => has(name)) : [];
    if (moved.length > 0) result = [...result.filter((condition) => !given.includes(condition)), ...moved];
  }
  return result;
}
