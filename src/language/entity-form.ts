// The syntax of Cheng, Yan and Chang's EntityRank: ow(amazon customer service #phone).
import { quoted } from '../text/escape.js';
import { terms } from '../text/tokens.js';
import { type Reader, WORD } from './reader.js';
import type { Predicate, StructuredQuery, Variable } from './tree.js';

/** In words, for `ow` and `uw` without a size: a heading and a few lines under it. */
const DEFAULT_WINDOW = 50;

const BARE_WORD = /[^\s()#"“”„«»,][^\s()"“”„«»,]*/y;

interface Items {
  variables: Variable[];
  phrases: string[];
  variablesBefore: number[];
}

function readOperator(reader: Reader): { ordered: boolean; window?: number } {
  const { at } = reader;
  const written = reader.take(/[a-z]+\d*(?=\s*\()/iy) ?? 'doc';
  const [, name, size] = /^(ow|uw|doc(?=$))(\d*)$/.exec(written.toLowerCase()) ?? [];
  if (!name) reader.fail(`${quoted(written)} is not a pattern. Use ow, uw or doc, or a window such as ow20.`, at);
  if (size && Number(size) === 0) reader.fail('a window must hold at least one word.', at);
  return { ordered: name === 'ow', ...(name !== 'doc' && { window: size ? Number(size) : DEFAULT_WINDOW }) };
}

function readVariable(reader: Reader, place: number): Variable {
  const { at } = reader;
  const type = reader.takePhrase() ?? reader.expect(WORD, 'a type after "#", as in #phone');
  const variable = { name: `#${place + 1}`, type, at };
  if (!reader.take(/=/y)) return variable;
  return { ...variable, value: reader.takePhrase() ?? reader.expect(BARE_WORD, 'a value in quotes after "="') };
}

function readItems(reader: Reader): Items {
  const items: Items = { variables: [], phrases: [], variablesBefore: [] };
  while (!reader.take(/\)/y)) {
    if (reader.take(/#/y)) items.variables.push(readVariable(reader, items.variables.length));
    else if (!reader.take(/,/y)) {
      const phrase = reader.takePhrase() ?? reader.expect(BARE_WORD, 'a keyword, a #type or ")"');
      // A lone "&" or dash between keywords is not one itself.
      if (terms(phrase).length === 0) continue;
      items.phrases.push(phrase);
      items.variablesBefore.push(items.variables.length);
    }
  }
  return items;
}

export function readEntityForm(reader: Reader): StructuredQuery {
  const { source, at } = reader;
  const { ordered, window } = readOperator(reader);
  reader.expect(/\(/y, 'SELECT, or a pattern such as ow(customer service #phone)');
  const { variables, phrases, variablesBefore } = readItems(reader);
  if (variables.length === 0) reader.fail('name a type to look for, such as #phone.', reader.end - 1);
  const selected = variables.map((_, i) => i);
  const predicate: Predicate = {
    text: source.slice(at, reader.end),
    variables: selected,
    phrases,
    context: 'document',
    ...(window && { window }),
    ...(ordered && { variablesBefore }),
  };
  return { source, variables, predicates: [predicate], selected, ...reader.finish('LIMIT') };
}
