import type { ReverseOptions } from '../../config/options/reverse.js';
import { keyPhrases } from '../../extract/key-phrases.js';
import { shortName } from '../../extract/record/names.js';
import type { Attribute, Profile } from '../../extract/record/profile.js';
import { stems } from '../../text/stem.js';
import { terms } from '../../text/tokens.js';
import { hostOf } from '../../text/url-key.js';

/** What is sent beside the name. An alias is sent in its place. */
export interface Keyword {
  text: string;
  /** The attribute that it came from; none for a phrase from a page, or the name cut short. */
  attribute?: string;
  source: 'alias' | 'value' | 'key' | 'phrase' | 'page';
  /** Whether it is a number, a date or an address, which an engine matches only in the record's own spelling. */
  literal?: boolean;
}

const PHRASES_OF_A_VALUE = 5;
const PHRASES_OF_A_RECORD = 20;
const PHRASE_TEXT = 20_000;

function phrasesOf(
  { path, text }: Attribute,
  name: ReadonlySet<string>,
  count: number,
): (Keyword & { score: number })[] {
  return keyPhrases(text.slice(0, PHRASE_TEXT), count, name).map(({ text: phrase, score }) => ({
    text: phrase,
    attribute: path,
    source: 'phrase',
    score,
  }));
}

/** Pages spell a URL's host and a date's year alike, however they spell the rest. */
function searchable({ text, kind }: Attribute): string {
  if (kind === 'url') return hostOf(text.includes('://') ? text : `http://${text}`);
  return kind === 'date' ? /\d{4}/.exec(text)![0] : text;
}

function fromValue(attribute: Attribute, name: ReadonlySet<string>): Keyword[] {
  const { path, text, kind } = attribute;
  const own = stems(text.slice(0, PHRASE_TEXT));
  if (kind === 'alias') return [{ text, attribute: path, source: 'alias' }];
  if (kind === 'id' || own.every((stem) => name.has(stem))) return [];
  const repeatsName = kind === 'words' && own.length > name.size + 2 && [...name].every((stem) => own.includes(stem));
  if (kind === 'prose' || repeatsName) return phrasesOf(attribute, name, PHRASES_OF_A_VALUE);
  return [
    { text: searchable(attribute), attribute: path, source: 'value', literal: kind !== 'words' && kind !== 'url' },
  ];
}

/** The paper's keyword sources (section 5.2), in record order and without repeats. */
export function keywordsOf({ name, attributes, keys }: Profile, source: ReverseOptions['keywords']): Keyword[] {
  const nameStems = new Set(stems(name));
  const short: Keyword[] = shortName(name) === name ? [] : [{ text: shortName(name), source: 'alias' }];
  const values = (): Keyword[] => [...short, ...attributes.flatMap((attribute) => fromValue(attribute, nameStems))];
  const ofKeys = keys.map(({ path, text }): Keyword => ({ text, attribute: path, source: 'key' }));
  const phrases = (): Keyword[] => {
    const all = attributes
      .filter(({ kind }) => kind === 'words' || kind === 'prose')
      .flatMap((attribute) => phrasesOf(attribute, nameStems, PHRASES_OF_A_RECORD));
    const best = new Set(all.toSorted((a, b) => b.score - a.score).slice(0, PHRASES_OF_A_RECORD));
    return all.filter((phrase) => best.has(phrase));
  };
  const sources = { values, phrases, keys: () => ofKeys, both: () => [...values(), ...ofKeys] };
  const seen = new Set<string>();
  return sources[source ?? 'values']().filter(({ text }) => seen.size < seen.add(terms(text).join(' ')).size);
}
