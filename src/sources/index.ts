import { checkedPage, checkSchemas } from './arguments.js';
import { parseForms } from './forms/parse.js';
import type { Form } from './forms/types.js';
import { clusters } from './schemas/cluster.js';
import { matching, withSynonyms } from './schemas/match.js';
import type { AttributeRef, Schema } from './schemas/types.js';

export type { Choice, Form, FormAttribute, FormInput, FormKind, Operator } from './forms/types.js';
export type { AttributeRef, Schema, SchemaAttribute } from './schemas/types.js';

/**
 * Reads each form of a page, in order, into [attribute; operator; value] templates. `url` is the page's own.
 *
 * @example
 * const [form] = extractForms('<form>Title: <input name="t"> <button>Search</button></form>', 'https://example.org/');
 * form.search; // true
 * form.attributes[0].label; // 'Title'
 */
export function extractForms(html: string, url: string): Form[] {
  return parseForms(checkedPage(html, url)).map(({ readings: _, ...form }) => form);
}

/**
 * Groups schemas by subject, with no count given. Every id is in one group; the largest group is first.
 *
 * @example
 * clusterSchemas([library, dealer, bookshop]); // [['library', 'bookshop'], ['dealer']]
 */
export function clusterSchemas(schemas: readonly Schema[]): string[][] {
  checkSchemas(schemas);
  return clusters(schemas).map((group) => group.map((index) => schemas[index]!.id));
}

/**
 * Groups the attributes that mean the same thing, among schemas of one subject. An attribute is in at most one group.
 * Members from one schema count together, as a first and a last name do for an author.
 *
 * @example
 * matchSchemas([library, bookshop]); // [[{ schema: 'library', attribute: 0 }, { schema: 'bookshop', attribute: 2 }]]
 */
export function matchSchemas(schemas: readonly Schema[]): AttributeRef[][] {
  checkSchemas(schemas);
  return withSynonyms(matching(schemas))
    .filter((group) => group.length > 1)
    .map((group) => group.map(({ schema, index }) => ({ schema: schemas[schema]!.id, attribute: index })));
}
