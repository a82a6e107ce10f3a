import { httpUrl } from '../fetch/http/urls.js';
import { isObject, sum } from '../model/collections.js';
import { EntrawlError } from '../model/errors.js';
import { quoted } from '../text/escape.js';
import { type ScannedPage, scanPage } from './forms/tokens.js';
import { MOST_ATTRIBUTES, MOST_SCHEMAS, type Schema } from './schemas/types.js';

const invalid = (message: string): EntrawlError => new EntrawlError('invalid_input', message);

export function checkedPage(html: unknown, url: unknown): ScannedPage {
  if (typeof html !== 'string') throw invalid("html must be the page's text. Decode its bytes first.");
  const address = httpUrl(String(url));
  if (!address) throw invalid(`url must be the page's http or https address, not ${quoted(String(url))}.`);
  try {
    return scanPage(html, address);
  } catch (error) {
    throw error instanceof EntrawlError ? new EntrawlError('limit_exceeded', error.message) : error;
  }
}

function checkAttribute(attribute: unknown, path: string): void {
  if (!isObject(attribute) || typeof attribute.label !== 'string')
    throw invalid(`${path} needs a label, which may be "".`);
  if (typeof (attribute.field ?? '') !== 'string') throw invalid(`${path}.field must be text.`);
  const values = attribute.values ?? [];
  if (!Array.isArray(values) || values.some((value) => typeof value !== 'string')) {
    throw invalid(`${path}.values must be a list of texts.`);
  }
}

function checkCount(count: number, most: number, what: string): void {
  if (count <= most) return;
  const message = `There are ${count} ${what}, and at most ${most} are compared at once. Split them up.`;
  throw new EntrawlError('limit_exceeded', message);
}

export function checkSchemas(schemas: readonly Schema[]): void {
  if (!Array.isArray(schemas)) throw invalid('schemas must be a list of { id, attributes }.');
  checkCount(schemas.length, MOST_SCHEMAS, 'schemas');
  const ids = new Set<unknown>();
  for (const [i, schema] of (schemas as unknown[]).entries()) {
    if (!isObject(schema) || !/^(string|number)$/.test(typeof schema.id) || !Array.isArray(schema.attributes)) {
      throw invalid(`schemas[${i}] needs an id and a list of attributes.`);
    }
    if (ids.has(schema.id))
      throw invalid(`schemas[${i}] repeats the id ${quoted(String(schema.id))}. Give each its own.`);
    ids.add(schema.id);
    for (const [j, attribute] of schema.attributes.entries())
      checkAttribute(attribute, `schemas[${i}].attributes[${j}]`);
  }
  checkCount(sum(schemas.map(({ attributes }) => attributes.length)), MOST_ATTRIBUTES, 'attributes');
}
