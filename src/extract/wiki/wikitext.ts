import { Parser } from 'htmlparser2';
import { memoize } from '../../model/collections.js';
import type { CorpusDocument } from '../../model/page.js';
import { BREAK, laidOut } from '../page/layout.js';
import type { Site } from './site.js';
import { replaceNested, templateText, withoutAsides, withoutTables } from './strip.js';

// While the text is cleaned, a link is OPEN, its target's number, LABEL, its words and CLOSE. They are noncharacters.
const [OPEN, LABEL, CLOSE] = ['\ufdd0', '\ufdd1', '\ufdd2'];
const MARKS = /[\ufdd0-\ufdd2]/g;
/** Letters straight after a link belong to it, as in `[[bank]]s`. */
const MARKED_LINK = /\ufdd0(\d+)\ufdd1([^\ufdd0-\ufdd2]*)\ufdd2([a-z]*)|\ufdd0\d*|[\ufdd1\ufdd2]/g;
const MAX_TITLE_LENGTH = 300;
/** Sections that list sources and other pages. */
const APPENDIX =
  /^(references|notes|footnotes|citations|sources|bibliography|further reading|external links|see also)$/i;

const entityText = memoize((entity: string) => {
  const pieces: string[] = [];
  new Parser({ ontext: (piece) => pieces.push(piece) }).end(entity);
  return pieces.join('').replace(MARKS, '');
}, 5000);

function decoded(text: string): string {
  return text.replace(/&#?\w{1,32};/g, entityText);
}

export function categoriesIn(wikitext: string, site: Site): string[] {
  const targets = Array.from(
    withoutAsides(wikitext).matchAll(/\[\[([^[\]|:]{1,50}:[^[\]|]{1,255})/g),
    (found) => found[1]!,
  );
  return targets
    .filter((target) => site.kindOf(target) === 'category')
    .map((target) => site.title(target.slice(target.indexOf(':') + 1)));
}

function markedLink(inner: string, site: Site, targets: string[]): string {
  const bar = inner.indexOf('|');
  const written = (bar < 0 ? inner : inner.slice(0, bar)).trim();
  // A colon in front makes a plain link of what would be a file or a category.
  const target = written.replace(/^:/, '');
  const kind = site.kindOf(target);
  if (target === written && (kind === 'file' || kind === 'category' || (kind === 'language' && bar < 0))) return '';
  const label = (bar < 0 ? '' : inner.slice(bar + 1).trim()) || target;
  if (kind !== 'article' || target.length > MAX_TITLE_LENGTH || inner.includes(OPEN)) return label;
  return `${OPEN}${targets.push(site.title(decoded(target))) - 1}${LABEL}${label}${CLOSE}`;
}

/** Drops section titles and appendices, and joins the lines of each paragraph. */
function prose(text: string): string {
  let inAppendix = false;
  const lines = text.split('\n').map((line) => {
    const level = line.trimEnd().endsWith('=') ? line.search(/[^=]/) : 0;
    if (level === 1 || level === 2) inAppendix = APPENDIX.test(line.replaceAll('=', '').trim());
    if (level !== 0 || inAppendix || /^(\s*$|----)/.test(line)) return BREAK + BREAK;
    return /^[*#:;]/.test(line) ? `${line.replace(/^[*#:;]+/, '')}${BREAK}` : `${line} `;
  });
  return lines
    .map((line, index) => (line.endsWith(BREAK) && lines[index - 1]?.endsWith(' ') ? BREAK + line : line))
    .join('');
}

function withoutInlineMarkup(text: string): string {
  return text
    .replace(/\[(?:https?:)?\/\/[^\s[\]]{1,2000}(?: ([^[\]\n]{0,500}))?\]/g, '$1')
    .replace(/<(?:br|\/?(?:p|div|li|blockquote))\b[^<>]{0,500}>/gi, BREAK)
    .replace(/<\/?[a-z][^<>]{0,500}>|'{2,5}|__[A-Z]{3,30}__/gi, '');
}

/** Mends the punctuation round a template that is gone, as in `Paris ( ; ) is`. */
function tidied(text: string): string {
  return text
    .replace(/ ?\([ ,;]{0,12}\)/g, '')
    .replace(/\([ ,;]{1,12}/g, '(')
    .replace(/[ ,;]{1,12}\)/g, ')')
    .replace(/ ([,.;])(?=\s|$)/g, '$1');
}

function withMentions(marked: string, targets: readonly string[]): Required<Pick<CorpusDocument, 'text' | 'mentions'>> {
  const mentions: { start: number; end: number; id: string }[] = [];
  let removed = 0;
  const text = marked.replace(MARKED_LINK, (whole, target: string, label = '', trail = '', at: number = 0) => {
    const words: string = label + trail;
    const start = at - removed + words.length - words.trimStart().length;
    const id = targets[Number(target)];
    if (id && words.trim() !== '') mentions.push({ start, end: start + words.trim().length, id });
    removed += whole.length - words.length;
    return words;
  });
  return { text, mentions };
}

/** An article's prose, with each link as a mention of the title that it names. */
export function readWikitext(wikitext: string, site: Site): ReturnType<typeof withMentions> {
  const targets: string[] = [];
  const body = withoutTables(replaceNested(withoutAsides(wikitext.replace(MARKS, '')), '{}', templateText));
  const marked = replaceNested(body, '[]', (inner) => markedLink(inner, site, targets));
  return withMentions(tidied(laidOut(decoded(withoutInlineMarkup(prose(marked))))), targets);
}
