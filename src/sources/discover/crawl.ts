import { decodePage, encodingOf } from '../../extract/page/charset.js';
import { unreadable } from '../../extract/page/limits.js';
import { EntrawlError, throwIfAborted } from '../../model/errors.js';
import type { Warning } from '../../model/report.js';
import type { Web, WebOptions, WebReply } from '../../model/session.js';
import { parseForms } from '../forms/parse.js';
import { type ScannedPage, scanPage } from '../forms/tokens.js';
import { textOf } from '../html.js';
import { requestFor } from '../query/request.js';
import { acts, siteOf } from '../site.js';
import { distinct, type Find, MOST_FINDS } from './finds.js';
import { Frontier } from './frontier.js';
import { describedForm, descriptionLinks } from './opensearch.js';

const MOST_DESCRIPTIONS = 2;

export interface Crawled {
  finds: Find[];
  /** Requests made, failed ones included. */
  pages: number;
  warnings: Warning[];
}

interface CrawlOptions extends Pick<WebOptions, 'signal' | 'trustedOrigin'> {
  pages: number;
  onPage(url: string): void;
}

/** A browser sends a form in the encoding of its page. */
async function charsetOf({ bytes, contentType = '' }: WebReply): Promise<string | undefined> {
  const encoding = await encodingOf(Buffer.from(bytes), contentType);
  return /^utf/i.test(encoding) ? undefined : encoding;
}

function checked(reply: WebReply): WebReply {
  if (reply.status >= 300) throw unreadable(reply.url, `the site answered with HTTP ${reply.status}`);
  return reply;
}

/** A shallow crawl of one site. It follows links, and submits nothing. */
class SiteCrawl {
  private readonly web: Web;
  private readonly options: CrawlOptions;
  private readonly access: WebOptions;
  private readonly forms: Find[] = [];
  /** By the description's URL. */
  private readonly described = new Map<string, Find | undefined>();
  private readonly warnings: Warning[] = [];
  private pages = 0;

  constructor(web: Web, options: CrawlOptions) {
    this.web = web;
    this.options = options;
    this.access = { signal: options.signal, trustedOrigin: options.trustedOrigin };
  }

  async run(start: URL): Promise<Crawled> {
    // The first page may redirect anywhere, and where it ends is the site.
    const home = checked(await this.get(start));
    const site = siteOf(home.url);
    const frontier = new Frontier(site);
    frontier.add(await this.read(home), 0);
    for (let lead = frontier.next(); lead && this.pages < this.options.pages; lead = frontier.next()) {
      const { url, depth } = lead;
      await this.tolerating(url, async (reply) => frontier.add(await this.read(reply), depth));
    }
    const finds = distinct([...this.forms, ...[...this.described.values()].flatMap((find) => find ?? [])]);
    if (finds.length === MOST_FINDS) {
      const message = `Only the first ${MOST_FINDS} search forms of ${site} are kept. To add another, discover its own page.`;
      this.warnings.push({ code: 'forms_limited', message });
    }
    for (const find of finds) if (siteOf(find.form.action) === site) await this.checkRobots(find);
    return { finds, pages: this.pages, warnings: this.warnings };
  }

  private get(url: URL, follows?: WebOptions['follows']): Promise<WebReply> {
    this.pages++;
    this.options.onPage(url.href);
    return this.web.get({ url: url.href }, { ...this.access, follows });
  }

  /** Past the first page, one that cannot be had is a warning, and one that is missing, forbidden or elsewhere is passed over. */
  private async tolerating(url: URL, use: (reply: WebReply) => Promise<void>): Promise<void> {
    try {
      if (!(await this.web.robotsAllow(url.href, this.access))) return;
      const reply = await this.get(url, (to) => siteOf(to) === siteOf(url) && !acts(to));
      if (reply.status !== 404) await use(checked(reply));
    } catch (error) {
      throwIfAborted(this.options.signal);
      if (!(error instanceof EntrawlError)) throw error;
      if (error.code !== 'page_refused') this.warnings.push({ code: 'page_unreadable', message: error.message });
    }
  }

  private async read(reply: WebReply): Promise<ScannedPage> {
    const isHtml = /html|^$/i.test(reply.contentType ?? '');
    const page = scanPage(isHtml ? await decodePage(reply.bytes, reply.contentType) : '', new URL(reply.url));
    const title = page.elements.find(({ name }) => name === 'title');
    const where = { page: reply.url, title: title ? textOf(title) : '', trustedOrigin: this.options.trustedOrigin };
    // A form without an action or without names is a script's, and cannot be sent.
    const usable = parseForms(page).filter(
      ({ search, action, attributes }) => search && action && attributes.some(({ field }) => field),
    );
    const charset = await charsetOf(reply);
    this.forms.push(...usable.map((form) => ({ ...where, form, charset })));
    for (const url of descriptionLinks(page)) {
      const wanted =
        !this.described.has(url.href) && this.described.size < MOST_DESCRIPTIONS && siteOf(url) === siteOf(page.url);
      if (!wanted || this.pages >= this.options.pages) continue;
      this.described.set(url.href, undefined);
      await this.tolerating(url, async ({ bytes, contentType }) => {
        const described = describedForm(await decodePage(bytes, contentType), url);
        this.described.set(url.href, described && { ...where, ...described });
      });
    }
    return page;
  }

  /** Asks about the address that a search would have, without requesting it. */
  private async checkRobots(find: Find): Promise<void> {
    const boxes = find.form.attributes.filter(({ type }) => type === 'keywords' || type === 'text').slice(0, 1);
    const { url } = await requestFor(find.form, new Map(boxes.map(({ field }) => [field, 'a'])));
    if (!(await this.web.robotsAllow(url, this.access))) find.robotsDisallow = true;
  }
}

/** Rejects when the first page cannot be read. */
export function crawlSite(start: URL, web: Web, options: CrawlOptions): Promise<Crawled> {
  return new SiteCrawl(web, options).run(start);
}
