import { mean, sum } from '../../model/collections.js';
import type { ProviderResult } from '../../model/provider.js';
import { digest } from '../../providers/http/endpoint.js';
import { fold } from '../../text/fold.js';
import { stem } from '../../text/stem.js';
import { isStopword } from '../../text/stopwords.js';
import { terms } from '../../text/tokens.js';
import { captionOf } from '../forms/controls.js';
import type { ScannedPage } from '../forms/tokens.js';
import { parentOf } from '../html.js';
import { acts } from '../site.js';
import { type Asked, headsOf } from './heads.js';
import type { Outline } from './outline.js';
import { candidateLists, isNamedResult, type Region } from './runs.js';
import { ECHO, NO_RESULTS, SOME_RESULTS } from './wording.js';

export const LONGEST_SNIPPET = 500;
const LEAD_IN = 200;
/** The characters beside its link that make an entry a description, and not a menu item. */
const DESCRIBED = 15;

/** A candidate list, with the signs that it holds results. */
export interface Listing {
  records: (Region & { caption: string; text: string })[];
  /** The share of its records that have a word of the query. */
  mentions: number;
  /** The markup calls it results. */
  named: boolean;
  /** The text before it does. */
  announced: boolean;
  described: boolean;
  aside: boolean;
  score: number;
}

/** How much a run's links look like titles: each different, in a heading, early in its record, and not an address. */
function titleLikeness(records: Listing['records'], { spans }: Outline): number {
  const variety = new Set(records.map(({ caption }) => caption)).size / records.length;
  const each = records.map(({ element, caption, start }) => {
    const { start: from, end: to } = spans.get(element)!;
    const marked = [element, parentOf(element)].some(
      (own) => own && /^(h\d|b|strong|dt)$|title|head/.test(`${own.name}${own.attribs.class ?? ''}`),
    );
    const hasWords = to - from > 4 && /\p{L}/u.test(caption) && !/^(https?:|www\.)/.test(caption);
    return (hasWords ? 1 : 0.6) * (marked ? 1.2 : 1) * (from - start < 20 ? 1.1 : 1);
  });
  return ((1 + variety) / 2) * mean(each);
}

type Mentioned = (text: string) => boolean;

const isDescribed = ({ text, caption }: Listing['records'][number]): boolean =>
  text.length - caption.length >= DESCRIBED;

/** Leaves out what only shares the records' markup: a sentence about the search, and bare links before and after. */
function recordsOf(regions: readonly Region[], outline: Outline, mentioned: Mentioned): Listing['records'] {
  const records = regions.flatMap((region) => {
    const link = outline.spans.get(region.element)!;
    const caption = region.url
      ? outline.slice(link.start, Math.min(link.end, link.start + LEAD_IN)).split('\n')[0] || captionOf(region.element)
      : '';
    const text = outline.slice(region.start, region.end);
    const lead = outline.lineBefore(link.start);
    const own = fold(regions.length === 1 && !mentioned(caption) ? text : lead);
    return NO_RESULTS.test(own) || ECHO.test(own) ? [] : { ...region, caption, text };
  });
  // Links that all do something are buttons, but one called "Basket" may be just what was searched for.
  const isButton = ({ url, caption }: Listing['records'][number]): boolean =>
    url !== undefined && acts(url) && (url.search !== '' || !mentioned(caption));
  if (records.every(isButton)) return [];
  const fits = records.map((record) => isDescribed(record) || mentioned(record.text));
  return mean(fits.map(Number)) >= 0.5 ? records.slice(fits.indexOf(true), fits.lastIndexOf(true) + 1) : records;
}

