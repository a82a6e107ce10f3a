import type { ProviderResult } from '../../model/provider.js';
import { fromHtml } from '../http/markup.js';
import { childrenNamed, childText, localName, parseXml, textOf, type XmlElement } from './xml.js';

interface Feed {
  items: ProviderResult[];
  total?: number;
}

/** Xapian Omega escapes its highlighting once too often, so that it is still there when the HTML has been read. */
const ESCAPED_HIGHLIGHT = /<\/?strong>/g;

function rssItem(item: XmlElement): ProviderResult {
  const [guid] = childrenNamed(item, 'guid');
  return {
    url: childText(item, 'link') || (guid?.attributes.isPermaLink === 'false' ? '' : textOf(guid)),
    title: fromHtml(childText(item, 'title')),
    snippet: fromHtml(childText(item, 'description')).replace(ESCAPED_HIGHLIGHT, ''),
  };
}

/** Unlike RSS, Atom says which of its texts are HTML. */
function atomText(entry: XmlElement, name: string): string {
  const [element] = childrenNamed(entry, name);
  return element?.attributes.type === 'html' ? fromHtml(textOf(element)) : textOf(element);
}

function atomEntry(entry: XmlElement): ProviderResult {
  const link = childrenNamed(entry, 'link').find(({ attributes }) => (attributes.rel ?? 'alternate') === 'alternate');
  const id = childText(entry, 'id');
  return {
    url: link?.attributes.href ?? (/^https?:/.test(id) ? id : ''),
    title: atomText(entry, 'title'),
    snippet: atomText(entry, 'summary') || atomText(entry, 'content'),
  };
}

/** An RSS 2.0 or Atom feed of results; undefined when the text is neither. */
export function parseFeed(xml: string): Feed | undefined {
  const root = parseXml(xml);
  const isAtom = root !== undefined && localName(root) === 'feed';
  const channel = isAtom ? root : root?.name === 'rss' && childrenNamed(root, 'channel')[0];
  if (!channel) return undefined;
  const items = isAtom ? childrenNamed(channel, 'entry').map(atomEntry) : childrenNamed(channel, 'item').map(rssItem);
  const total = childText(channel, 'totalResults');
  return { items, ...(/^\d+$/.test(total) && { total: Number(total) }) };
}
