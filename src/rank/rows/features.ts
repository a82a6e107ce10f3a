import { keywordOf, type Reading, type Sighting } from '../../extract/sightings.js';
import type { Features } from '../../learn/model.js';
import { groupBy, max, sum } from '../../model/collections.js';
import type { Entity, Table } from '../../model/table.js';
import { backgroundIdf, caseCounts } from '../../text/background.js';
import { isStopword } from '../../text/stopwords.js';
import { terms } from '../../text/tokens.js';
import type { PaperWeights } from './paper.js';
import { type Support, supportByRow } from './support.js';
import { type Asked, kindByName, kindByWords, typeFits } from './type-fit.js';

/** What the ranker knows of the user's words. */
export interface Intent {
  words: string;
  keywords: string[];
  asked: Asked[];
  question: boolean;
}

export interface Candidate {
  entity: Entity;
  supports: Support[];
  features: Features;
}

/** A linear model over logarithms multiplies its signals; the floor keeps a missing one from deciding alone. */
const logged = (value: number, floor: number): number => Math.log(1 + value / floor);

function evidenceFeatures(supports: readonly Support[]): Record<string, number> {
  const total = (value: (support: Support) => number): number =>
    sum(supports.map((support) => support.importance * support.relevance ** 2 * value(support)));
  const surest = (sightings: readonly Sighting[]): number => max(sightings.map(({ confidence }) => confidence));
  const within = ({ sightings }: Support, field: string): Sighting[] =>
    sightings.filter((seen) => seen.field === field);
  const sightings = supports.flatMap((support) => support.sightings);
  return {
    importance: logged(sum(supports.map((support) => support.importance * support.presence)), 0.1),
    relevantPages: logged(
      total(({ presence, relevance }) => presence * relevance ** 2),
      0.05,
    ),
    topResults: logged(sum(supports.map(({ reading, presence }) => presence / reading.hit.rank)), 0.05),
    titles: logged(
      total((support) => surest(within(support, 'title'))),
      0.3,
    ),
    repeats: logged(
      total((support) => Math.log1p(sum(within(support, 'body').map(({ confidence }) => confidence)))),
      0.3,
    ),
    opening: logged(
      total((support) =>
        max(within(support, 'body').map(({ confidence, position }) => confidence / (1 + position / 40))),
      ),
      0.1,
    ),
    nearness: logged(
      total(({ nearness }) => nearness ** 2),
      0.01,
    ),
    nearest: max(supports.map(({ nearness }) => nearness)),
    focus: logged(
      total(({ focus }) => focus ** 2),
      0.01,
    ),
    sentences: logged(
      total(({ sentenceShare }) => sentenceShare ** 2),
      0.02,
    ),
    bestSentence: max(supports.map(({ sentenceShare }) => sentenceShare)),
    mentionConfidence: Math.log(0.02 + surest(sightings)),
    fullName: Number(sightings.some(({ kind }) => kind === 'name')),
  };
}

/** The share of a word's uses that are in lower case, for a one-word name such as "Apple". */
function ordinariness(spelling: string): number {
  const [word, another] = terms(spelling);
  if (word === undefined || another !== undefined) return 0;
  const { lower, capital } = caseCounts(word);
  return lower / (lower + capital + 2);
}

const textOf = ({ row }: Entity): string[] =>
  Object.values(row)
    .flat()
    .filter((value) => typeof value === 'string');

function kindFeatures(entity: Entity, sightings: readonly Sighting[], { asked }: Intent): Record<string, number> {
  const { fit, listed } = kindByName(entity, asked);
  const described = max(
    textOf(entity)
      .slice(0, 20)
      .map((text) => kindByWords(text, asked)),
  );
  const called = (words: readonly string[]): number => max(words.map((word) => kindByWords(word, asked)));
  const lastWord = terms(entity.name).slice(1).slice(-1);
  const kind = Math.max(fit, described, called(lastWord));
  return {
    kind,
    otherKind: listed && asked.length > 0 ? 1 - kind : 0,
    calledKind: max(
      sightings.slice(0, 50).map(({ before, after }) => called([...before.slice(-2), ...after.slice(0, 1)])),
    ),
  };
}

