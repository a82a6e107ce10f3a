import { setMaxListeners } from 'node:events';
import pLimit from 'p-limit';
import type { OpenClient } from '../../client/client.js';
import type { ClientOptions } from '../../config/options/client.js';
import { loadSettings } from '../../config/settings.js';
import { httpUrl } from '../../fetch/http/urls.js';
import { groupBy, sum } from '../../model/collections.js';
import { EntrawlError, throwIfAborted } from '../../model/errors.js';
import { type Crawled, crawlSite } from '../../sources/discover/crawl.js';
import { distinct } from '../../sources/discover/finds.js';
import { changeRepository, readRepositoryIfAny } from '../../sources/repository/file.js';
import { holdNotice, holdOn } from '../../sources/repository/lookup.js';
import { merge } from '../../sources/repository/merge.js';
import { siteOf } from '../../sources/site.js';
import { quoted } from '../../text/escape.js';
import { plural } from '../../text/figures.js';
import { EXIT } from '../exit.js';
import type { Format } from '../flags.js';
import type { StatusLine } from '../progress.js';
import { withClient } from '../run.js';
import { note, printWarnings } from '../terminal.js';
import { printSources } from './repository.js';

const PAGES_A_SITE = 30;
const SITES_AT_ONCE = 4;

/** Only an origin that the user named may be on a private address. */
interface Start {
  url: URL;
  trustedOrigin?: string;
}

function namedStart(text: string): Start {
  const url = httpUrl(/^[\w-]+(\.[\w-]+)*\.[a-z]{2,}(\/|$)/i.test(text) ? `https://${text}` : text);
  if (!url)
    throw new EntrawlError('invalid_input', `${quoted(text)} is not a web address. Write it as https://example.org.`);
  if (url.username || url.password) {
    throw new EntrawlError(
      'invalid_input',
      `The address of ${url.host} holds a login. Only forms that are open to all are used.`,
    );
  }
  return { url, trustedOrigin: url.origin };
}

/** The home page of each site in the results. */
async function startsAbout(words: string, client: OpenClient, named: readonly Start[]): Promise<Start[]> {
  const { results, warnings, complete } = await client.search(words);
  printWarnings(warnings);
  if (!complete) process.exitCode = EXIT.partial;
  const homes = results.flatMap(({ url }) => httpUrl(httpUrl(url)?.origin ?? '') ?? []);
  const unnamed = homes.filter((home) => !named.some(({ url }) => siteOf(url) === siteOf(home)));
  return [...groupBy(unnamed, siteOf).values()].map(([url]) => ({ url: url! }));
}

function crawlAll(
  starts: readonly Start[],
  pages: number,
  client: OpenClient,
  signal: AbortSignal,
  status: StatusLine,
): Promise<(Crawled | EntrawlError)[]> {
  // Every request in flight listens for Ctrl-C.
  setMaxListeners(0, signal);
  return pLimit(SITES_AT_ONCE).map(starts, async ({ url, trustedOrigin }) => {
    try {
      const crawled = await crawlSite(url, client.web, {
        pages,
        signal,
        trustedOrigin,
        onPage: (page) => status.show(page),
      });
      const message = `No search form was found in ${plural(crawled.pages, 'page')} of ${url.host}.`;
      if (crawled.finds.length === 0) crawled.warnings.push({ code: 'no_forms', message });
      return crawled;
    } catch (error) {
      throwIfAborted(signal);
      if (error instanceof EntrawlError) return error;
      throw error;
    }
  });
}

async function keep(crawls: readonly Crawled[], file: string, format: Format): Promise<void> {
  // Two starts on one site may come upon the same form.
  const finds = [
    ...groupBy(
      crawls.flatMap((crawl) => crawl.finds),
      ({ page }) => siteOf(page),
    ).values(),
  ].flatMap(distinct);
  const read = `${plural(sum(crawls.map(({ pages }) => pages)), 'page')} read`;
  if (finds.length === 0) {
    printSources(new Map(), format);
    note(`No search forms; ${read}`);
    return;
  }
  const { repository, sources, added, warnings } = await changeRepository(file, (current) => ({
    repository: current,
    ...merge(current, finds),
  }));
  printSources(repository, format, (source) => sources.includes(source));
  printWarnings(warnings);
  for (const source of sources) if (holdOn(source)) note(holdNotice(source.id, holdOn(source)!));
  note(`${plural(sources.length, 'search form')}, ${added.size} new, kept in ${file}; ${read}`);
}

export async function runDiscover(
  urls: readonly string[],
  about: string | undefined,
  options: ClientOptions,
  format: Format,
): Promise<void> {
  const named = [...new Set(urls)].map(namedStart);
  const { pages = PAGES_A_SITE } = options;
  const { client: settings } = await loadSettings(options);
  if (named.length === 0 && about === undefined)
    throw new EntrawlError('invalid_input', 'Name a site, or find some with --about "words".');
  if (pages === 0)
    throw new EntrawlError('invalid_option', '--pages must be at least 1, since forms are found on pages.');
  if (about !== undefined && !settings.providers?.length) {
    throw new EntrawlError(
      'invalid_option',
      '--about searches the web, so it needs --provider. "entrawl providers" lists them.',
    );
  }
  // A file that cannot be added to is refused before any site is troubled.
  await readRepositoryIfAny(settings.sources);
  const outcomes = await withClient(
    { ...options, ...(about === undefined && { providers: [] }) },
    async (client, { signal }, status) => {
      const found = about === undefined ? [] : await startsAbout(about, client, named);
      return crawlAll([...named, ...found], pages, client, signal, status);
    },
  );
  const failures = outcomes.filter((outcome) => outcome instanceof EntrawlError);
  const crawls = outcomes.filter((outcome): outcome is Crawled => !(outcome instanceof EntrawlError));
  if (failures.length > 0 && crawls.length === 0) {
    throw new EntrawlError(
      failures[0]!.code,
      `No site could be read. ${failures.map(({ message }) => message).join(' ')}`,
    );
  }
  printWarnings([...failures, ...crawls.flatMap(({ warnings }) => warnings)]);
  if (failures.length > 0) process.exitCode = EXIT.partial;
  await keep(crawls, settings.sources, format);
}
