import { entryOf, groupBy, sum } from '../../model/collections.js';
import type { Evidence } from '../../model/results.js';
import { passage, type Span } from '../../text/sentences.js';
import type { Clues } from './clues.js';
import type { Dossier } from './dossier.js';
import type { Attribute } from './profile.js';
import { type Finding, nearness, type Reading } from './reading.js';

const MOST_EVIDENCE = 12;
/** One common word of a longer value is not that value. */
const LEAST_SHARE = 0.5;
const TELLING = 12;

interface Quote extends Span {
  text: string;
  /** The weight of the clues in it. */
  weight: number;
  distance: number;
}

/** Joins one attribute's findings where they overlap, so that a value is quoted whole. */
function quotesOf(text: string, findings: Finding[]): Quote[] {
  const runs: (Span & { findings: Finding[] })[] = [];
  for (const finding of findings.sort((a, b) => a.start - b.start)) {
    const run = runs.at(-1);
    if (run && finding.start < run.end && finding.end - run.start < 300) {
      run.end = Math.max(run.end, finding.end);
      run.findings.push(finding);
    } else runs.push({ start: finding.start, end: finding.end, findings: [finding] });
  }
  return runs.map(({ start, end, findings: within }) => ({
    text,
    start,
    end,
    weight: sum([...new Set(within.map(({ clue }) => clue))].map(({ weight }) => weight)),
    distance: within[0]!.distance,
  }));
}

const merit = ({ weight, distance }: Quote): number => weight * (1 + 0.2 * nearness(distance));

function bestQuotes(readings: readonly Reading[]): Map<Attribute, Quote> {
  const best = new Map<Attribute, Quote>();
  for (const { text, findings } of readings) {
    const owned = groupBy(
      findings.flatMap((finding) => finding.clue.owners.map((owner) => ({ owner, finding }))),
      ({ owner }) => owner,
    );
    for (const [owner, own] of owned) {
      for (const quote of quotesOf(
        text,
        own.map(({ finding }) => finding),
      )) {
        if (merit(quote) > merit(entryOf(best, owner, () => quote))) best.set(owner, quote);
      }
    }
  }
  return best;
}

/** The attributes that a result holds, most telling first, and then the name. */
export function evidenceOf(
  url: string,
  { fields, link }: Dossier,
  { wordWeights }: Clues,
  namePath: string,
): Evidence[] {
  const { snippet, body, description, title, headings, keywords } = fields;
  const readings = [body, snippet, description, title, headings, keywords, fields.url, ...(link ? [link] : [])];
  const isFound = ([attribute, { weight }]: [Attribute, Quote]): boolean =>
    attribute.kind === 'prose' || weight >= Math.min(TELLING, LEAST_SHARE * (wordWeights.get(attribute) ?? 0));
  const found = [...bestQuotes(readings)].filter(isFound).sort((a, b) => merit(b[1]) - merit(a[1]));
  const quoted = found
    .slice(0, MOST_EVIDENCE)
    .map(([{ path }, quote]) => ({ url, ...passage(quote.text, quote), attribute: path }));
  const [mention] = readings
    .flatMap(({ text, names }) => names.map(({ start, end, quality }) => ({ text, start, end, quality })))
    .sort((a, b) => b.quality - a.quality);
  return mention && mention.quality >= 0.5
    ? [...quoted, { url, ...passage(mention.text, mention), attribute: namePath }]
    : quoted;
}
