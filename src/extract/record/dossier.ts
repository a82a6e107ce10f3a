import type { Page } from '../../model/page.js';
import type { Hit } from '../../model/session.js';
import { type KeyPhrase, keyPhrases } from '../key-phrases.js';
import { findPhones } from '../values/phones.js';
import type { Clues } from './clues.js';
import { type Finding, type Reading, readText } from './reading.js';
import { urlKeys } from './spellings.js';

export const FIELDS = ['title', 'snippet', 'url', 'description', 'keywords', 'headings', 'body'] as const;
export type Field = (typeof FIELDS)[number];

/** One result: where the queries returned it, and its page once that is read. */
export interface Candidate {
  /** The first hit. */
  hit: Hit;
  /** `query` counts from 0, the bare name; `of` is the number of results that the query had. */
  sightings: { query: number; rank: number; of: number; providers: number }[];
  snippets: string[];
  page?: Page;
}

/** All that a result says about a record. */
export interface Dossier {
  fields: Record<Field, Reading>;
  /** The page's links to the record's own URL. */
  links?: Reading;
  phrases: KeyPhrase[];
  /** It gives a phone number, the record has one, and no identifier agrees. */
  contradicts: boolean;
}

const KEY_PHRASES = 20;
const PHRASE_TEXT = 2000;
const AROUND_NAME = 250;

function decoded(url: string): string {
  try {
    return decodeURI(url);
  } catch {
    return url;
  }
}

/** Runs of the URL's letters count as words too, since a URL is written without spaces. */
function readUrl(url: string, clues: Clues): Reading {
  const reading = readText(decoded(url), clues);
  const own = urlKeys(url).flatMap((key): Finding[] => {
    const clue = clues.byKey.get(key);
    return clue ? [{ clue, start: 0, end: reading.text.length, distance: 0 }] : [];
  });
  return { ...reading, findings: [...own, ...reading.findings] };
}

/** The body near its first mentions of the name, or its opening. */
function aroundName({ text, names }: Reading): string {
  let around = '';
  let taken = 0;
  for (const { start, end } of names) {
    if (around.length >= PHRASE_TEXT) break;
    const from = text.indexOf(' ', start - AROUND_NAME);
    const to = text.lastIndexOf(' ', end + AROUND_NAME);
    around += `${text.slice(Math.max(taken, start < AROUND_NAME ? 0 : Math.min(from, start)), end + AROUND_NAME >= text.length ? text.length : to)}\n`;
    taken = Math.max(taken, to);
  }
  return around || text.slice(0, AROUND_NAME);
}

function readLinks(page: Page | undefined, clues: Clues): Reading | undefined {
  if (!clues.kinds.has('url')) return undefined;
  const link = page?.links.find((url) => urlKeys(url).some((key) => clues.byKey.has(key)));
  return link === undefined ? undefined : readUrl(link, clues);
}

export function readCandidate({ hit, snippets, page }: Candidate, clues: Clues): Dossier {
  const read = (text = ''): Reading => readText(text, clues);
  const fields = {
    // An engine cuts a long title short.
    title: read(page && page.title.length > hit.title.length ? page.title : hit.title),
    snippet: read(snippets.join('\n')),
    url: readUrl(hit.url, clues),
    description: read(page?.description),
    keywords: read(page?.keywords),
    headings: read(page?.headings.join('\n')),
    body: read(page?.body),
  };
  const { title, snippet, description, body } = fields;
  const summary = [title.text, snippet.text, description.text, aroundName(body)]
    .map((text) => text.slice(0, 2 * PHRASE_TEXT))
    .join('\n');
  const isIdentified = Object.values(fields).some(({ findings }) => findings.some(({ clue }) => clue.weight >= 20));
  return {
    fields,
    links: readLinks(page, clues),
    phrases: keyPhrases(summary, KEY_PHRASES, clues.nameStems),
    contradicts: clues.kinds.has('phone') && !isIdentified && findPhones(summary, clues.country).length > 0,
  };
}
