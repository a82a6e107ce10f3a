import type { Entity } from '../../model/table.js';
import { FORM } from '../trie/traits.js';
import { companySynonyms } from './companies.js';
import { type Kind, kindOf } from './kinds.js';
import { initialForms, parsePerson, personSynonyms } from './people.js';
import { commaParts, respellings, withoutQualifier } from './spellings.js';

export interface Synonym {
  text: string;
  traits: number;
}

interface Sorted {
  kind: Kind;
  /** The name as running text would have it: without a qualifier, and a person's given names first. */
  spoken: string;
}

export function sortRow(row: Pick<Entity, 'name' | 'types' | 'row'>): Sorted {
  const name = withoutQualifier(/\s\s|[^\S ]/.test(row.name) ? row.name.replace(/\s+/g, ' ') : row.name);
  const parts = commaParts(name);
  if (parts) {
    const spoken = `${parts.tail} ${parts.head}`;
    const kind = kindOf(spoken, row);
    if (kind === 'person' || /^(the|an?)$/i.test(parts.tail)) return { kind, spoken };
  }
  return { kind: kindOf(name, row), spoken: name };
}

const variant = (text: string): Synonym => ({ text, traits: FORM.variant });

function ofKind(name: string, kind: Kind): Synonym[] {
  if (kind === 'organization') return companySynonyms(name);
  if (kind === 'product') return [];
  const parts = commaParts(name);
  // Without a type, "Tusk, Jarek" may be a person and "Paris, Texas" a place.
  if (parts) return (kind === 'other' ? [parts.head] : [`${parts.tail} ${parts.head}`, parts.head]).map(variant);
  const person = kind === 'other' ? undefined : parsePerson(name);
  if (!person) return [];
  if (kind === 'person') return personSynonyms(person);
  return person.given.length === 1 ? initialForms(person) : [];
}

/** The generated synonyms of a spoken name: the federation paper's approximate match, section 3.1. */
export function synonymsOf(name: string, kind: Kind): Synonym[] {
  const own = ofKind(name, kind);
  const bare = kind === 'organization' ? own.at(-1)!.text : name;
  return [...own, ...respellings(name).map(variant), ...(bare === name ? [] : respellings(bare).map(variant))];
}
