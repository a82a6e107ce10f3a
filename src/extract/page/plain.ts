import type { Page } from '../../model/page.js';
import { BREAK, laidOut } from './layout.js';
import { linksInText } from './links.js';

/** A line shorter than this was ended by its writer, and not by the margin. */
const WRAPPED_LINE_LENGTH = 45;

/** Joins lines that were broken at a margin, so that a sentence is one line again. */
function unwrapped(text: string): string {
  const lines = text.split(/\r\n?|[\n\f]/).map((line) => line.trim());
  const ended = lines.map((line, index) => {
    const next = lines[index + 1] ?? '';
    if (line.length < WRAPPED_LINE_LENGTH || !/^[\p{L}("“]|^\d{1,30}[^\d.)]/u.test(next)) return line + BREAK;
    if (/\p{L}-$/u.test(line.slice(-2))) return /^\p{Ll}/u.test(next) ? line.slice(0, -1) : line;
    return /[.!?:]$/.test(line) && !/^\p{Ll}/u.test(next) ? line + BREAK : `${line} `;
  });
  return laidOut(ended.join(''));
}

/** A page that has only text. */
export function textPage(url: string, title: string, body: string): Page {
  return { url, title, description: '', keywords: '', headings: [], body, links: linksInText(body, url) };
}

/** Plain text as it is typed or printed. */
export function readPlainText(text: string, url: string): Page {
  return textPage(url, '', unwrapped(text));
}
