import type { Form, FormAttribute } from '../forms/types.js';

/** The attribute that takes any words, and the domain of the forms that have little else. */
export const KEYWORDS = 'keywords';

/** `name` is its name in the domain's unified interface: attributes with one name mean the same. */
export type SourceAttribute = { name: string } & Omit<FormAttribute, 'field' | 'values'>;

/** All that it takes to fill and send a form. */
export interface SourceForm extends Pick<Form, 'action' | 'method' | 'defaults'> {
  /** Left out for UTF-8. */
  charset?: string;
  /** For a feed: the field that takes the number of a page or of its first result, and where that starts. */
  paging?: { field: string; counts: 'pages' | 'results'; first: number };
  attributes: SourceAttribute[];
}

export interface Source {
  id: string;
  /** The user's word. Without it, a source is used unless something holds it back. */
  enabled?: boolean;
  /** Where the form was found. */
  page: string;
  robotsDisallow?: boolean;
  /** The user named this origin, so it may be on a private address. */
  trustedOrigin?: string;
  /** Digests by which a later discovery knows the form again, and knows whether it was edited. */
  discovered?: { key: string; form: string };
  form: SourceForm;
}

export interface Domain {
  /** Such as `author = first_name + last_name`. */
  synonyms?: string[];
  sources: Source[];
}

/** The domains, by name. */
export type Repository = Map<string, Domain>;

/** The two sides of a synonym. */
export function sidesOf(synonym: string): string[][] {
  return synonym.split('=').map((side) => side.split('+').map((name) => name.trim()));
}
