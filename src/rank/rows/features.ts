import type { Reading, Sighting } from '../../extract/sightings.js';
import type { Features } from '../../learn/model.js';
import { entryOf, max, sum } from '../../model/collections.js';
import type { Entity, Table } from '../../model/table.js';
import { terms } from '../../text/tokens.js';
import type { PaperWeights } from './paper.js';
import { type Support, supportByRow } from './support.js';
import { type Intent, traitsOf } from './traits.js';
import { typeFits } from './type-fit.js';

export interface Candidate {
  entity: Entity;
  supports: Support[];
  features: Features;
}

/** A linear model over logarithms multiplies its signals; the floor keeps a missing one from deciding alone. */
const logged = (value: number, floor: number): number => Math.log1p(value / floor);

/** Evidence adds up across results by their rank-discounted importance, and by how much of the query they cover. */
const total = (supports: readonly Support[], value: (support: Support) => number): number =>
  sum(supports.map((support) => support.importance * support.relevance ** 2 * value(support)));

/** Mentions in a title, a snippet or a page's opening say what the page is about. */
function prominence({ sightings }: Support): number {
  const weight = ({ field, position }: Sighting): number => (field === 'body' ? 0.2 + 1 / (1 + position / 40) : 2);
  return sum(sightings.map((sighting) => sighting.confidence * weight(sighting)));
}

function evidenceFeatures(supports: readonly Support[]): Features {
  const opening = ({ sightings }: Support): number =>
    max(sightings.map(({ field, confidence, position }) => (field === 'body' ? confidence / (1 + position / 40) : 0)));
  return {
    importance: logged(sum(supports.map((support) => support.importance * support.presence)), 0.1),
    topResults: logged(sum(supports.map(({ reading, presence }) => presence / reading.hit.rank)), 0.05),
    opening: logged(total(supports, opening), 0.1),
    nearness: logged(
      total(supports, ({ nearness }) => nearness ** 2),
      0.01,
    ),
    nearest: max(supports.map(({ nearness }) => nearness)),
    focus: logged(
      total(supports, ({ focus }) => focus ** 2),
      0.01,
    ),
    bestSentence: max(supports.map(({ sentenceShare }) => sentenceShare)),
  };
}

/** Features of a row beside its rivals. `plausibility` is how likely it is to be an answer, before any evidence. */
function rivalry(rows: readonly { supports: Support[]; plausibility: number }[]): Features[] {
  const masses = new Map<Reading, number>();
  for (const { supports, plausibility } of rows) {
    for (const support of supports)
      masses.set(support.reading, (masses.get(support.reading) ?? 0) + plausibility * prominence(support));
  }
  const strengths = rows.map(({ supports, plausibility }) => plausibility * total(supports, prominence));
  // Words that several rows share, such as "Paris", are claimed by the strongest.
  const claims = new Map<Reading, Map<string, number>>();
  const shadowed: number[] = [];
  for (const i of [...rows.keys()].sort((a, b) => strengths[b]! - strengths[a]!)) {
    const mass = { lost: 0, all: 0 };
    for (const { reading, sightings } of rows[i]!.supports) {
      const claimed = entryOf(claims, reading, () => new Map<string, number>());
      for (const { field, start, confidence } of sightings) {
        mass.all += confidence;
        if (entryOf(claimed, `${field} ${start}`, () => i) !== i) mass.lost += confidence;
      }
    }
    shadowed[i] = mass.lost / mass.all;
  }
  return rows.map(({ supports, plausibility }, i) => {
    const share = (support: Support): number =>
      (plausibility * prominence(support)) / (masses.get(support.reading)! + 0.5);
    return { pageShare: logged(total(supports, share), 0.03), shadowed: shadowed[i]! };
  });
}

/** A row's type cannot count against it if it has none, or if the words ask for no kind, or only give its name. */
function isTypeOpen({ name, types }: Entity, isNamed: boolean, { asked, question }: Intent): boolean {
  return types.length === 0 || asked.every(({ lemma }) => isNamed && !question && terms(name).includes(lemma));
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
  // An alias such as "capital of Mongolia" describes what is asked for, and does not give it away.
  const describes = (start: number): boolean =>
    intent.asked.some(({ lemma }) => intent.words.startsWith(`${lemma} of `, start));
  const inQuery = table
    .mentions(intent.words, { all: true })
    .filter(({ confidence, start }) => confidence > 0.1 && !describes(start));
  const rows = [...supported].map(([row, supports]) => {
    const entity = table.entity(row);
    const sightings = supports.flatMap((support) => support.sightings);
    const isNamed = inQuery.some((mention) => mention.entity === row);
    const traits = traitsOf(entity, sightings, isNamed, intent);
    const known = max(entity.types.map((type) => fits.get(type) ?? 0));
    const fit = 0.03 + 0.97 * Math.max(known, isTypeOpen(entity, isNamed, intent) ? 0.5 : 0);
    const plausibility =
      fit * (0.3 + 0.7 * traits.kind) * (1 - 0.7 * traits.otherKind) * (1 - 0.95 * traits.namedInQuery);
    return { entity, supports, plausibility, own: { ...traits, typeFit: Math.log(fit) } };
  });
  const rivals = rivalry(rows);
  return rows.map(({ entity, supports, own }, i) => ({
    entity,
    supports,
    features: { ...evidenceFeatures(supports), ...rivals[i], ...own },
  }));
}
