// Text from the web only ever becomes text nodes. The page's security policy forbids every way of parsing it as HTML.

export type Child = Node | string | false | undefined | readonly Child[];

type Attributes = Readonly<Record<string, string | number | boolean | undefined | (() => void)>>;

function nodesOf(children: readonly Child[]): (Node | string)[] {
  return children.flatMap((child) => (Array.isArray(child) ? nodesOf(child) : (child as Node | string) || []));
}

/** A function is a listener, as in `{ click: save }`. */
function built<Made extends Element>(element: Made, attributes: Attributes, children: readonly Child[]): Made {
  for (const [name, value] of Object.entries(attributes)) {
    if (typeof value === 'function') element.addEventListener(name, value);
    else if (value !== undefined && value !== false) element.setAttribute(name, value === true ? '' : String(value));
  }
  for (const node of nodesOf(children)) element.append(node);
  return element;
}

export function h<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  attributes: Attributes = {},
  ...children: Child[]
): HTMLElementTagNameMap[Tag] {
  return built(document.createElement(tag), attributes, children);
}

export function svg(tag: string, attributes: Attributes, ...children: Child[]): SVGElement {
  return built(document.createElementNS('http://www.w3.org/2000/svg', tag), attributes, children);
}

export function fill(element: Element, ...children: Child[]): void {
  element.replaceChildren();
  built(element, {}, children);
}

export function byId(id: string): HTMLElement {
  return document.getElementById(id)!;
}

export function button(label: Child, click: () => void, attributes: Attributes = {}): HTMLButtonElement {
  return h('button', { type: 'button', click, ...attributes }, label);
}

/** A result's URL is the web's to choose, so only http and https become links. */
export function link(url: string, text: string): HTMLElement {
  const attributes = { href: url, target: '_blank', rel: 'noopener noreferrer' };
  return /^https?:\/\//i.test(url) ? h('a', attributes, text) : h('span', {}, text);
}

/** A bar that is filled to a share from 0 to 1. The policy forbids style attributes, but not this. */
export function bar(share: number, kind = ''): HTMLElement {
  const filled = h('i');
  filled.style.width = `${share * 100}%`;
  return h('span', { class: `bar ${kind}`, 'aria-hidden': 'true' }, filled);
}

export function announce(text: string): void {
  byId('announcement').textContent = text;
}

export function download(name: string, type: string, text: string): void {
  const href = URL.createObjectURL(new Blob([text], { type }));
  h('a', { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 10_000);
}