/** Silo search as a signal: how much of the query, by rarity, the row's own text has. */
function ownTextShare(entity: Entity, { keywords, question }: Intent): number {
  // A question's answer rarely has the question's words in its name; a product that keywords look for often does.
  const own = new Set(
    terms([...(question ? [] : [entity.name]), ...textOf(entity)].join(' ').slice(0, 5000)).map(keywordOf),
  );
  return (
    sum(keywords.filter((keyword) => own.has(keyword)).map(backgroundIdf)) / (sum(keywords.map(backgroundIdf)) || 1)
  );
}

/** Whether the query names the row and so asks for something else. Keywords that are little but its name ask for it. */
function namedByQuery(
  spellings: readonly string[],
  mentioned: boolean,
  { words, keywords, question }: Intent,
): Record<string, number> {
  const typed = new Set(terms(words));
  const parts = spellings.map((spelling) => terms(spelling).filter((term) => !isStopword(term)));
  const shared = parts.map((part) => part.filter((term) => typed.has(term)).length);
  const share = max(parts.map((part, i) => shared[i]! / (part.length || 1)));
  const asksMore = question ? 1 : Math.min(1, Math.max(0, (keywords.length - max(shared) - 1) / 2));
  return { namedInQuery: asksMore * Number(mentioned || share === 1), partlyInQuery: asksMore * share };
}

/** Rows that share every spelling found are one answer at most, so all but the likeliest are marked. */
function markRunnersUp(candidates: readonly { supports: Support[]; features: Record<string, number> }[]): void {
  const likelihood = ({ features }: (typeof candidates)[number]): number =>
    features.importance! + features.typeFit! + features.kind!;
  const spelling = ({ supports: [first] }: (typeof candidates)[number]): string =>
    terms(first!.best.text.slice(first!.best.start, first!.best.end)).join(' ');
  for (const namesakes of groupBy(candidates, spelling).values()) {
    const likeliest = namesakes.reduce((a, b) => (likelihood(b) > likelihood(a) ? b : a));
    for (const candidate of namesakes) candidate.features.runnerUp = Number(candidate !== likeliest);
  }
}

/** Every row that the results mention, with the features that the learned ranker weighs. */
export function rowCandidates(
  readings: readonly Reading[],
  table: Table,
  intent: Intent,
  paper: PaperWeights,
): Candidate[] {
  const supported = supportByRow(readings, intent.keywords, paper);
  const fits = typeFits(table, new Set([...supported.keys()].flatMap((row) => table.typesOf(row))), intent.asked);
  const inQuery = new Set(
    table
      .mentions(intent.words, { all: true })
      .filter(({ confidence }) => confidence > 0.1)
      .map(({ entity }) => entity),
  );
  const candidates = [...supported].map(([row, supports]) => {
    const entity = table.entity(row);
    const sightings = supports.flatMap((support) => support.sightings);
    const spellings = [...new Set(sightings.map(({ text, start, end }) => text.slice(start, end)))];
    const fit = max(entity.types.map((type) => fits.get(type) ?? 0));
    const features = {
      ...evidenceFeatures(supports),
      typeFit: entity.types.length === 0 ? 0 : Math.log(0.03 + 0.97 * fit),
      ...kindFeatures(entity, sightings, intent),
      ...namedByQuery([entity.name, ...spellings], inQuery.has(row), intent),
      ownText: ownTextShare(entity, intent),
      ordinaryWord: Math.min(...spellings.map(ordinariness)),
      oneWord: Number(spellings.every((spelling) => terms(spelling).length === 1)),
      familiarName: Math.log1p(Math.min(...terms(entity.name).map((term) => caseCounts(term).capital), 1e4)) / 5,
    };
    return { entity, supports, features };
  });
  markRunnersUp(candidates);
  return candidates;
}
