import { isObject } from '../../model/collections.js';
import { EntrawlError } from '../../model/errors.js';
import type { Warning } from '../../model/report.js';
import { terms } from '../../text/tokens.js';
import { withoutFields } from './ignored.js';
import { findName, keyWords } from './name-field.js';
import { kindOf, type ValueKind } from './value-kinds.js';

const LIMITS = { depth: 32, values: 10_000, characters: 1_000_000, nameCharacters: 300, aliases: 50 };

/** Each value repeats its path, so what a path has beyond this length counts as text. */
const FREE_PATH_LENGTH = 100;
const LIST_BREAK = /[;|]/;

/** One value of a record. */
export interface Attribute {
  /** Keys joined by dots, without list indexes: `address.city`, `books`. */
  path: string;
  text: string;
  kind: ValueKind;
}

/** What a record says about its entity. */
export interface Profile {
  name: string;
  /** The field that the name came from. */
  namePath: string;
  aliases: string[];
  /** In record order, aliases first, without repeats or values that say nothing. */
  attributes: Attribute[];
  /** Every field's key as words, but for the name's. */
  keys: Attribute[];
  warnings: Warning[];
}

interface Leaf {
  keys: readonly string[];
  text: string;
}

function tooLarge(what: string): EntrawlError {
  return new EntrawlError('limit_exceeded', `The record ${what}. Keep only the fields that describe the entity.`);
}

function scalarText(value: unknown): string {
  if (value instanceof Date) return Number.isNaN(value.getTime()) ? '' : value.toISOString().slice(0, 10);
  return ['string', 'number', 'bigint'].includes(typeof value) ? String(value) : '';
}

function leavesOf(record: object): Leaf[] {
  const leaves: Leaf[] = [];
  let [values, characters] = [0, 0];
  const visit = (value: unknown, keys: readonly string[], depth: number): void => {
    if (depth > LIMITS.depth) throw tooLarge(`nests more than ${LIMITS.depth} levels deep, or contains itself`);
    const before = values;
    const text = scalarText(value);
    characters += text.length + (Array.isArray(value) ? 0 : Math.max(0, keys.join().length - FREE_PATH_LENGTH));
    if (characters > LIMITS.characters) throw tooLarge(`has more than ${LIMITS.characters} characters`);
    if (Array.isArray(value)) for (const item of value) visit(item, keys, depth + 1);
    else if (isObject(value) && !(value instanceof Date)) {
      for (const key of Object.keys(value)) visit(value[key], [...keys, key], depth + 1);
    } else leaves.push({ keys, text: text.replace(/\s+/g, ' ').trim() });
    // Each item of a cell's list is a value. A list or an object is one only if it holds none.
    if (values === before) values += text.split(LIST_BREAK, LIMITS.values + 1).length;
    if (values > LIMITS.values) throw tooLarge(`has more than ${LIMITS.values} values`);
  };
  visit(record, [], 0);
  return leaves;
}

/** A spreadsheet cell holds a list as `a; b` or `a | b`. */
function items(text: string): string[] {
  const parts = /^https?:\S+$/i.test(text) ? [text] : text.split(LIST_BREAK).map((part) => part.trim());
  return parts.filter((part) => terms(part).length > 0);
}

/** Without those that repeat an earlier one, or one of `known`, in all but case and punctuation. */
function distinct(attributes: Attribute[], known: string): Attribute[] {
  const seen = new Set([terms(known).join(' ')]);
  return attributes.filter(({ text }) => seen.size < seen.add(terms(text).join(' ')).size);
}

export function readProfile(record: unknown, nameField?: string, ignored: readonly string[] = []): Profile {
  if (!isObject(record)) {
    throw new EntrawlError('invalid_input', 'The record must be an object, such as {"name": "Ada Lovelace"}.');
  }
  const all = leavesOf(record).map(({ keys, text }) => ({ path: keys.join('.'), key: keys.at(-1)!, text }));
  const { name, paths, warnings } = findName(all, nameField);
  const leaves = withoutFields(all, ignored, warnings);
  if (name.length > LIMITS.nameCharacters) throw tooLarge(`has a name of over ${LIMITS.nameCharacters} characters`);
  const isAlias = ({ path }: { path: string }): boolean => /^alias(es)?$/i.test(path.trim());
  const otherNames = leaves.filter((leaf) => isAlias(leaf) || (paths.length === 1 && leaf.path === paths[0]));
  const aliases = distinct(
    otherNames
      .filter(({ text }) => text !== name)
      .flatMap(({ path, text }) => items(text).map((item) => ({ path, text: item, kind: 'alias' as const }))),
    name,
  ).filter(({ text }) => text.length <= LIMITS.nameCharacters && kindOf(text, []) !== undefined);
  if (aliases.length > LIMITS.aliases) throw tooLarge(`has more than ${LIMITS.aliases} aliases`);
  const rest = leaves.filter((leaf) => !isAlias(leaf) && !paths.includes(leaf.path));
  const values = rest.flatMap(({ path, key, text }) =>
    items(text).flatMap((item) => {
      const kind = kindOf(item, keyWords(key));
      return kind ? [{ path, text: item, kind }] : [];
    }),
  );
  const keys = rest.map(({ path, key }) => ({ path, text: keyWords(key).join(' '), kind: 'words' as const }));
  return {
    name,
    namePath: paths[0]!,
    aliases: aliases.map(({ text }) => text),
    attributes: distinct([...aliases, ...values], name),
    keys: distinct(keys, '').filter(({ text }) => !/^\d+$|\bid$/.test(text)),
    warnings,
  };
}
