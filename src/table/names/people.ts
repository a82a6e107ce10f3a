import { fold } from '../../text/fold.js';
import { FORM, SHORTENED } from '../trie/traits.js';
import { isGivenName, nicknamesOf } from './given-names.js';
import type { Synonym } from './synonyms.js';

const TITLE = /^(?:mrs?|ms|dr|prof|professor|sir|dame|rev)\.? (?=\S+ )/i;
const SUFFIX = /,? (?:jr|sr|ii|iii|iv|ph\.?d|m\.?d|esq)\.?$/i;
const QUOTED_NICKNAME = / ["“'(] ?(\p{L}+) ?["”')](?= )/u;
const PARTICLE = /^(?:van|von|der|den|de|del|della|di|da|dos|du|la|le|al|el|bin|ibn|ten|ter|mac|st\.?)$/i;
const NAME_WORD = /^\p{Lu}[\p{L}\p{M}'’.-]*$/u;
const INITIAL = /^\p{L}\.?$/u;
const MOST_GIVEN_NAMES = 4;

interface PersonName {
  given: string[];
  /** With its particles, as in "van Gogh". */
  surname: string;
  /** One that the name gives in quotes. */
  nickname?: string;
}

/** Parts a name that is written given names first, unless it has another shape, as "Henry V of England" does. */
export function parsePerson(name: string): PersonName | undefined {
  const nickname = QUOTED_NICKNAME.exec(name)?.[1];
  const bare = name.replace(QUOTED_NICKNAME, '').replace(TITLE, '').replace(SUFFIX, '');
  const words = bare.replace(/(?<=\p{Lu}\.)(?=\p{Lu})/gu, ' ').split(' ');
  let split = words.length - 1;
  if (!/^(\p{Ll}{1,3}['’-])?\p{Lu}[\p{L}\p{M}'’-]+$/u.test(words[split]!) || /^[IVX]+$/.test(words[split]!)) return;
  while (split > 1 && PARTICLE.test(words[split - 1]!)) split--;
  const given = words.slice(0, split);
  if (given.length === 0 || given.length > MOST_GIVEN_NAMES || !given.every((word) => NAME_WORD.test(word))) return;
  return { given, surname: words.slice(split).join(' '), nickname };
}

/** Whether a name's own words show it to be a person's. */
export function looksPersonal(name: string, { given, nickname }: PersonName): boolean {
  const isTelling = (word: string): boolean => INITIAL.test(word) || isGivenName(fold(word));
  return nickname !== undefined || given.some(isTelling) || TITLE.test(name);
}

const initialOf = (word: string): string => `${String.fromCodePoint(word.codePointAt(0)!)}.`;

export function initialForms({ given, surname }: PersonName): Synonym[] {
  const initials = given.map(initialOf);
  const forms = [{ text: `${initials.join(' ')} ${surname}`, traits: FORM.initials as number }];
  if (given.length > 1) forms.push({ text: `${initials[0]} ${surname}`, traits: FORM.initials | SHORTENED });
  return forms;
}

export function personSynonyms(person: PersonName): Synonym[] {
  const { given, surname, nickname } = person;
  const [first = '', ...middle] = given;
  const shortened = middle.length > 0 ? SHORTENED : 0;
  const form = (names: string[], traits: number): Synonym => ({ text: `${names.join(' ')} ${surname}`, traits });
  const synonyms = [form(given, FORM.variant)];
  if (nickname) synonyms.push(form([nickname], FORM.variant | shortened));
  if (middle.length > 0) synonyms.push(form([first, ...middle.map(initialOf)], FORM.variant));
  if (middle.length > 1) synonyms.push(form([first, initialOf(middle[0]!)], FORM.variant | SHORTENED));
  // "F. Scott Fitzgerald" goes by his middle name.
  const spoken = given.find((word) => !INITIAL.test(word));
  if (spoken && middle.length > 0) synonyms.push(form([spoken], FORM.variant | SHORTENED));
  for (const other of nicknamesOf(fold(first))) {
    synonyms.push(form([other], FORM.nickname | shortened));
    if (middle.length > 0) synonyms.push(form([other, ...middle], FORM.nickname));
  }
  return [...synonyms, ...initialForms(person)];
}
