import type { Form } from '../../extract/evidence/forms.js';
import type { StructuredQuery } from '../../language/tree.js';
import { queryText } from '../../model/query.js';
import type { Fact } from '../../rank/tuples/facts.js';
import { fold } from '../../text/fold.js';
import { boundStep, expansions, openings, relaxed, type Step } from './keywords.js';
import { probes } from './probes.js';

/** Queries sent side by side before the planner looks at what they brought. */
const ROUND = 4;
/** A probe that promises less than this is not worth a call. */
const LEAST_WORTH = 0.03;

export interface Findings {
  /** Each predicate's facts so far. */
  relations: Fact[][];
  /** The entities whose own pages have been read. */
  subjectsRead: ReadonlySet<string>;
}

/** Turns a structured query into keyword queries, a round at a time. */
export class Planner {
  private readonly query: StructuredQuery;
  private readonly urgent: Step[];
  private readonly expanding: Step[];
  private readonly sent = new Set<string>();

  /** `forms` holds, for each predicate, the ways to write each of its phrases. */
  constructor(query: StructuredQuery, forms: readonly Form[][][]) {
    this.query = query;
    this.urgent = openings(query);
    this.expanding = expansions(query, forms);
  }

  /** The next queries, `left` at most. None means that the plan has run out. */
  next(findings: Findings, left: number): Step[] {
    // Half of a small budget is kept for the candidates that the first round finds.
    if (this.sent.size === 0) return this.take(this.urgent, Math.min(ROUND, Math.ceil(left / 2)));
    const size = Math.min(ROUND, left);
    const bound = this.bound(findings);
    const steps = this.take(bound, Math.ceil(size / 2));
    for (const queue of [this.urgent, this.expanding, bound]) steps.push(...this.take(queue, size - steps.length));
    return steps;
  }

  /** For a dry run: the steps that do not depend on any answer, and the shape of those that do. */
  outline(most: number): Step[] {
    const first = this.take(this.urgent, most);
    const bound = this.query.predicates.map((_, p) => boundStep(this.query, p, 'CANDIDATE'));
    return [...first, ...bound, ...this.take(this.expanding, most)].slice(0, most);
  }

  /** Hears that the engine had no page for a step. */
  foundNothing(step: Step): void {
    const shorter = relaxed(step);
    if (shorter) this.urgent.push(shorter);
  }

  private bound({ relations, subjectsRead }: Findings): Step[] {
    return probes(this.query, relations, subjectsRead)
      .filter(({ worth }) => worth >= LEAST_WORTH)
      .slice(0, this.sent.size + ROUND)
      .map(({ entity, predicate }) => boundStep(this.query, predicate, entity.name));
  }

  /** Takes steps from the front of a queue, passing over those already sent. */
  private take(queue: Step[], count: number): Step[] {
    const steps: Step[] = [];
    while (steps.length < count && queue.length > 0) {
      const step = queue.shift()!;
      const key = fold(queryText(step));
      if (!this.sent.has(key)) steps.push(step);
      this.sent.add(key);
    }
    return steps;
  }
}
