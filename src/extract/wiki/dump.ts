import { openBytes } from '../../files/bytes.js';
import { type DecodeOptions, textOf } from '../../files/decode.js';
import type { Stream } from '../../files/streams.js';
import { readXml, type XmlReader } from '../../files/xml.js';
import { throwIfAborted } from '../../model/errors.js';
import { Site } from './site.js';

/** An article or a redirect, at its last revision. */
export interface WikiPage {
  site: Site;
  title: string;
  wikitext: string;
  redirect?: string;
}

/** Dumps from before 2011 mark a redirect only in its text. */
const REDIRECT = /^\s{0,9}#redirect[\s:]{0,9}\[\[([^\]|]{1,300})/i;

class DumpReader implements XmlReader<WikiPage> {
  readonly #site: Site;
  #page: Partial<Record<'title' | 'ns' | 'text' | 'redirect', string>> = {};
  #namespaceKey = '';

  constructor(site: Site) {
    this.#site = site;
  }

  open(name: string, attributes: Readonly<Record<string, string | undefined>>): void {
    if (name === 'page') this.#page = {};
    else if (name === 'redirect') this.#page.redirect = attributes.title;
    else if (name === 'namespace') this.#namespaceKey = attributes.key ?? '';
  }

  close(name: string, text: string): WikiPage | undefined {
    if (name === 'title' || name === 'ns' || name === 'text') this.#page[name] = text;
    else if (name === 'base') this.#site.setMainPage(text);
    else if (name === 'case') this.#site.capitalises = text === 'first-letter';
    else if (name === 'namespace') this.#site.addNamespace(text, Number(this.#namespaceKey));
    return name === 'page' ? this.#article() : undefined;
  }

  #article(): WikiPage | undefined {
    const site = this.#site;
    const { title = '', ns, text = '', redirect = REDIRECT.exec(text)?.[1] } = this.#page;
    const isArticle = ns === undefined ? site.kindOf(title) === 'article' : ns === '0';
    if (title === '' || !isArticle) return undefined;
    return { site, title: site.title(title), wikitext: text, redirect: redirect && site.title(redirect) };
  }
}

/** Streams the main namespace of a MediaWiki XML export. */
export async function* wikiPages(path: string, options: DecodeOptions & { signal?: AbortSignal }): Stream<WikiPage> {
  const bytes = await openBytes(path);
  try {
    for await (const pages of readXml(textOf(bytes, options), bytes.file, new DumpReader(new Site(path)))) {
      throwIfAborted(options.signal);
      yield* pages;
    }
  } finally {
    await bytes.close();
  }
}
