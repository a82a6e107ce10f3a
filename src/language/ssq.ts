// The syntax of Li, Li and Yu, "Structured Querying of Annotation-Rich Web Text with Shallow Semantics", Query 1.
import { quoted } from '../text/escape.js';
import { didYouMean } from '../text/suggest.js';
import { type Reader, WORD } from './reader.js';
import type { Predicate, StructuredQuery, Variable } from './tree.js';

interface Name {
  text: string;
  at: number;
}

const COMMA = /,/y;
const RESERVED = /^(?:select|from|where|and|limit)$/i;

function listOf<Item>(reader: Reader, item: () => Item): Item[] {
  const items = [item()];
  while (reader.take(COMMA)) items.push(item());
  return items;
}

function readName(reader: Reader, what = 'a variable such as x'): Name {
  const { at } = reader;
  if (RESERVED.test(reader.peek(WORD) ?? '')) reader.unexpected(what);
  return { text: reader.expect(WORD, what), at };
}

function readVariable(reader: Reader): [Variable, Name] {
  reader.take(/#/y);
  const { at } = reader;
  const type = reader.takePhrase() ?? readName(reader, 'a type such as PERSON').text;
  const name = readName(reader, `a variable after the type, as in ${quoted(`${type} x`)}`);
  return [{ name: name.text, type, at }, name];
}

const sameName = (a: string, b: string): boolean => a.toLowerCase() === b.toLowerCase();

function placesOf(reader: Reader, names: readonly Name[], variables: readonly Variable[]): number[] {
  return names.map(({ text, at }, i) => {
    if (names.findIndex((other) => sameName(other.text, text)) < i) reader.fail(`${quoted(text)} is listed twice.`, at);
    const place = variables.findIndex(({ name }) => sameName(name, text));
    if (place >= 0) return place;
    const declared = variables.map(({ name }) => name);
    return reader.fail(`FROM declares no variable ${quoted(text)}.${didYouMean(text, declared)}`, at);
  });
}

function readPredicate(reader: Reader, declared: readonly Variable[]): Predicate {
  const { at } = reader;
  const names = listOf(reader, () => readName(reader));
  const variables = placesOf(reader, names, declared);
  reader.expect(/:/y, 'a colon, as in x:["phrase"]');
  reader.expect(/\[/y, 'phrases in square brackets, as in x:["phrase"]');
  const phrases = [reader.takePhrase() ?? reader.unexpected('a phrase in quotes')];
  for (reader.take(COMMA); !reader.take(/\]/y); reader.take(COMMA)) {
    phrases.push(reader.takePhrase() ?? reader.unexpected('a phrase in quotes or "]"'));
  }
  return { text: reader.source.slice(at, reader.end), variables, phrases };
}

/** Reads what follows SELECT. */
export function readSsq(reader: Reader): StructuredQuery {
  reader.takeKeyword('DISTINCT');
  const names = reader.take(/\*/y) ? undefined : listOf(reader, () => readName(reader));
  if (!reader.takeKeyword('FROM')) reader.unexpected('a comma or FROM');
  const declarations = listOf(reader, () => readVariable(reader));
  const variables = declarations.map(([variable]) => variable);
  const declared = declarations.map(([, name]) => name);
  const all = placesOf(reader, declared, variables);
  const selected = names ? placesOf(reader, names, variables) : all;
  if (!reader.takeKeyword('WHERE')) reader.unexpected('a comma or WHERE');
  const predicates = [readPredicate(reader, variables)];
  while (reader.takeKeyword('AND')) predicates.push(readPredicate(reader, variables));
  const ending = reader.finish('AND, LIMIT');
  const free = variables.find((_, i) => !predicates.some((predicate) => predicate.variables.includes(i)));
  if (free) reader.fail(`no predicate uses ${quoted(free.name)}. Add one, such as ${free.name}:["phrase"].`, free.at);
  return { source: reader.source, variables, predicates, selected, ...ending };
}
