import type { Report } from '../../model/report.js';
import type { SearchResult } from '../../model/results.js';

/** The six parts of Python's `urlparse`. */
function parsedUrl(url: string): string[] {
  const [, scheme = '', host = '', path = '', query = '', fragment = ''] =
    /^(?:([^:/?#]+):)?(?:\/\/([^/?#]*))?([^?#]*)(?:\?([^#]*))?(?:#(.*))?/s.exec(url) ?? [];
  return [scheme, host, path, '', query, fragment];
}

/** Each provider that failed, with the reason. A partial answer that none of them explains is still owned up to. */
function unresponsive({ complete, stopped, queries, warnings }: Report<SearchResult>): string[][] {
  const reasonFor = (name: string): string =>
    warnings.find(({ message }) => message.includes(name))?.message ?? 'failed';
  const failed = queries
    .filter(({ status }) => status === 'failed')
    .map(({ provider }) => [provider, reasonFor(provider)]);
  if (!complete && failed.length === 0) failed.push(['entrawl', warnings.map(({ message }) => message).join(' ')]);
  return stopped === 'budget' ? [...failed, ['entrawl', 'stopped at the budget']] : failed;
}

/** A report as SearXNG's JSON, in which each provider is an engine. */
export function searxngReply(query: string, report: Report<SearchResult>): object {
  return {
    query,
    number_of_results: report.results.length,
    results: report.results.map(({ url, title, snippet, score, providers }, i) => ({
      url,
      title,
      content: snippet,
      engine: providers[0],
      engines: providers,
      positions: [i + 1],
      score,
      category: 'general',
      template: 'default.html',
      parsed_url: parsedUrl(url),
    })),
    answers: [],
    corrections: [],
    infoboxes: [],
    suggestions: [],
    unresponsive_engines: unresponsive(report),
  };
}
