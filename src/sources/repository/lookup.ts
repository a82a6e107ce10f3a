import { EntrawlError } from '../../model/errors.js';
import { quoted } from '../../text/escape.js';
import { didYouMean } from '../../text/suggest.js';
import { siteOf } from '../site.js';
import type { Domain, Repository, Source } from './types.js';

function unknown(what: string, name: string, names: readonly string[]): EntrawlError {
  const message = `There is no ${what} ${quoted(name)}.${didYouMean(name, names)} "entrawl sources list" shows them all.`;
  return new EntrawlError('not_found', message);
}

export function allSources(repository: Repository): Source[] {
  return [...repository.values()].flatMap(({ sources }) => sources);
}

export function domainNamed(repository: Repository, name: string): Domain {
  const domain = repository.get(name);
  if (!domain) throw unknown('domain', name, [...repository.keys()]);
  return domain;
}

export function sourceNamed(repository: Repository, name: string): Source {
  const sources = allSources(repository);
  const source = sources.find(({ id }) => id === name);
  if (!source)
    throw unknown(
      'source',
      name,
      sources.map(({ id }) => id),
    );
  return source;
}

/** Why the source may not be asked until the user enables it; undefined when it may. */
export function holdOn({ enabled, page, robotsDisallow, form }: Source): string | undefined {
  if (enabled !== undefined) return enabled ? undefined : 'it is disabled';
  if (siteOf(form.action) !== siteOf(page)) return `it sends to another site, ${new URL(form.action).host}`;
  if (form.method === 'POST') return 'it posts';
  return robotsDisallow ? 'robots.txt disallows its results' : undefined;
}

export function holdNotice(id: string, reason: string): string {
  return `${id} is not asked, since ${reason}. To allow it, run "entrawl sources enable ${id}".`;
}
