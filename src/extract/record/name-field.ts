import { EntrawlError } from '../../model/errors.js';
import type { Warning } from '../../model/report.js';
import { quoted } from '../../text/escape.js';
import { didYouMean } from '../../text/suggest.js';
import { terms } from '../../text/tokens.js';

interface Field {
  path: string;
  text: string;
}

interface Naming {
  name: string;
  /** The fields that the name was read from. */
  paths: string[];
}

const GIVEN = /^(name )?(first|given|fore) ?name$|^name (first|given)$/;
const FAMILY = /^(name )?(last|family|sur) ?name$|^name (last|family)$/;
/** Headings that end in "name" and seldom name the row's own entity. */
const OTHER_NAME = /^(first|given|middle|last|family|file|user|host|domain|contact|street|city|state|country) name$/;

/** `Company Name`, `company_name` and `companyName` have the same words. */
export function keyWords(key: string): string[] {
  return terms(key.replace(/(\p{Ll})(\p{Lu})/gu, '$1 $2'));
}

function naming(...fields: (Field | undefined)[]): Naming | undefined {
  if (!fields.every((field) => field !== undefined)) return undefined;
  return { name: fields.map(({ text }) => text).join(' '), paths: fields.map(({ path }) => path) };
}

/** A first and a last name, or else the one heading that ends in "name". */
function guess(fields: readonly Field[]): Naming | undefined {
  const headed = fields.map((field) => ({ ...field, heading: keyWords(field.path).join(' ') }));
  const whole = headed.filter(
    ({ path, heading }) => !path.includes('.') && heading.endsWith(' name') && !OTHER_NAME.test(heading),
  );
  const person = naming(...[GIVEN, FAMILY].map((part) => headed.find(({ heading }) => part.test(heading))));
  return person ?? (whole.length === 1 ? naming(whole[0]) : undefined);
}

const pathsOf = (fields: readonly Field[]): string[] => [...new Set(fields.map(({ path }) => path))];

function inventory(paths: readonly string[]): string {
  const listed = paths.slice(0, 8).map((path) => quoted(path, 30));
  return paths.length > 0 ? ` It has ${listed.join(', ')}${paths.length > 8 ? ' and more' : ''}.` : '';
}

function blankName(fields: readonly Field[], path = 'name'): EntrawlError {
  const message = `The record has no name: its ${quoted(path)} is blank. Fill it in, or choose a field with --name-field.`;
  return new EntrawlError('invalid_input', message + inventory(pathsOf(fields)));
}

function noName(fields: readonly Field[], wanted: string | undefined): EntrawlError {
  const paths = pathsOf(fields);
  const has = inventory(paths);
  const message =
    wanted === undefined
      ? `The record has no name. Give it a "name" or "title", or name the field with --name-field.${has}`
      : `The record has no name in ${quoted(wanted)}. Check --name-field.${didYouMean(wanted, paths) || has}`;
  return new EntrawlError('invalid_input', message);
}

/** The field asked for, else `name`, else `title`, in any letter case; else a guess from the headings. */
export function findName(all: readonly Field[], wanted?: string): Naming & { warnings: Warning[] } {
  const fields = all.filter(({ text }) => terms(text.slice(0, 1000)).length > 0);
  const spelledAs = (path: string) => (field: Field) => field.path.trim().toLowerCase() === path.trim().toLowerCase();
  const at = (path: string): Naming | undefined =>
    naming(fields.find((field) => field.path === path) ?? fields.find(spelledAs(path)));
  // A row whose name cell is blank must not be searched by its job title.
  const usual = (): Naming | undefined => at('name') ?? (all.some(spelledAs('name')) ? undefined : at('title'));
  if (wanted !== undefined) {
    const asked = at(wanted);
    if (asked) return { ...asked, warnings: [] };
    if (all.some(spelledAs(wanted))) throw blankName(fields, wanted);
  }
  const standard = usual();
  const isBlank = !standard && all.some(spelledAs('name'));
  const found = standard ?? (wanted === undefined && !isBlank ? guess(fields) : undefined);
  if (!found) throw isBlank && wanted === undefined ? blankName(fields) : noName(fields, wanted);
  if (standard && wanted === undefined) return { ...found, warnings: [] };
  const from = found.paths.map((path) => quoted(path)).join(' and ');
  const message = `The record has no ${quoted(wanted ?? 'name')}, so its name was read from ${from}. Choose with --name-field.`;
  return { ...found, warnings: [{ code: 'name_guessed', message }] };
}
