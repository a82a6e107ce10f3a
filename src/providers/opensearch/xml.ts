import { Parser } from 'htmlparser2';

export interface XmlElement {
  /** With its prefix, as written. */
  name: string;
  attributes: Record<string, string>;
  children: (XmlElement | string)[];
}

const DEEPEST = 100;
const MOST_ELEMENTS = 250_000;

/** The root element; undefined for what is not XML, is cut short or is past a limit. No entity is ever declared. */
export function parseXml(xml: string): XmlElement | undefined {
  const open: XmlElement[] = [{ name: '', attributes: {}, children: [] }];
  let root: XmlElement | undefined;
  let elements = 0;
  const parser: Parser = new Parser(
    {
      onopentag: (name, attributes) => {
        const element = { name, attributes, children: [] };
        open.at(-1)!.children.push(element);
        if (open.length > DEEPEST || ++elements > MOST_ELEMENTS) parser.pause();
        open.push(element);
      },
      ontext: (text) => open.at(-1)!.children.push(text),
      onclosetag: (_name, implied) => {
        const element = open.pop();
        if (open.length === 1 && !implied) root ??= element;
      },
    },
    { xmlMode: true },
  );
  parser.end(xml);
  return root;
}

export function localName({ name }: XmlElement): string {
  return name.slice(name.indexOf(':') + 1);
}

/** Feeds bind namespaces to any prefix, so any is taken; but an element with none, such as RSS's own link, is first. */
export function childrenNamed(parent: XmlElement, name: string): XmlElement[] {
  const named = parent.children
    .filter((child) => typeof child !== 'string')
    .filter((child) => localName(child) === name);
  return named.sort((a, b) => Number(b.name === name) - Number(a.name === name));
}

export function textOf(element: XmlElement | undefined): string {
  const partOf = (child: XmlElement | string): string => {
    if (typeof child === 'string') return child;
    return /^(p|div|br|li|td|h\d)$/.test(localName(child)) ? ` ${textOf(child)} ` : textOf(child);
  };
  return element?.children.map(partOf).join('') ?? '';
}

export function childText(parent: XmlElement, name: string): string {
  return textOf(childrenNamed(parent, name)[0]).trim();
}
