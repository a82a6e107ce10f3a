import type { Stream } from '../../files/streams.js';
import { groupBy } from '../../model/collections.js';
import type { CorpusDocument } from '../../model/page.js';
import type { DocumentOptions } from '../documents.js';
import { type WikiPage, wikiPages } from './dump.js';
import { categoryTyper } from './types.js';
import { categoriesIn, readWikitext } from './wikitext.js';

const MAX_REDIRECTS = 5;
const DISAMBIGUATION = /\{\{\s?(disambiguation|disambig|dab|hndis|geodis)\s?[|}]|__DISAMBIG__/i;

/** A page that only lists namesakes is about nothing. */
function isArticle({ redirect, wikitext }: WikiPage): boolean {
  return redirect === undefined && !DISAMBIGUATION.test(wikitext);
}

/** `Mercury (planet)` is called Mercury. */
function nameOf(title: string): string {
  return title.replace(/ \([^()]{1,100}\)$/, '');
}

function targetOf(title: string, redirects: ReadonlyMap<string, string>): string {
  let target = title;
  for (let hops = 0; hops < MAX_REDIRECTS && redirects.has(target); hops++) target = redirects.get(target)!;
  return target;
}

/** The first pass, since a link or a redirect can come long before its target. Returns the redirects. */
async function readTitles(path: string, options: DocumentOptions): Promise<Map<string, string>> {
  const typesFor = categoryTyper(options.categoryTypes);
  const redirects = new Map<string, string>();
  const articles = new Map<string, string[]>();
  for await (const page of wikiPages(path, options)) {
    if (page.redirect) redirects.set(page.title, page.redirect);
    else if (options.onEntity && isArticle(page))
      articles.set(page.title, typesFor(categoriesIn(page.wikitext, page.site)));
  }
  if (!options.onEntity) return redirects;

  const redirectsTo = groupBy(redirects.keys(), (title) => targetOf(title, redirects));
  for (const [id, types] of articles) {
    const name = nameOf(id);
    const aliases = new Set(redirectsTo.get(id)?.map(nameOf));
    aliases.delete(name);
    options.onEntity({ id, name, types, aliases: [...aliases], row: {} });
  }
  return redirects;
}

/** The articles of a MediaWiki dump, with links as mentions whose id is the target's title after redirects. */
export async function* wikiDocuments(path: string, options: DocumentOptions): Stream<CorpusDocument> {
  const redirects = await readTitles(path, options);
  // The first pass gave the warnings.
  for await (const page of wikiPages(path, { ...options, onWarning: () => {} })) {
    if (!isArticle(page)) continue;
    const { text, mentions } = readWikitext(page.wikitext, page.site);
    for (const mention of mentions) mention.id = targetOf(mention.id, redirects);
    yield { url: page.site.url(page.title), title: page.title, text, mentions };
  }
}
