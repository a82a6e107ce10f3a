import { BOOLEAN, choice, either, integer, number, type Shape, type SpecsOf, TEXT } from '../spec.js';

export type JsonTemplate = string | number | boolean | JsonTemplate[] | { [name: string]: JsonTemplate };

/** A JSON search API. `url`, `headers` and `body` may hold placeholders such as `{query}` and `{key}`. */
export interface ApiDescription {
  url: string;
  headers?: Record<string, string>;
  /** Makes the request a POST of this JSON. */
  body?: Record<string, JsonTemplate>;
  /** The path of the list of results, such as `data.items`; `.` is the reply itself. */
  results: string;
  /** The path of the number of results in all. Where it is 0, the list may be absent. */
  total?: string;
  /** The path of an error's message, where a reply has one. */
  error?: string;
  /** Most results in one call; 10 by default. */
  pageSize?: number;
  /** Most results for one query. */
  depth?: number;
  maxQueryChars?: number;
  /** Whether it reads `"a phrase"` and `(a OR b)`. */
  operators?: ('phrase' | 'or')[];
}

/** Where a result's parts are, as paths such as `meta.title`. */
interface ResultFields {
  /** A path, or a template of paths such as `https://example.org/items/{id}`. */
  url?: string;
  title?: string;
  snippet?: string;
  /** The page's whole text, which saves fetching it. */
  text?: string;
}

/** Settings for one provider, in place of its own. */
export interface ProviderSettings {
  /** Its share of the vote when results are fused; 1 by default. */
  weight?: number;
  /** US dollars a call. */
  price?: number;
  /** Requests a second; 0 is no limit. */
  rate?: number;
  /** Requests at once. */
  concurrency?: number;
  /** How long a reply may be kept; 0 is never. */
  cacheSeconds?: number;
  /** Where a hosted API's requests go instead, such as a gateway. */
  endpoint?: string;
  /** Makes this name a provider. */
  api?: ApiDescription;
  /** For a JSON API or Elasticsearch. */
  fields?: ResultFields;
}

const HTTP_URL: Shape = { kind: 'text', pattern: '^https?://', expected: 'an http or https URL' };

function json(levels: number): Shape {
  const plain = [TEXT, number(Number.MIN_SAFE_INTEGER), BOOLEAN];
  if (levels === 0) return either(...plain);
  const of = json(levels - 1);
  return either(...plain, { kind: 'list', of }, { kind: 'map', of });
}

const API_DESCRIPTION: SpecsOf<ApiDescription> = {
  url: { shape: HTTP_URL, description: 'a URL template, such as https://example.org/search?q={query}&key={key}' },
  headers: { shape: { kind: 'map', of: TEXT }, description: 'header templates' },
  body: { shape: { kind: 'map', of: json(3) }, description: 'makes the request a POST of this JSON template' },
  results: { shape: TEXT, description: 'the path of the list of results; "." is the reply itself' },
  total: { shape: TEXT, description: 'the path of the number of results in all' },
  error: { shape: TEXT, description: "the path of an error's message" },
  pageSize: { shape: integer(1), description: 'most results in one call' },
  depth: { shape: integer(1), description: 'most results for one query' },
  maxQueryChars: { shape: integer(1), description: 'the longest query that it takes' },
  operators: { shape: { kind: 'list', of: choice('phrase', 'or') }, description: 'the query syntax that it reads' },
};

const RESULT_FIELDS: SpecsOf<ResultFields> = {
  url: { shape: TEXT, description: "the path of a result's URL, or a template of paths" },
  title: { shape: TEXT, description: 'the path of its title' },
  snippet: { shape: TEXT, description: 'the path of its snippet' },
  text: { shape: TEXT, description: "the path of the page's whole text" },
};

export const PROVIDER_SETTINGS: SpecsOf<ProviderSettings> = {
  weight: { shape: number(0), description: 'its share of the vote when results are fused' },
  price: { shape: number(0), description: 'US dollars a call' },
  rate: { shape: number(0), description: 'requests a second; 0 is no limit' },
  concurrency: { shape: integer(1), description: 'requests at once' },
  cacheSeconds: { shape: number(0), description: 'how long a reply may be kept; 0 is never' },
  endpoint: { shape: HTTP_URL, description: "where a hosted API's requests go instead, such as a gateway" },
  api: {
    shape: { kind: 'object', fields: API_DESCRIPTION, required: ['url', 'results'] },
    description: 'describes a JSON API, and makes this name a provider',
  },
  fields: {
    shape: { kind: 'object', fields: RESULT_FIELDS },
    description: "where a result's parts are, for a JSON API or Elasticsearch",
  },
};
