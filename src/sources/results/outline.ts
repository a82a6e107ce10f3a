import { type Element, isTag, isText, type ParentNode } from 'domhandler';
import { GAPS, LINE, laidOut } from '../../extract/page/layout.js';
import { breaksLine, holdsText, isHidden, markupWords } from '../html.js';

const LONGEST_LINE = 200;
const LANDMARK = /^(nav|aside|noscript|button|label)$/;
const FURNITURE =
  /\b(nav|navbar|navigation|menu|sidebar|breadcrumbs?|footer|masthead|banner|contentinfo|complementary|pagination|pager|facets?|tabs|related|popular|featured|recommended|recommendations|suggestions|sponsored)\b/;
/** As in "has-sidebar": the element is around the furniture, and is not part of it. */
const LAYOUT = /\b(has|with|no|layout)\b/;
const CONTENT = /\b(results|main)\b/;

/** Where an element's text lies in the outline's, and the line that it starts on. */
export interface Span {
  start: number;
  end: number;
  line: number;
  /** It is in a menu, a sidebar or the like, by its own or an ancestor's name. */
  aside: boolean;
}

/** A page's visible text in one string, without its navigation, so that any element's text is a slice. */
export class Outline {
  /** In document order. */
  readonly spans = new Map<Element, Span>();
  private text = '';
  private line = 0;

  constructor(root: ParentNode) {
    this.walk(root, false, false);
  }

  slice(start: number, end: number): string {
    return laidOut(this.text.slice(Math.max(0, start), end));
  }

  /** The text before a place, on its line. */
  lineBefore(place: number): string {
    const before = this.text.slice(Math.max(0, place - LONGEST_LINE), place);
    return laidOut(before.slice(before.lastIndexOf(LINE) + 1));
  }

  get length(): number {
    return this.text.length;
  }

  private walk({ children }: ParentNode, aside: boolean, inRecord: boolean): void {
    for (const node of children) {
      if (isText(node)) this.text += node.data.replace(/[\s\p{Cc}]+/gu, ' ');
      if (!isTag(node) || !holdsText(node) || isHidden(node)) continue;
      // A header or a footer is the page's own, unless it is an article's or an item's.
      if (LANDMARK.test(node.name) || (!inRecord && /^(header|footer)$/.test(node.name))) continue;
      const words = /^(html|body)$/.test(node.name) ? '' : markupWords(node);
      const own = (FURNITURE.test(words) && !LAYOUT.test(words)) || (aside && !CONTENT.test(`${node.name} ${words}`));
      this.visit(node, own, inRecord || /^(article|li|section|main)$/.test(node.name) || /\bresult\b/.test(words));
    }
  }

  private visit(element: Element, aside: boolean, inRecord: boolean): void {
    const breaks = Number(breaksLine(element));
    const gap = breaks || /^t[dh]$/.test(element.name) ? LINE : GAPS.has(element.name) ? ' ' : '';
    this.text += gap;
    this.line += breaks;
    const span = { start: this.text.length, end: 0, line: this.line, aside };
    this.spans.set(element, span);
    this.walk(element, aside, inRecord);
    // The mark gives even an empty element, such as a linked picture, a place of its own.
    this.text += gap || '\u200b';
    span.end = this.text.length;
    this.line += breaks;
  }
}
