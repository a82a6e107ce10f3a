import type { Filters } from '../../model/query.js';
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
