import type { OpenClient } from '../../client/client.js';
import { type ClientOptions, JOBS } from '../../config/options/client.js';
import { loadSettings } from '../../config/settings.js';
import { sourceName } from '../../files/source.js';
import { EntrawlError } from '../../model/errors.js';

/** What a worker is told about a crawl. It never holds a key or a password. */
export interface Brief {
  options: ClientOptions;
  /** The settings that were left out for holding one, which each worker must have itself. */
  withheld: string[];
}

function holdsSecret(name: string, value: unknown, { providers, settings }: OpenClient): boolean {
  if (name === 'table') {
    const sources = [settings.client.table ?? []].flat().map((one) => (typeof one === 'string' ? one : one.source));
    return sources.some((source) => sourceName(source) !== source && /:[^/]*@|password=/i.test(source));
  }
  const text = JSON.stringify(value);
  return providers.some(({ secrets = [] }) => secrets.some((secret) => secret && text.includes(secret)));
}

export function briefOf(client: OpenClient): Brief {
  const { config, cache, cacheMegabytes, record, ...shared } = client.settings.client;
  if (shared.providers?.some((provider) => typeof provider !== 'string')) {
    throw new EntrawlError('invalid_option', 'A provider object cannot be sent to workers. With queue, give names.');
  }
  if (record !== undefined) throw new EntrawlError('invalid_option', '--record does not go with --queue. Drop one.');
  // Only an open provider can tell what in its settings is secret, so those of the others stay here.
  const used = client.providers.flatMap(({ name }) => [name, name.split(':', 1)[0]]);
  const described = Object.entries(shared.providerSettings ?? {}).filter(([name]) => used.includes(name));
  shared.providerSettings = Object.fromEntries(described);
  const withheld = (['providers', 'providerSettings', 'table'] as const).filter(
    (name) => shared[name] !== undefined && holdsSecret(name, shared[name], client),
  );
  for (const name of withheld) delete shared[name];
  const byJob = JOBS.map((job) => [job, { ...client.settings.forJob(job), dryRun: false }]);
  return { options: { ...shared, ...Object.fromEntries(byJob), ...(cache === false && { cache }) }, withheld };
}

/** The crawl decides all that changes results. The worker adds its secrets and its cache. */
export async function workerOptions(brief: Brief, own: ClientOptions, queue: string): Promise<ClientOptions> {
  const { client } = await loadSettings(own);
  const secret = brief.withheld.map((name) => {
    const value: unknown = client[name as keyof typeof client];
    if (Object.keys(value ?? {}).length > 0) return [name, value];
    const message = `The crawl's "${name}" holds a secret, which is not sent to workers. Put it in each worker's config file.`;
    throw new EntrawlError('invalid_config', message);
  });
  const { cache = queue } = own;
  return { config: false, cache, ...brief.options, ...Object.fromEntries(secret) };
}
