import { type Element, isTag, isText, type ParentNode } from 'domhandler';
import { oneLine } from '../../extract/page/layout.js';
import { MAX_PAGE_LENGTH, unreadable } from '../../extract/page/limits.js';
import { parseHtml } from '../../extract/page/parse.js';
import { baseOf, breaksLine, elementsIn, holdsText } from '../html.js';

/** Past these, a form is read no further. No form for people comes near them. */
const MOST_TOKENS = 2000;
const LONGEST_TEXT = 500;
const END_MARK = 'data-end-of-form';
const CONTROLS = new Set(['input', 'select', 'textarea', 'button']);

/** A table cell. `row` is the `tr`, and `above` the one before it. */
export interface Cell {
  row: Element;
  above?: Element;
  column: number;
}

/** A run of text or a control, and where it stands. Lines stand in for the positions that a browser would compute. */
export interface Token {
  text: string;
  control?: Element;
  line: number;
  cell?: Cell;
  /** The `label` or `legend` that it is inside. */
  label?: Element;
}

export interface FormTokens {
  element: Element;
  tokens: Token[];
}

export interface ScannedPage {
  url: URL;
  base: URL;
  root: ParentNode;
  elements: Element[];
  byId: ReadonlyMap<string, Element>;
  forms: FormTokens[];
}

type Place = Pick<Token, 'cell' | 'label'>;

/** Deals a page's text and controls out to its forms. As in a browser, a form lasts until its end tag, whatever the nesting. */
class Scanner {
  readonly forms = new Map<Element, Token[]>();
  /** Controls that name their form in a `form` attribute. */
  readonly strays: Token[] = [];
  private tokens?: Token[];
  private line = 0;
  private text = '';

  walk(parent: ParentNode, place: Place): void {
    let [column, above]: [number, Element | undefined] = [0, undefined];
    for (const node of parent.children) {
      if (isText(node) && this.tokens && this.text.length < LONGEST_TEXT) this.text += node.data.replace(/\s+/g, ' ');
      if (!isTag(node)) continue;
      let inner = place;
      if (node.name === 'tr') {
        inner = { ...place, cell: { row: node, above, column: 0 } };
        above = node;
      } else if (/^t[dh]$/.test(node.name) && place.cell) {
        inner = { ...place, cell: { ...place.cell, column } };
        column += Number(node.attribs.colspan) || 1;
      } else if (node.name === 'label' || node.name === 'legend') inner = { ...place, label: node };
      this.visit(node, place, inner);
    }
  }

  flush(place: Place): void {
    const text = oneLine(this.text).slice(0, LONGEST_TEXT);
    this.text = '';
    if (text !== '') this.add({ text, line: this.line, ...place });
  }

  private visit(element: Element, outer: Place, inner: Place): void {
    const { name, attribs } = element;
    const breaks = breaksLine(element);
    const parts = breaks || inner !== outer || CONTROLS.has(name) || END_MARK in attribs;
    if (parts) this.flush(outer);
    if (breaks) this.line++;
    if (END_MARK in attribs) this.tokens = undefined;
    if (name === 'form') {
      this.tokens = [];
      this.forms.set(element, this.tokens);
    }
    if (CONTROLS.has(name)) {
      const token = { text: '', control: element, line: this.line, ...inner };
      if (attribs.form) this.strays.push(token);
      else this.add(token);
    }
    if (name === 'img' && attribs.alt && this.tokens) this.text += ` ${attribs.alt.slice(0, LONGEST_TEXT)} `;
    // An unclosed button or menu swallows what follows it, which may be the rest of the form.
    if (name === 'button' || name === 'select') this.rescue(element, inner);
    else if (holdsText(element)) this.walk(element, inner);
    if (parts) this.flush(inner);
    if (breaks) this.line++;
  }

  private rescue({ children }: Element, place: Place): void {
    for (const child of children) {
      if (!isTag(child)) continue;
      if (CONTROLS.has(child.name) || END_MARK in child.attribs) this.visit(child, place, place);
      else this.rescue(child, place);
    }
  }

  private add(token: Token): void {
    if (this.tokens && this.tokens.length < MOST_TOKENS) this.tokens.push(token);
  }
}

/** Parses a page and finds the tokens of its forms. Throws `page_unreadable`. */
export function scanPage(html: string, url: URL): ScannedPage {
  if (html.length > MAX_PAGE_LENGTH) throw unreadable(url.href, `it is longer than ${MAX_PAGE_LENGTH / 2 ** 20} MB`);
  // The parser drops an end tag whose element it has closed already, so each leaves a mark.
  const root = parseHtml(html.replace(/<\/form\s{0,20}>/gi, `<wbr ${END_MARK}>$&`), url.href)[0]!;
  const elements = elementsIn(root);
  const byId = new Map(elements.toReversed().map((element) => [element.attribs.id ?? '', element]));
  byId.delete('');
  const scanner = new Scanner();
  scanner.walk(root, {});
  scanner.flush({});
  for (const token of scanner.strays) {
    const tokens = scanner.forms.get(byId.get(token.control!.attribs.form!)!);
    if (!tokens || tokens.length >= MOST_TOKENS) continue;
    tokens.splice(tokens.findLastIndex(({ line }) => line <= token.line) + 1, 0, token);
  }
  const forms = [...scanner.forms].map(([element, tokens]) => ({ element, tokens }));
  return { url, base: baseOf(elements, url), root, elements, byId, forms };
}
