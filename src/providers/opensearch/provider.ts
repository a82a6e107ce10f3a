import { asEntrawlError, EntrawlError } from '../../model/errors.js';
import type { Capabilities, HttpProvider } from '../../model/provider.js';
import type { Watch } from '../../model/report.js';
import { checkStatus, garbled } from '../http/faults.js';
import { renderQuery } from '../http/render.js';
import { plainResult, resultsOf } from '../http/reply.js';
import { httpProvider, SELF_HOSTED, type Service } from '../http/service.js';
import type { ProviderContext } from '../registry.js';
import { parseFeed } from './feed.js';
import { knownTemplate } from './known-template.js';
import { hasPages, searchUrl, type Template } from './template.js';

const capabilities: Capabilities = {
  ...SELF_HOSTED,
  pageSize: 50,
  depth: 1000,
  operators: ['phrase'],
  filters: ['language'],
};

const NO_LANGUAGE = 'takes no language, so --language was ignored.';

/** The URL is a description document's, or a feed's template itself. */
export function opensearch(service: Service, context: ProviderContext): HttpProvider {
  const { name, endpoint } = service;
  let template: Template | undefined;
  let failure = new EntrawlError('provider_setup', `${name} has not read its description yet.`);
  let reading: Promise<void> | undefined;
  if (endpoint.url.includes('{searchTerms}')) template = { url: endpoint.url, indexOffset: 1, pageOffset: 1 };

  const provider = httpProvider(service, {
    capabilities,
    request: (call) => {
      if (!template) throw failure;
      return {
        url: searchUrl(template, renderQuery(call.query, capabilities), call),
        headers: { accept: 'application/rss+xml, application/atom+xml, application/xml, text/xml' },
      };
    },
    parse: (reply, { offset, filters }) => {
      const feed = parseFeed(reply.body);
      // An error may come as a feed whose one entry explains it.
      checkStatus(service, reply, feed?.items[0]?.snippet);
      if (!feed) throw garbled(service, 'a whole RSS or Atom feed');
      const results = resultsOf(service, feed.items, plainResult('url', 'snippet'));
      // A feed without a total is the last page.
      const more = results.length > 0 && offset + feed.items.length < (feed.total ?? 0) && hasPages(template!);
      const ignored = filters.language && !template?.url.includes('{language');
      return {
        results,
        more,
        ...(ignored && { warnings: [{ code: 'filter_ignored', message: `${name} ${NO_LANGUAGE}` }] }),
      };
    },
  });

  // A fault waits for the first request, so that the cache and the other providers can still answer.
  async function read(options: Watch & { offline?: boolean }): Promise<void> {
    try {
      template = await knownTemplate(service, context, options);
    } catch (error) {
      failure = asEntrawlError(error);
    }
    reading = undefined;
  }

  return {
    ...provider,
    prepare: async (options) => {
      if (!template) reading ??= read(options);
      await reading;
    },
  };
}
