// How much of a record a result holds: weights of evidence, added as in record linkage (Fellegi and Sunter, 1969).
import type { Clue } from '../../extract/record/clues.js';
import { type Dossier, FIELDS, type Field } from '../../extract/record/dossier.js';
import { type Finding, nearness } from '../../extract/record/reading.js';
import { countBy, max, sum } from '../../model/collections.js';

export type Presence = ReadonlyMap<Clue, number>;

const PLACE: Readonly<Record<Field, number>> = {
  title: 1,
  snippet: 1,
  url: 0.7,
  description: 0.9,
  keywords: 0.6,
  headings: 0.7,
  body: 1,
};
const USUAL_LENGTH = 300;
const FAR_ON_OWN_PAGE = 0.6;
const FAR = 0.3;
const LOCAL_POWER = 0.5;
const FIELD_POWER = 0.8;
const PAIR_SHARE = 0.5;
const CONTRADICTED = 0.3;

/** How far each clue counts as found, from 0 to 1. In a body, that falls with its distance from the name. */
export function presenceIn({ fields, links }: Dossier): Presence {
  const isOwnPage = fields.title.names.length > 0;
  const far = (isOwnPage ? FAR_ON_OWN_PAGE : FAR) * Math.min(1, (USUAL_LENGTH / fields.body.length) ** 0.25);
  const strength = (field: Field, { clue, distance }: Finding): number =>
    field === 'body' ? Math.max(far, nearness(distance), clue.kind === 'exact' ? 0.6 : 0) : PLACE[field];
  const presence = new Map<Clue, number>();
  const note = (clue: Clue, value: number): void => void presence.set(clue, Math.max(value, presence.get(clue) ?? 0));
  for (const field of FIELDS)
    for (const finding of fields[field].findings) note(finding.clue, strength(field, finding));
  for (const { clue } of links?.findings ?? []) note(clue, 0.5);
  return presence;
}

/** Each found clue's weight. A word on many of the name's pages tells less between them than its rarity suggests. */
export function clueWeights(presences: readonly Presence[]): Map<Clue, number> {
  const holding = countBy(presences.flatMap((presence) => [...presence.keys()]));
  const weight = (clue: Clue, count: number): number =>
    clue.weight >= 15 ? clue.weight : clue.weight * (1 - count / (presences.length + 10)) ** LOCAL_POWER;
  return new Map([...holding].map(([clue, count]) => [clue, weight(clue, count)]));
}

/** A field's clues depend on each other, as the dishes of one menu do, so together they count for less than their sum. */
export function support(presence: Presence, weights: ReadonlyMap<Clue, number>, { contradicts }: Dossier): number {
  const byField = new Map<string, number[]>();
  for (const [clue, value] of presence) {
    const { path } = clue.owners[0]!;
    const weight = value * weights.get(clue)! * (clue.kind === 'pair' ? PAIR_SHARE : 1);
    if (!byField.get(path)?.push(weight)) byField.set(path, [weight]);
  }
  const discounted = (found: number[]): number =>
    sum(found.sort((a, b) => b - a).map((weight, i) => weight * FIELD_POWER ** i));
  return sum([...byField.values()].map(discounted)) * (contradicts ? CONTRADICTED : 1);
}

/** The best mention of the name in any field, from 0 to 1. */
export function nameQuality({ fields }: Dossier): number {
  return max(FIELDS.flatMap((field) => fields[field].names.map(({ quality }) => quality)));
}
