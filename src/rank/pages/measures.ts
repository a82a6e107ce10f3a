// What can be measured of a result by itself, and so need not be again when others arrive.
import type { Clues } from '../../extract/record/clues.js';
import { type Candidate, type Dossier, FIELDS } from '../../extract/record/dossier.js';
import type { Reading } from '../../extract/record/reading.js';
import { rootOf, wordKeys } from '../../extract/record/words.js';
import { max, mean, sum } from '../../model/collections.js';
import { hostOf } from '../../text/url-key.js';
import { linkedSites } from './rank-scores.js';
import { type TermWeight, termWeights } from './similarity.js';
import { type Presence, presenceIn } from './support.js';
import { type Bags, bagsOf } from './text-scores.js';

export interface Measured {
  candidate: Candidate;
  dossier: Dossier;
  presence: Presence;
  bags: Bags;
  terms: TermWeight[];
  /** How much of what it says WordNet, or a shared root, ties to the record. */
  related: number;
  /** How well it names the entity, anywhere and in its title, up to 1. */
  named: number;
  titled: number;
  /** The share of its mentions that are part of a longer name. */
  extended: number;
  site: string;
  linked: ReadonlySet<string>;
}

/** What all of the name's words count for when they do not stand together. */
const SCATTERED = 0.4;
/** A few words are not much to go on, however related. */
const LEAST_LENGTH = 8;

const bestMention = ({ names }: Reading): number => max(names.map(({ quality }) => quality));

/** The share of the name's own words that a result has, together or not. */
function nameShare(readings: readonly Reading[], { names }: Clues): number {
  const keys = wordKeys(names[0]!.words.join(' '));
  return mean(keys.map((key) => Number(readings.some(({ nameKeys }) => nameKeys.has(key)))));
}

function relatedness(terms: readonly TermWeight[], { related, byKey, roots }: Clues): number {
  const closeness = (term: string): number =>
    !byKey.has(term) && roots.has(rootOf(term)) ? 1 : (related.get(term) ?? 0);
  const length = Math.sqrt(sum(terms.map(({ weight }) => weight ** 2)));
  return sum(terms.map(({ term, weight }) => weight * closeness(term))) / Math.max(LEAST_LENGTH, length);
}

export function measure(candidate: Candidate, dossier: Dossier, clues: Clues): Measured {
  const readings = FIELDS.map((field) => dossier.fields[field]);
  const share = nameShare(readings, clues);
  // An alias is evidence beside the name, and in a record that has nothing else.
  const presence = presenceIn(dossier, share === 1 || [...clues.kinds].every((kind) => kind === 'alias'));
  const isIdentified = [...presence.keys()].some(({ kind }) => kind === 'identifier');
  const terms = termWeights(dossier);
  return {
    candidate,
    dossier,
    presence,
    bags: bagsOf(dossier, clues),
    terms,
    related: relatedness(terms, clues),
    named: isIdentified ? 1 : max(readings.map(bestMention)) || SCATTERED * share,
    titled: bestMention(dossier.fields.title),
    extended:
      sum(readings.map(({ extended }) => extended)) / Math.max(1, sum(readings.map(({ names }) => names.length))),
    site: hostOf(candidate.hit.url),
    linked: linkedSites(candidate),
  };
}
