import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { writeWhole } from '../../files/write-whole.js';
import { EntrawlError } from '../../model/errors.js';
import { digest } from '../http/endpoint.js';
import { DAY, type Service } from '../http/service.js';
import type { ProviderContext } from '../registry.js';
import type { Template } from './template.js';

/** Part of the file's name, so that another release's file is never read or replaced. */
const VERSION = 1;

type Kept = Template & { fetchedAt: number };

function read(file: string): Kept | undefined {
  try {
    const kept = JSON.parse(readFileSync(file, 'utf8')) as Kept;
    return URL.canParse(kept.url) ? kept : undefined;
  } catch {
    return undefined;
  }
}

function keep(file: string, template: Template): void {
  try {
    writeWhole(file, JSON.stringify({ ...template, fetchedAt: Date.now() }));
  } catch {
    // The description is then fetched again next time.
  }
}

/** A description's template. It is kept for a day, so that a search which the cache answers sends nothing at all. */
export async function knownTemplate(
  service: Service,
  context: ProviderContext,
  { signal, offline }: { signal?: AbortSignal; offline?: boolean },
): Promise<Template> {
  const file = join(context.folder(), `opensearch-v${VERSION}-${digest(service.endpoint.identity)}.json`);
  const kept = read(file);
  if (kept && (offline || Date.now() - kept.fetchedAt < DAY * 1000)) return kept;
  if (offline) throw new EntrawlError('not_cached', `${service.name} has not been used before. Leave out --offline.`);
  const template = await (await import('./description.js')).fetchTemplate(service, context.web, signal);
  // A server may copy the key that it was asked with into its template.
  if (!service.endpoint.secrets.some((secret) => template.url.includes(secret))) keep(file, template);
  return template;
}
