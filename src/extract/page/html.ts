import { type AnyNode, type Element, isTag, isText } from 'domhandler';
import type { Anchor, Page } from '../../model/page.js';
import { BREAK, fieldText, GAPS, LINE, laidOut } from './layout.js';
import { resolveLinks } from './links.js';
import { $, parseHtml } from './parse.js';

const NOT_TEXT = new Set('script style template svg option textarea iframe noembed rt rp annotation'.split(' '));
const INDENTATION = /^[ \t\r\n]*$/;
const HEAD_TAGS = new Set(['title', 'meta', 'base']);
const HEADINGS = new Set(['h1', 'h2', 'h3', 'h4', 'h5', 'h6']);
const LINK_ATTRIBUTES: ReadonlyMap<string, string> = new Map([
  ['a', 'href'],
  ['area', 'href'],
  ['img', 'src'],
  ['frame', 'src'],
]);

function isHidden({ name, attribs: { hidden, style } }: Element): boolean {
  if (name === 'noscript' || (hidden !== undefined && hidden !== 'until-found')) return true;
  return style !== undefined && /display\s?:\s?none/i.test(style);
}

/** Gathers every field in one walk of the tree. */
class Walk {
  /** The text, with marks for its gaps. */
  readonly pieces: string[] = [];
  readonly headings: string[] = [];
  readonly anchors: Anchor[] = [];
  readonly head: Element[] = [];
  readonly #readsHidden: boolean;
  #length = 0;
  #lastGap = '';
  #inHeading = false;

  constructor(nodes: readonly AnyNode[], readsHidden: boolean) {
    this.#readsHidden = readsHidden;
    this.#nodes(nodes, false);
  }

  #add(text: string): void {
    this.pieces.push(text);
    this.#length += text.length;
  }

  /** Most of a page's pieces are indentation and nested blocks, which add nothing after a gap. */
  #text(text: string): void {
    if (this.#lastGap !== '' && INDENTATION.test(text)) return;
    this.#add(text);
    this.#lastGap = '';
  }

  #gap(gap: string): void {
    if (gap !== this.#lastGap) this.#add(gap);
    this.#lastGap = gap;
  }

  #nodes(nodes: readonly AnyNode[], preformatted: boolean): void {
    for (const node of nodes) {
      if (isText(node)) this.#text(preformatted ? node.data.replaceAll('\n', BREAK) : node.data);
      else if (isTag(node)) this.#element(node, preformatted);
    }
  }

  #element(element: Element, preformatted: boolean): void {
    const { name, prev } = element;
    if (HEAD_TAGS.has(name)) return void this.head.push(element);
    if (!this.#readsHidden && isHidden(element)) return;

    // Links side by side are a menu, which a style sheet spaces out.
    if (name === 'a' && prev && isTag(prev) && prev.name === 'a') this.#gap(LINE);
    if (name === 'br') this.#text(BREAK);

    const gap = GAPS.get(name);
    if (gap) this.#gap(gap);
    if (HEADINGS.has(name) && !this.#inHeading) this.#heading(element);
    else if (!NOT_TEXT.has(name)) this.#nodes(element.children, preformatted || name === 'pre');
    const attribute = LINK_ATTRIBUTES.get(name);
    const url = attribute && element.attribs[attribute];
    if (url) this.anchors.push({ url, offset: this.#length });
    if (gap) this.#gap(gap);
  }

  #heading(element: Element): void {
    const start = this.pieces.length;
    this.#inHeading = true;
    this.#nodes(element.children, false);
    this.#inHeading = false;
    // An unclosed heading runs on into the paragraphs after it.
    const [text] = laidOut(this.pieces.slice(start).join('')).split('\n\n', 1);
    if (text) this.headings.push(fieldText(text));
  }
}

export function readHtml(html: string, url: string): Page {
  const { children } = parseHtml(html, url)[0]!;
  let walk = new Walk(children, false);
  let body = laidOut(walk.pieces.join(''), walk.anchors);
  if (body === '') {
    // Some pages hide everything until a script has run.
    walk = new Walk(children, true);
    body = laidOut(walk.pieces.join(''), walk.anchors);
  }

  const head = $(walk.head);
  const metas = head.filter('meta[content]');
  const meta = (key: string): string =>
    fieldText(
      metas.filter((_, { attribs }) => (attribs.name ?? attribs.property)?.toLowerCase() === key).attr('content'),
    );
  return {
    url,
    title: fieldText(head.filter('title').first().text()) || meta('og:title'),
    description: meta('description') || meta('og:description'),
    keywords: meta('keywords'),
    headings: walk.headings,
    body,
    ...resolveLinks(walk.anchors, url, head.filter('base[href]').attr('href')),
  };
}
