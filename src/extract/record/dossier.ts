import type { Page } from '../../model/page.js';
import type { Hit } from '../../model/session.js';
import { passage } from '../../text/sentences.js';
import { type KeyPhrase, keyPhrases } from '../key-phrases.js';
import type { Clues } from './clues.js';
import { conflicts } from './conflicts.js';
import { isElsewhere } from './premises.js';
import { type Reading, readText } from './reading.js';
import { urlKeys } from './spellings.js';
import { subjectOf } from './subject.js';

export const FIELDS = ['title', 'snippet', 'url', 'description', 'keywords', 'headings', 'body'] as const;
export type Field = (typeof FIELDS)[number];

export interface Sighting {
  /** Counts from 0, the bare name. */
  query: number;
  /** What the query asked for beside the name. */
  keyword: string;
  rank: number;
  /** The number of results that the query had. */
  of: number;
  /** The number of providers that returned it. */
  providers: number;
}

/** One result: where the queries returned it, and its page once that is read. */
export interface Candidate {
  /** The first hit. */
  hit: Hit;
  sightings: Sighting[];
  snippets: string[];
  page?: Page;
}

/** All that a result says about a record. */
export interface Dossier {
  fields: Record<Field, Reading>;
  /** A link of the page's to the record's own URL. */
  link?: Reading;
  phrases: KeyPhrase[];
  elsewhere: boolean;
  conflicts: boolean;
  subject?: 'own' | 'other';
}

const KEY_PHRASES = 20;
const SUMMARY_PART = 2000;
const MENTIONS_SUMMARISED = 6;
const AROUND_NAME = 250;

export const hasText = ({ hit, snippets, page }: Candidate): boolean =>
  hit.title !== '' || snippets.length > 0 || page !== undefined;

function decoded(url: string): string {
  try {
    return decodeURI(url);
  } catch {
    return url;
  }
}

/** The lines of the body's first mentions of the name, or else its opening. */
function aroundName({ text, names }: Reading): string {
  const spans = names.length > 0 ? names.slice(0, MENTIONS_SUMMARISED) : [{ start: 0, end: 0 }];
  return [...new Set(spans.map((span) => passage(text, span, AROUND_NAME).text))].join('\n');
}

function ownLink(page: Page | undefined, clues: Clues): Reading | undefined {
  const isOwn = (url: string): boolean => urlKeys(url).some((key) => clues.byKey.has(key));
  const link = clues.kinds.has('url') ? page?.links.find(isOwn) : undefined;
  return link === undefined ? undefined : readText(link, clues);
}

export function readCandidate({ hit, snippets, page }: Candidate, clues: Clues): Dossier {
  const read = (text = ''): Reading => readText(text, clues);
  const fields = {
    // An engine cuts a long title short.
    title: read(page && page.title.length > hit.title.length ? page.title : hit.title),
    snippet: read(snippets.join('\n')),
    url: read(decoded(hit.url)),
    description: read(page?.description),
    keywords: read(page?.keywords),
    headings: read(page?.headings.join('\n')),
    body: read(page?.body),
  };
  const parts = [fields.title.text, fields.snippet.text, fields.description.text, aroundName(fields.body)];
  const summary = parts.map((text) => text.slice(0, SUMMARY_PART)).join('\n');
  const phrases = keyPhrases(summary, KEY_PHRASES, clues.nameKeys);
  const subject = subjectOf(fields.title, [fields.body, fields.snippet, fields.description]);
  const findings = FIELDS.flatMap((field) => fields[field].findings);
  return {
    fields,
    link: ownLink(page, clues),
    phrases,
    elsewhere: isElsewhere(summary, phrases, findings, clues),
    conflicts: conflicts(subject === 'own' ? `${summary}\n${fields.body.text}` : summary, findings, clues.claims),
    subject,
  };
}
