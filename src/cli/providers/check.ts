import type { ClientOptions } from '../../config/options/client.js';
import { loadSettings } from '../../config/settings.js';
import { asEntrawlError, EntrawlError } from '../../model/errors.js';
import { entryNamed, kindOf } from '../../providers/registry.js';
import { EXIT, exitCodeOf } from '../exit.js';
import type { Format } from '../flags.js';
import { printRows } from '../output.js';
import { withClient } from '../run.js';
import { dollars } from '../terminal.js';

type Check = { provider: string } & ({ results: number; cost: number; warnings: string } | { error: EntrawlError });

/** One call, which neither the cache nor a retry may answer for. */
const ONE_CALL = { depth: 10, pages: 0, maxCalls: 1, refresh: true, offline: false, dryRun: false };
const WORDS = 'history';

async function check(name: string, options: ClientOptions): Promise<Check> {
  // Only an opened provider's name is known to hold no password.
  let provider = kindOf(name);
  try {
    return await withClient({ ...options, providers: [name] }, async (client) => {
      provider = client.providers[0]!.name;
      const { results, usage, warnings } = await client.search(WORDS, ONE_CALL);
      return {
        provider,
        results: results.length,
        cost: usage.cost,
        warnings: warnings.map(({ message }) => message).join(' '),
      };
    });
  } catch (thrown) {
    const error = asEntrawlError(thrown);
    if (error.code === 'aborted') throw error;
    return { provider, error };
  }
}

function rowOf(outcome: Check, format: Format): Record<string, unknown> {
  const { provider } = outcome;
  if ('error' in outcome) return { provider, status: outcome.error.code, message: outcome.error.message };
  const { results, cost, warnings } = outcome;
  return { provider, status: 'ok', results, cost: format === 'table' ? dollars(cost) : cost, message: warnings };
}

export async function checkProviders(options: ClientOptions, format: Format): Promise<void> {
  const { providers = [], providerSettings = {} } = (await loadSettings(options)).client;
  const names = [...new Set(providers as string[])];
  if (names.length === 0) {
    throw new EntrawlError(
      'invalid_option',
      'Name the providers to check, as in "entrawl providers --check wikipedia".',
    );
  }
  // A mistyped name is refused before anything is spent.
  for (const name of names) entryNamed(name, providerSettings);
  const checks: Check[] = [];
  for (const name of names) checks.push(await check(name, options));
  printRows(
    format,
    checks.map((outcome) => rowOf(outcome, format)),
    ['provider', 'status', 'results', 'cost', 'message'],
  );
  const errors = checks.flatMap((outcome) => ('error' in outcome ? [outcome.error] : []));
  if (errors.length === checks.length) process.exitCode = exitCodeOf(...errors);
  else if (errors.length > 0) process.exitCode = EXIT.partial;
}
