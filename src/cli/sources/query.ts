import type { ClientOptions } from '../../config/options/client.js';
import { loadSettings } from '../../config/settings.js';
import { sum } from '../../model/collections.js';
import type { Report } from '../../model/report.js';
import type { Web } from '../../model/session.js';
import { type Part, partsForConditions, providersOf } from '../../sources/provider.js';
import { parseConditions } from '../../sources/query/conditions.js';
import { readRepository } from '../../sources/repository/file.js';
import { domainNamed } from '../../sources/repository/lookup.js';
import { EXIT } from '../exit.js';
import type { Format } from '../flags.js';
import { printReport } from '../jobs/print.js';
import { withClient } from '../run.js';

const DEEPEST = 1000;

/** How each source fared, for a script to read. */
function outcomes(parts: readonly Part[], { queries }: Report<unknown>): object[] {
  return parts.map(({ id, providers, unexpressed }) => {
    const own = queries.filter((query) => providers.some(({ name }) => name === query.provider));
    const { status = 'skipped' } = own.find((query) => query.status === 'failed') ?? own[0] ?? {};
    return { id, status, count: sum(own.map(({ count }) => count)), unexpressed };
  });
}

export async function runQuery(
  name: string,
  written: readonly string[],
  options: ClientOptions,
  format: Format,
): Promise<void> {
  const settings = await loadSettings(options);
  const domain = domainNamed(await readRepository(settings.client.sources), name);
  const conditions = parseConditions(written, domain);
  let web: Web;
  const parts = partsForConditions(name, domain, conditions, () => web);
  const defaults = settings.forJob('search');
  // Asking for more results means turning more pages.
  const depth = options.depth ?? Math.min(DEEPEST, Math.max(defaults.depth, defaults.limit));
  const report = await withClient(
    { ...options, providers: providersOf(name, parts), strategy: 'parallel' },
    (client) => {
      web = client.web;
      return client.search(written.join(' '), { depth });
    },
  );
  if (!report.complete) process.exitCode = EXIT.partial;
  report.warnings.unshift(...parts.flatMap(({ warnings }) => warnings));
  printReport('search', Object.assign(report, { sources: outcomes(parts, report) }), format);
}
