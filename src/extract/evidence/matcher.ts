import type { Predicate, StructuredQuery } from '../../language/tree.js';
import { sum } from '../../model/collections.js';
import type { Annotation, Context, ContextSize } from '../../model/entity-index.js';
import { EntrawlError } from '../../model/errors.js';
import { quoted } from '../../text/escape.js';
import { figure } from '../../text/figures.js';
import { forEachBinding, type PlacedMention } from './bindings.js';
import { type Form, formsOf } from './forms.js';
import { type Match, proximity, tupleKey } from './match.js';
import { hull, placeInAnyOrder, placeInOrder } from './scope.js';
import { wordingOf } from './wording.js';
import { type Occurrence, type Range, Words } from './words.js';

/** Whether a mention, in a text, may be bound to a variable. */
export type Accepts = (mention: Annotation, text: string) => boolean;

const MOST_MATCHES = 200_000;

/** What the papers count as a mention. The SSQ rankers know no doubt, so a doubtful name is left out. */
const isNamed = ({ kind, confidence }: Annotation): boolean =>
  kind === 'link' || kind === 'value' || ((kind === 'name' || kind === 'partial') && confidence >= 0.3);

interface Placement {
  mentions: PlacedMention[];
  phrases: Occurrence[];
  filled: number;
  width: number;
  confidence: number;
}

function patternOf(ranges: readonly Range[]): string {
  return [...ranges.keys()]
    .sort((a, b) => ranges[a]!.from - ranges[b]!.from || ranges[a]!.to - ranges[b]!.to)
    .join(' ');
}

/** Finds one predicate's evidence. Both kinds of retrieval go through it. */
export class Matcher {
  readonly predicate: Predicate;
  readonly size: ContextSize;
  /** For each phrase, the ways in which it may be written. */
  readonly forms: Form[][];
  /** Whether some context had too many entities to try every combination. */
  crowded = false;
  private readonly accepts: Accepts[];
  private readonly literal: boolean;
  private found = 0;

  /** `literal` keeps to the papers: no pronouns, implied subjects or related forms. */
  constructor(query: StructuredQuery, predicate: Predicate, accepts: readonly Accepts[], literal: boolean) {
    this.predicate = predicate;
    this.size = predicate.context ?? 'sentence';
    this.forms = predicate.phrases.map((phrase) => formsOf(phrase, !literal));
    this.literal = literal;
    this.accepts = predicate.variables.map((variable) => {
      const { type } = query.variables[variable]!;
      return (mention, text) =>
        mention.types.includes(type) && (!literal || isNamed(mention)) && accepts[variable]!(mention, text);
    });
  }

  /** The best match of each tuple of entities in the context. */
  match(context: Context): Match[] {
    const { text, annotations } = context;
    if (!this.accepts.every((accepts) => annotations.some((mention) => accepts(mention, text)))) return [];
    const words = new Words(text);
    const occurrences = this.forms.map((forms) => words.occurrences(forms));
    if (occurrences.some((found) => found.length === 0)) return [];
    const candidates = this.accepts.map((accepts) =>
      annotations
        .filter((mention) => accepts(mention, text))
        .map((annotation) => ({ annotation, ...words.rangeOf(annotation.start, annotation.end) })),
    );
    return this.bestPlacements(candidates, occurrences).map(({ mentions, phrases, filled, width, confidence }) => {
      const named = mentions.map(({ annotation }) => annotation);
      const spans = [
        ...named.filter(({ kind }) => kind !== 'subject' || phrases.length === 0),
        ...phrases.map(({ from, to }) => ({ start: words.starts[from]!, end: words.ends[to - 1]! })),
      ];
      return {
        context,
        mentions: named,
        start: Math.min(...spans.map(({ start }) => start)),
        end: Math.max(...spans.map(({ end }) => end)),
        filled,
        width,
        pattern: patternOf([...mentions, ...phrases]),
        confidence,
        wording: wordingOf({ text, words, candidates }, mentions, phrases),
      };
    });
  }

  private bestPlacements(candidates: PlacedMention[][], occurrences: Occurrence[][]): Placement[] {
    const { window = Infinity, variablesBefore } = this.predicate;
    const best = new Map<string, Placement>();
    const whole = forEachBinding(candidates, window, (mentions) => {
      const phrases = variablesBefore
        ? placeInOrder(mentions, occurrences, variablesBefore)
        : placeInAnyOrder(mentions, occurrences);
      if (!phrases) return;
      const ranges = [...mentions, ...phrases];
      const scope = hull(ranges);
      if (scope.to - scope.from > window) return;
      const placement = {
        mentions: [...mentions],
        phrases,
        filled: sum(ranges.map(({ from, to }) => to - from)),
        width: scope.to - scope.from,
        confidence: mentions.reduce((product, { annotation }) => product * annotation.confidence, 1),
      };
      const key = tupleKey(mentions.map(({ annotation }) => annotation));
      const rival = best.get(key);
      if (!rival) this.count();
      if (!rival || this.worth(placement) > this.worth(rival)) best.set(key, placement);
    });
    if (!whole) this.crowded = true;
    return [...best.values()];
  }

  private worth(placement: Placement): number {
    return this.literal ? proximity(placement) : proximity(placement) * placement.confidence;
  }

  private count(): void {
    if (++this.found <= MOST_MATCHES) return;
    const message = `${quoted(this.predicate.text)} matches over ${figure(MOST_MATCHES)} times. Add a phrase, or use fewer variables or a smaller context.`;
    throw new EntrawlError('limit_exceeded', message);
  }
}
