import type { Filters } from '../model/query.js';
import { hostOf } from './url-key.js';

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
