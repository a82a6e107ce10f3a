import type { Capabilities, HttpProvider, ProviderResult } from '../../model/provider.js';
import type { QueryTerm } from '../../model/query.js';
import { endingIn } from '../http/endpoint.js';
import { checkStatus, fault } from '../http/faults.js';
import { fromHtml } from '../http/markup.js';
import { at, jsonOf, resultsOf, textAt } from '../http/reply.js';
import { HOUR, httpProvider, requiredKey, SELF_HOSTED, type Service } from '../http/service.js';
import { urlAt, urlEncoded } from '../http/template.js';

// One's own index changes more often than the web's top results do.
const capabilities: Capabilities = {
  ...SELF_HOSTED,
  pageSize: 100,
  depth: 10_000,
  operators: ['phrase', 'or'],
  filters: [],
  rate: 20,
  cacheSeconds: HOUR,
};

const USUAL_TEXT_FIELDS = ['text', 'body', 'content'];
const SNIPPET_CHARS = 300;

/** `multi_match` has no syntax, so the text goes as it is. Of more than two loose words, most must be found. */
function clauseOf({ text, exact, alternatives = [] }: QueryTerm, fields: string[]): object {
  const how = exact ? { type: 'phrase' } : { type: 'cross_fields', minimum_should_match: '2<70%' };
  // A term that is all stop words or punctuation must not empty the results.
  const should = [text, ...alternatives].map((query) => ({
    multi_match: { query, fields, ...how, lenient: true, zero_terms_query: 'all' },
  }));
  return should.length === 1 ? should[0]! : { bool: { should } };
}

export function elasticsearch(service: Service): HttpProvider {
  const { url = 'url', title = 'title', text, snippet } = service.settings.fields ?? {};
  const textFields = text ? [text] : USUAL_TEXT_FIELDS;
  const snippetFields = snippet ? [snippet] : textFields;
  const fields = [...new Set([`${title}^2`, ...textFields, ...snippetFields])];
  const highlight = {
    fields: Object.fromEntries(snippetFields.map((field) => [field, {}])),
    encoder: 'html',
    fragment_size: SNIPPET_CHARS / 2,
    number_of_fragments: 2,
  };
  const resultOf = (hit: unknown): ProviderResult => {
    const source = at(hit, '_source');
    const [index, id] = [textAt(hit, '_index'), textAt(hit, '_id')];
    const passages = fromHtml(textAt(at(hit, 'highlight'), ...snippetFields));
    return {
      url: urlAt(source, url) || (id && `/${urlEncoded(index)}/_doc/${urlEncoded(id)}`),
      title: textAt(source, title),
      snippet: passages || textAt(source, ...snippetFields).slice(0, SNIPPET_CHARS),
      text: textAt(source, ...textFields),
    };
  };
  return httpProvider(service, {
    capabilities,
    request: ({ query, count, offset }) => ({
      url: endingIn(service.endpoint.url, '_search'),
      method: 'POST',
      ...(service.key &&
        !service.endpoint.headers.authorization && { headers: { authorization: `ApiKey ${requiredKey(service)}` } }),
      body: JSON.stringify({
        query: { bool: { must: query.terms.map((term) => clauseOf(term, fields)) } },
        from: offset,
        size: count,
        highlight,
      }),
    }),
    parse: (reply, { count }) => {
      const body = jsonOf(reply);
      const { status } = reply;
      const said = textAt(body, 'error.root_cause.0.reason', 'error.reason', 'error');
      if (/result window is too large/i.test(said)) throw fault(service, 'query_rejected', { status, said });
      if (status === 401 || status === 403) {
        const fix = `Put a user name and password in its URL, or set ${service.keyVariable}.`;
        throw fault(service, 'bad_key', { status, said, fix });
      }
      checkStatus(service, reply, said);
      const results = resultsOf(service, at(body, 'hits.hits'), resultOf);
      const lost = Number(at(body, '_shards.failed')) > 0 && 'some shards failed';
      const degraded = at(body, 'timed_out') === true ? 'the search timed out' : lost;
      if (degraded && results.length === 0) throw fault(service, 'provider_failed', { said: degraded });
      return { results, more: results.length >= count, ...(degraded && { degraded }) };
    },
  });
}
