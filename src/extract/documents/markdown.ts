import { escapeHtml } from '../../text/escape.js';

const FRONT_MATTER = /^---[ \t]*\n([\s\S]{0,10000}?)\n(?:---|\.\.\.)[ \t]*(?:\n|$)/;
const FENCE = /^ {0,8}(```|~~~)/;
const HEADING = /^ {0,3}(#{1,6}) +(\S.*)/;
const UNDERLINE = /^(={2,}|-{2,}) *$/;
const ITEM = /^ *(?:[-*+]|\d{1,9}[.)]) +(?:\[[ xX]\] )?/;
/** A rule, the line under a table's headings, or the address of a reference link. */
const NOT_TEXT = /^[\s|:*_=-]*$|^ {0,3}\[[^\]^]{1,200}\]: /;

const INLINE = /\\([!-/:-@[-`{-~])|`([^`]{1,1000})`|<((?:https?:|[\w.+-]{1,64}@)[^\s<>]{1,2000})>|<(?![a-z/!])/gi;
const IMAGE = /!\[[^[\]]{0,500}\]\(([^\s()]{0,2000})(?: "[^"]{0,500}")?\)/g;
const LINK =
  /\[([^[\]]{1,2500})\](?:\(((?:[^\s()]|\([^\s()]{0,200}\)){0,2000})(?: "[^"]{0,500}")?\)|\[[^[\]]{0,200}\])/g;
/** Marks at the edge of a word; those within one, as in `snake_case` or `2*3`, are text. */
const EMPHASIS = /(?<![\p{L}\p{N}*_])(?:[*_]{1,3}|~~)(?=[^\s*_])|(?<=[^\s*_])(?:[*_]{1,3}|~~)(?![\p{L}\p{N}*_])/gu;

const literal = (text: string): string => text.replace(/[&<>"*_~[\]]/g, (mark) => `&#${mark.charCodeAt(0)};`);

function inline(text: string): string {
  return text
    .replace(INLINE, (whole, escaped?: string, code?: string, address?: string) =>
      literal(escaped ?? code ?? address ?? whole),
    )
    .replace(IMAGE, (_, source: string) => `<img src="${literal(source)}">`)
    .replace(LINK, (_, label: string, target = '') => `<a href="${literal(target)}">${label}</a>`)
    .replace(EMPHASIS, '');
}

function block(line: string, next: string): string {
  if (NOT_TEXT.test(line)) return '<p>';
  const heading = HEADING.exec(line)?.[2] ?? (UNDERLINE.test(next) && !ITEM.test(line) ? line : undefined);
  if (heading !== undefined) return `<h1>${inline(heading.trimEnd().replace(/ #{1,6}$/, ''))}</h1>`;
  if (line.trimStart().startsWith('|'))
    return `<br>${inline(line)
      .split('|')
      .filter((cell) => cell.trim())
      .join('<br>')}`;
  return ITEM.test(line) ? `<br>${inline(line.replace(ITEM, ''))}` : inline(line);
}

/** Just enough HTML for the page reader to find a Markdown document's words, blocks, title and links. */
export function markdownToHtml(markdown: string): string {
  const [frontMatter = '', fields = ''] = FRONT_MATTER.exec(markdown) ?? [];
  const title = /^title: *["']?(.*)/m.exec(fields)?.[1]?.trim().replace(/["']$/, '') ?? '';
  const lines = markdown.slice(frontMatter.length).split('\n');
  let inCode = false;
  const html = lines.map((line, index) => {
    if (!FENCE.test(line))
      return inCode ? `${escapeHtml(line)}<br>` : block(line.replace(/^ {0,3}>[> ]*/, ''), lines[index + 1] ?? '');
    inCode = !inCode;
    return '<p>';
  });
  return `<title>${escapeHtml(title)}</title>${html.join('\n')}`;
}
