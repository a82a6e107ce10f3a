import type { Filters } from '../../model/query.js';
import { hostOf } from '../../text/url-key.js';
import type { Channel } from './channel.js';

/** The filters among a call's options, spelled one way so that equal filters share a cache key. */
export function filtersOf({ language, country, freshness, includeDomains, excludeDomains }: Filters): Filters {
  return {
    ...(language && { language }),
    ...(country && { country }),
    ...(freshness && { freshness }),
    ...(includeDomains?.length && { includeDomains }),
    ...(excludeDomains?.length && { excludeDomains }),
  };
}

/** Whether a URL passes the domain filters. A domain takes in its subdomains. */
export function domainTest({ includeDomains = [], excludeDomains = [] }: Filters): (url: string) => boolean {
  if (includeDomains.length + excludeDomains.length === 0) return () => true;
  const bare = (url: string): string => hostOf(url).replace(/^\.|\.$/g, '');
  const hosts = (domains: string[]): string[] => domains.map((domain) => `.${bare(`http://${domain}`)}`);
  const [included, excluded] = [hosts(includeDomains), hosts(excludeDomains)];
  return (url) => {
    const host = `.${bare(url)}`;
    const covers = (domain: string): boolean => host.endsWith(domain);
    return (included.length === 0 || included.some(covers)) && !excluded.some(covers);
  };
}

/** Says what becomes of the filters that the provider lacks. */
export function filterWarnings({ provider, capabilities }: Channel, filters: Filters): string[] {
  const lacks = (name: keyof Filters): boolean => name in filters && !capabilities.filters.includes(name);
  const ignored = (['language', 'country', 'freshness'] as const).filter(lacks).join(' or ');
  const sifted = lacks('includeDomains') || lacks('excludeDomains');
  return [
    ...(ignored ? [`${provider.name} cannot filter by ${ignored}, so its results are not narrowed that way.`] : []),
    ...(sifted
      ? [`${provider.name} cannot filter by domain, so its results are sifted afterwards. For more, raise --depth.`]
      : []),
  ];
}
