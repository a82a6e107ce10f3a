import { Parser } from 'htmlparser2';
import { LONGEST_SNIPPET } from './reply.js';

const INLINE = 'a|abbr|b|big|cite|code|em|font|i|mark|q|s|small|span|strong|sub|sup|time|tt|u|wbr';
const BLOCKS = 'article|blockquote|br|dd|div|dl|dt|figure|figcaption|h[1-6]|hr|img|li|ol|p|pre|section|ul';
const TAGS = `${INLINE}|${BLOCKS}|table|tbody|td|th|thead|tr|script|style`;
const IS_INLINE = new RegExp(`^(?:${INLINE})$`);

/** Not every provider escapes its text, so the bracket of `vector<int>` or `a < b` must stay. */
const BRACKET_AS_TEXT = new RegExp(`<(?!/?(?:${TAGS})(?:\\s[^<>]*)?/?>|!--)`, 'gi');

export function fromHtml(html: string): string {
  if (!/[<&]/.test(html)) return html;
  let text = '';
  let hidden = false;
  const atTag = (name: string, opens: boolean): void => {
    hidden = opens && (name === 'script' || name === 'style');
    if (!IS_INLINE.test(name)) text += ' ';
  };
  new Parser({
    onopentagname: (name) => atTag(name, true),
    onclosetag: (name) => atTag(name, false),
    ontext: (part) => {
      if (!hidden) text += part;
    },
  }).end(html.slice(0, LONGEST_SNIPPET).replace(BRACKET_AS_TEXT, '&lt;'));
  return text;
}

/** Keeps the words of links and emphasis, and drops images, heading marks and fences. */
export function fromMarkdown(markdown: string): string {
  return markdown
    .slice(0, LONGEST_SNIPPET)
    .replace(/!\[[^[\]\n]*\]\([^()\n]*\)/g, '')
    .replace(/\[([^[\]\n]*)\]\((?:[^()\n]|\([^()\n]*\))*\)/g, '$1')
    .replace(/\*\*([^*\n]+)\*\*/g, '$1')
    .replace(/^#{1,6} |(?<= )#{2,6} |```/gm, '');
}
