// What the engines' own order says, and the links among the pages.
import type { Candidate } from '../../extract/record/dossier.js';
import { countBy, sum } from '../../model/collections.js';
import { hostOf } from '../../text/url-key.js';
import { importance } from '../importance.js';

type Sightings = Candidate['sightings'];

const RRF_K = 60;

/** The reverse search paper's baseline (section 4.1.3). */
export const lnSum = (sightings: Sightings): number =>
  sum(sightings.map(({ rank, of }) => Math.log(Math.max(1, of - rank + 1))));

/** Reciprocal rank fusion (Cormack, Clarke and Buettcher, SIGIR 2009). */
export const reciprocalRanks = (sightings: Sightings): number => sum(sightings.map(({ rank }) => 1 / (RRF_K + rank)));

export const totalImportance = (sightings: Sightings): number => sum(sightings.map(({ rank }) => importance(rank)));

/** The sites that a page links to, its own left out. */
export function linkedSites({ hit, page }: Candidate): Set<string> {
  const hosts = new Set(page?.links.map((link) => /\/\/(?:www\.)?([^/:?#]*)/.exec(link)?.[1] ?? ''));
  hosts.delete(hostOf(hit.url));
  return hosts;
}

/** How many other results link to each result's site: what stands in for the paper's PageRank. */
export function inLinks(results: readonly { site: string; linked: ReadonlySet<string> }[]): number[] {
  const counts = countBy(results.flatMap(({ linked }) => [...linked]));
  return results.map(({ site }) => counts.get(site) ?? 0);
}
