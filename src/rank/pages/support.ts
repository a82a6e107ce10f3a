// How much of a record a result holds: weights of evidence, added as in record linkage (Fellegi and Sunter, 1969).
import type { Clue } from '../../extract/record/clues.js';
import { type Dossier, FIELDS, type Field } from '../../extract/record/dossier.js';
import { type Finding, nearness } from '../../extract/record/reading.js';
import { countBy, entryOf, sum } from '../../model/collections.js';

/** How far each clue counts as found in a result, up to 1. */
export type Presence = ReadonlyMap<Clue, number>;

const PLACE: Readonly<Record<Exclude<Field, 'body'> | 'link', number>> = {
  title: 1,
  snippet: 1,
  description: 0.9,
  url: 0.7,
  headings: 0.7,
  keywords: 0.6,
  link: 0.5,
};
/** What a clue counts for far from the name: in a body of the usual length, on a page with the name in its title or not. */
const FAR_ON_OWN_PAGE = 0.6;
const FAR = 0.3;
const USUAL_LENGTH = 300;
const ALIAS_ALONE = 0.15;
/** What a word loses by being on every result. It keeps the rest, since every result may be about this entity. */
const COMMON_LOSS = 0.5;
const PAIR_SHARE = 0.5;
/** Each further clue from one field counts for this much of the one before. */
const FIELD_DECAY = 0.8;

/** Unless `aliasesTell`, an alias only stands in for the name, and proves little more. */
export function presenceIn({ fields, link }: Dossier, aliasesTell: boolean): Presence {
  const far =
    (fields.title.names.length > 0 ? FAR_ON_OWN_PAGE : FAR) * Math.min(1, (USUAL_LENGTH / fields.body.length) ** 0.25);
  const inBody = ({ clue, distance }: Finding): number =>
    Math.max(far, nearness(distance), clue.kind === 'identifier' ? FAR_ON_OWN_PAGE : 0);
  const presence = new Map<Clue, number>();
  const note = ({ clue }: Finding, value: number): void => {
    const share = aliasesTell || clue.owners.some(({ kind }) => kind !== 'alias') ? 1 : ALIAS_ALONE;
    presence.set(clue, Math.max(share * value, presence.get(clue) ?? 0));
  };
  for (const field of FIELDS) {
    for (const finding of fields[field].findings) note(finding, field === 'body' ? inBody(finding) : PLACE[field]);
  }
  for (const finding of fields.url.findings) if (finding.clue.kind === 'identifier') note(finding, 1);
  for (const finding of link?.findings ?? []) if (finding.clue.kind === 'identifier') note(finding, PLACE.link);
  return presence;
}

/** Each found clue's weight. A word on many of the name's pages tells less between them than its rarity suggests. */
export function clueWeights(presences: readonly Presence[]): Map<Clue, number> {
  const holding = countBy(presences.flatMap((presence) => [...presence.keys()]));
  const weightOf = ({ kind, weight }: Clue, count: number): number => {
    if (kind === 'identifier' || kind === 'value') return weight;
    return weight * (kind === 'pair' ? PAIR_SHARE : 1) * (1 - (COMMON_LOSS * count) / (presences.length + 10));
  };
  return new Map([...holding].map(([clue, count]) => [clue, weightOf(clue, count)]));
}

/** One field's clues depend on each other, as a menu's dishes do, so together they count for less than their sum. */
export function support(presence: Iterable<readonly [Clue, number]>, weights: ReadonlyMap<Clue, number>): number {
  const byField = new Map<string, number[]>();
  for (const [clue, value] of presence)
    entryOf(byField, clue.owners[0]!.path, () => []).push(value * weights.get(clue)!);
  const decayed = (found: number[]): number =>
    sum(found.sort((a, b) => b - a).map((weight, i) => weight * FIELD_DECAY ** i));
  return sum([...byField.values()].map(decayed));
}
