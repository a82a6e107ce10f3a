import { type Cheerio, load } from 'cheerio/slim';
import type { Document } from 'domhandler';
import { DomHandler, Parser } from 'htmlparser2';
import { figure } from '../../text/figures.js';
import { MAX_DEPTH, MAX_TAGS, unreadable } from './limits.js';

/** Their content is not markup, so they cannot nest, and must hold it at any depth. */
const RAW_TEXT = new Set(['script', 'style', 'title', 'textarea']);

/** One for all pages: each `load` makes a class of its own, which costs as much as building a page's tree. */
export const $ = load('');

/** Leaves out comments and declarations, which nothing reads and a page may hold by the million. */
class Tree extends DomHandler {
  get depth(): number {
    return this.tagStack.length;
  }

  override oncomment(): void {}
  override oncommentend(): void {}
  override onprocessinginstruction(): void {}
}

/** cheerio's parser spends time on every open element at every tag; this one bounds both numbers. */
class BoundedParser extends Parser {
  readonly #tree: Tree;
  readonly #url: string;
  #tags = 0;
  #tooDeep = false;

  constructor(tree: Tree, url: string) {
    super(tree);
    this.#tree = tree;
    this.#url = url;
  }

  override onopentagname(start: number, end: number): void {
    this.#count();
    this.#tooDeep = this.#tree.depth > MAX_DEPTH;
    super.onopentagname(start, end);
  }

  override onclosetag(start: number, end: number): void {
    this.#count();
    this.#tooDeep = false;
    super.onclosetag(start, end);
  }

  protected override isVoidElement(name: string): boolean {
    return this.#tooDeep ? !RAW_TEXT.has(name) : super.isVoidElement(name);
  }

  #count(): void {
    if (++this.#tags > MAX_TAGS) throw unreadable(this.#url, `it has more than ${figure(MAX_TAGS)} tags`);
  }
}

/** Parses HTML from the web, in time linear in its length. Throws `page_unreadable`. */
export function parseHtml(html: string, url: string): Cheerio<Document> {
  const tree = new Tree();
  new BoundedParser(tree, url).end(html);
  return $(tree.root);
}
