import { pathToFileURL } from 'node:url';

/** What a link leads to. Only articles are entities; files and categories leave no text. */
type LinkKind = 'article' | 'category' | 'file' | 'language' | 'other';

const KINDS_BY_KEY: Readonly<Record<number, LinkKind>> = { [-2]: 'file', 6: 'file', 14: 'category' };
/** Every wiki knows the English names, and Wikimedia's know their sister projects. */
const OTHER_PREFIXES =
  'talk user project wikipedia wp template help special portal w s q n b v m wikt wiktionary wikisource wikiquote wikibooks commons meta species doi';
const LANGUAGE_PREFIX = /^([a-z]{2,3}(-[a-z-]{1,12})?|simple)$/;

/** A copy that does not keep alive the large piece of the dump that it was cut from. */
function detached(text: string): string {
  return Buffer.from(text).toString();
}

/** One wiki's rules for titles and addresses, which a dump states before its pages. */
export class Site {
  capitalises = true;
  #articlePath: string;
  readonly #kinds = new Map<string, LinkKind>([
    ['category', 'category'],
    ['file', 'file'],
    ['image', 'file'],
    ['media', 'file'],
    ...OTHER_PREFIXES.split(' ').map((prefix): [string, LinkKind] => [prefix, 'other']),
  ]);

  constructor(dump: string) {
    this.#articlePath = `${pathToFileURL(dump).href}#`;
  }

  /** Such as `https://en.wikipedia.org/wiki/Main_Page`, or `https://example.org/index.php?title=Main_Page`. */
  setMainPage(url: string): void {
    const end = Math.max(url.lastIndexOf('/'), url.lastIndexOf('=')) + 1;
    if (/^https?:\/\/[^/]+\//.test(url)) this.#articlePath = url.slice(0, end);
  }

  addNamespace(name: string, key: number): void {
    if (name !== '') this.#kinds.set(name.toLowerCase(), KINDS_BY_KEY[key] ?? 'other');
  }

  kindOf(target: string): LinkKind {
    const colon = target.indexOf(':');
    if (colon < 0) return 'article';
    const prefix = target.slice(0, colon).replaceAll('_', ' ').trim();
    return this.#kinds.get(prefix.toLowerCase()) ?? (LANGUAGE_PREFIX.test(prefix) ? 'language' : 'article');
  }

  /** The title that a link's target means: `steve_Jobs#Career` is `Steve Jobs`. */
  title(target: string): string {
    const [page = ''] = target.split('#', 1);
    const title = page.replace(/[\s_]+/g, ' ').trim();
    const [first = ''] = title;
    const capital = first.toUpperCase();
    // ß has no capital of one letter, and stays.
    return detached(this.capitalises && capital.length === first.length ? capital + title.slice(first.length) : title);
  }

  url(title: string): string {
    const path = encodeURIComponent(title.replaceAll(' ', '_'));
    return this.#articlePath + path.replace(/%(2F|3A|2C|3B|40|24)/g, decodeURIComponent);
  }
}