function listingOf(records: Listing['records'], outline: Outline, mentioned: Mentioned): Listing {
  const mentions = mean(records.map(({ text }) => Number(mentioned(text))));
  const first = records[0]!;
  const leadIn = fold(outline.slice(first.start - LEAD_IN, first.start));
  const [named, announced] = [isNamedResult(first), SOME_RESULTS.test(leadIn) && !NO_RESULTS.test(leadIn)];
  const described = mean(records.map((record) => Number(isDescribed(record)))) > 0.5;
  const count = new Set(records.map(({ url, text }) => url?.href ?? text)).size;
  const evidence = 0.2 + 3 * mentions + 1.5 * Number(named) + 0.5 * Number(announced) + Number(described);
  const aside = mean(records.map(({ element }) => Number(outline.spans.get(element)!.aside))) > 0.5;
  const weight = (first.url ? titleLikeness(records, outline) : 0.5) * (aside ? 0.1 : 1);
  return { records, mentions, named, announced, described, aside, score: Math.sqrt(count) * evidence ** 2 * weight };
}

function holdsResults({ records, mentions, named, announced, described, aside }: Listing, hasWords: boolean): boolean {
  const { element, url } = records[0]!;
  if (aside) return mentions > 0.5 && described && (named || records.length > 1);
  if (mentions > 0.3) return true;
  if (!url && element.name === 'li') return named;
  return named || (announced && (described || records.length > 1)) || (described && records.length > 1 && !hasWords);
}

/** The lists of the run that is most like results, in the page's order. */
export function resultLists(page: ScannedPage, outline: Outline, asked: Asked): Listing[] {
  // A stem that is the start of its word finds every form of it, in any script.
  const wanted = terms(asked.words)
    .filter((word) => !isStopword(word) && /^[\p{L}\p{N}\p{M}]+$/u.test(word))
    .map((word) => (word.startsWith(stem(word)) ? stem(word) : stem(word).slice(0, -1)));
  const pattern = new RegExp(`(?<![a-z])(${wanted.join('|')})`);
  const mentioned = (text: string): boolean => wanted.length > 0 && pattern.test(fold(text));
  const runs = candidateLists(headsOf(page, outline, asked), outline).map((lists) => {
    const listings = lists
      .map((regions) => recordsOf(regions, outline, mentioned))
      .flatMap((records) => (records.length > 0 ? listingOf(records, outline, mentioned) : []))
      .filter((listing) => holdsResults(listing, wanted.length > 0));
    const best = listings.reduce((leader, other) => (other.score > leader!.score ? other : leader), listings[0]);
    const kept = listings.filter(
      ({ mentions, named, described }) =>
        (mentions > 0 || best!.mentions <= 0.5 || named) && (described || !best!.described || mentions > 0),
    );
    return { kept, score: Math.sqrt(sum(kept.map(({ score }) => score ** 2))) };
  });
  return runs.reduce((leader, other) => (other.score > leader.score ? other : leader), { kept: [], score: 0 }).kept;
}

/** A record without a link is known by its text, and carries that text as its page. */
export function resultsOf(lists: readonly Listing[], { url: own }: ScannedPage): ProviderResult[] {
  const records = lists.flatMap((list) => list.records).filter(({ text, caption }) => text || caption);
  const sameCaptions = records.length > 1 && new Set(records.map(({ caption }) => caption)).size === 1;
  return records.map(({ url, caption, text }) => {
    const lines = text.split(/\n+/);
    const telling =
      caption &&
      !/^(view|details?|more|show|open|read more)\b.{0,10}$/i.test(caption) &&
      !(sameCaptions && lines[0] !== caption);
    const title = telling
      ? caption
      : (lines.find((line) => /\p{L}/u.test(line) && line !== caption) ?? caption).slice(0, LEAD_IN);
    const rest = lines.filter((line) => line !== url?.href && line !== caption).join(' ');
    const snippet = (lines.includes(caption) && telling ? rest : rest.replace(title, ''))
      .replace(/^[\s,.:;|·–—-]+(?=\s)/, '')
      .trim()
      .slice(0, LONGEST_SNIPPET);
    return url
      ? { url: url.href, title, snippet }
      : { url: `${own.origin}${own.pathname}${own.search}#!${digest(text)}`, title, snippet, text };
  });
}
