import { EntrawlError } from '../../model/errors.js';
import type { ProviderResult } from '../../model/provider.js';
import { quoted } from '../../text/escape.js';
import { fold } from '../../text/fold.js';
import { terms } from '../../text/tokens.js';
import type { ScannedPage } from '../forms/tokens.js';
import { SEARCH } from '../forms/vocabulary.js';
import { textOf } from '../html.js';
import type { Asked } from './heads.js';
import { Outline } from './outline.js';
import { type Listing, LONGEST_SNIPPET, resultLists, resultsOf } from './records.js';
import { FAILURE, NO_RESULTS, SOME_RESULTS } from './wording.js';

const LONGEST_NOTICE = 300;

interface Outcome {
  results: ProviderResult[];
  /** It shows no records, and does not say that there are none: it looks like a result page, or it does not even that. */
  doubt?: 'silent' | 'unreadable';
}

/** Evidence that outweighs a notice elsewhere on the page, such as "no title matches" above the text matches. */
const isSure = ({ mentions, named, records }: Listing): boolean => mentions > 0.5 && (named || records.length > 1);

/** The short lines of the page, apart from the records that are sure, and from side panels. */
function noticesOf(outline: Outline, lists: readonly Listing[]): string[] {
  const records = lists.filter((list) => list.records.length > 1 || isSure(list)).flatMap((list) => list.records);
  const skipped = [...records, ...[...outline.spans.values()].filter(({ aside }) => aside)].sort(
    (a, b) => a.start - b.start,
  );
  const texts: string[] = [];
  let from = 0;
  for (const { start, end } of [...skipped, { start: outline.length, end: 0 }]) {
    if (start > from) texts.push(outline.slice(from, start));
    from = Math.max(from, end);
  }
  return texts.flatMap((text) => text.split('\n')).filter((line) => line.length <= LONGEST_NOTICE);
}

/** Some sites answer a query that has one result by redirecting to that result's page. */
function landing(page: ScannedPage, outline: Outline, { words, fields, action }: Asked): ProviderResult | undefined {
  const { url, elements } = page;
  if (url.pathname === new URL(action).pathname || fields.some((field) => url.searchParams.has(field)))
    return undefined;
  const heading = ['h1', 'title'].map((wanted) => elements.find(({ name }) => name === wanted)).find(Boolean);
  const title = heading ? textOf(heading) : '';
  const [shown, wanted] = [new Set(terms(title)), terms(words)];
  if (SEARCH.test(fold(`${title} ${url.pathname}`)) || SOME_RESULTS.test(fold(title))) return undefined;
  if (wanted.length === 0 || !wanted.every((word) => shown.has(word))) return undefined;
  const start = outline.spans.get(heading!)?.end ?? 0;
  return {
    url: url.href,
    title,
    snippet: outline
      .slice(start, start + 4 * LONGEST_SNIPPET)
      .replace(/\n+/g, ' ')
      .slice(0, LONGEST_SNIPPET),
  };
}

/** The records of a result page. Throws for a page that reports a fault. */
export function readResults(page: ScannedPage, asked: Asked): Outcome {
  const outline = new Outline(page.root);
  const landed = landing(page, outline, asked);
  if (landed) return { results: [landed] };
  const lists = resultLists(page, outline, asked);
  if (lists.some(isSure)) return { results: resultsOf(lists, page) };
  // The query is taken out of each line, or a search for "error" would read as one.
  const echo = fold(asked.words).trim();
  const notices = noticesOf(outline, lists).map((line) => ({
    line,
    folded: echo.length > 3 ? fold(line).replaceAll(echo, '…') : fold(line),
  }));
  const failure = notices.find(({ folded }) => FAILURE.test(folded));
  if (failure && lists.length === 0)
    throw new EntrawlError('provider_failed', `Its page says ${quoted(failure.line, 120)}. Try again later.`);
  if (notices.some(({ folded }) => NO_RESULTS.test(folded) && !/\b(cart|basket|bag)\b/.test(folded)))
    return { results: [] };
  if (lists.length > 0) return { results: resultsOf(lists, page) };
  const showsForm = page.elements.some(({ attribs }) => asked.fields.includes(attribs.name ?? ''));
  const asksPassword =
    page.url.pathname !== new URL(asked.action).pathname &&
    page.elements.some(({ attribs }) => attribs.type === 'password');
  const looksRight = !asksPassword && (showsForm || notices.some(({ folded }) => SOME_RESULTS.test(folded)));
  return { results: [], doubt: looksRight ? 'silent' : 'unreadable' };
}
