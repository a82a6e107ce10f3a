import { keywordOf, type Sighting } from '../../extract/sightings.js';
import { max, sum } from '../../model/collections.js';
import type { Entity } from '../../model/table.js';
import { backgroundIdf, caseCounts } from '../../text/background.js';
import { isStopword } from '../../text/stopwords.js';
import { terms } from '../../text/tokens.js';
import { type Asked, kindByName, kindByWords } from './type-fit.js';

/** What the ranker knows of the user's words. */
export interface Intent {
  words: string;
  keywords: string[];
  asked: Asked[];
  question: boolean;
}

/** What a row is, beside what the query asks for, however often the web mentions it. Each runs from about 0 to 1. */
interface Traits {
  /** WordNet, the row's columns or its name say that it is of the asked kind. */
  kind: number;
  /** WordNet knows it, as something else. */
  otherKind: number;
  /** The pages call it one, as in "the singer Rihanna". */
  calledKind: number;
  namedInQuery: number;
  ownText: number;
  ordinaryWord: number;
  familiarName: number;
  /** A name that turns up whatever the topic. */
  commonplaceName: number;
}

const COLUMNS_READ = 20;
const SIGHTINGS_READ = 30;

const textOf = ({ row }: Entity): string[] =>
  Object.values(row)
    .flat()
    .filter((value) => typeof value === 'string')
    .slice(0, COLUMNS_READ);

/** The share of a word's uses that are in lower case, for a one-word name such as "Apple". */
function ordinariness(spelling: readonly string[]): number {
  if (spelling.length !== 1) return 0;
  const { lower, capital } = caseCounts(spelling[0]!);
  return lower / (lower + capital + 2);
}

/** Silo search as a signal: how much of the query, by rarity, the row's own text has. */
function ownTextShare(entity: Entity, { keywords, question }: Intent): number {
  // A question's answer rarely has the question's words in its name; a product that keywords look for often does.
  const text = [...(question ? [] : [entity.name]), ...textOf(entity)].join(' ').slice(0, 5000);
  const own = new Set(terms(text).map(keywordOf));
  const rarity = (some: readonly string[]): number => sum(some.map(backgroundIdf));
  return rarity(keywords.filter((keyword) => own.has(keyword))) / (rarity(keywords) || 1);
}

/** Whether the query names the row and so asks for something else. Keywords that are little but its name ask for it. */
function namedByQuery(name: readonly string[], mentioned: boolean, intent: Intent): number {
  const words = name.filter((term) => !isStopword(term));
  const typed = words.filter((term) => intent.keywords.includes(keywordOf(term)));
  if (!mentioned && (typed.length === 0 || typed.length < words.length)) return 0;
  const others = intent.keywords.length - Math.max(1, typed.length);
  return intent.question ? 1 : Math.min(1, Math.max(0, (others - 1) / 2));
}

export function traitsOf(entity: Entity, sightings: readonly Sighting[], mentioned: boolean, intent: Intent): Traits {
  const { asked } = intent;
  const surest = max(sightings.map(({ confidence }) => confidence));
  const likely = sightings.filter(({ confidence }) => confidence >= surest / 2).slice(0, SIGHTINGS_READ);
  const spellings = [...new Set(likely.map(({ text, start, end }) => text.slice(start, end)))].map(terms);
  const name = terms(entity.name);
  const says = (texts: readonly string[]): number => max(texts.map((text) => kindByWords(text, asked)));
  const { fit, listed } = kindByName(entity, asked);
  const kind = Math.max(fit, says([...textOf(entity), ...name.slice(1).slice(-1)]));
  const uses = Math.min(1e5, ...name.map((term) => caseCounts(term).capital));
  return {
    kind,
    otherKind: listed && asked.length > 0 ? 1 - kind : 0,
    calledKind: says([...new Set(likely.flatMap(({ before, after }) => [...before.slice(-2), ...after.slice(0, 1)]))]),
    namedInQuery: namedByQuery(name, mentioned, intent),
    ownText: ownTextShare(entity, intent),
    ordinaryWord: Math.min(...spellings.map(ordinariness)),
    familiarName: uses / (uses + 5),
    commonplaceName: uses / (uses + 1000),
  };
}
