import type { Form } from '../../extract/evidence/forms.js';
import type { StructuredQuery } from '../../language/tree.js';
import { queryText } from '../../model/query.js';
import type { Fact } from '../../rank/tuples/facts.js';
import { fold } from '../../text/fold.js';
import { companionWords } from './feedback.js';
import {
  bindings,
  combinations,
  expansions,
  keywordsOf,
  loosened,
  openings,
  type Step,
  selectivity,
} from './keywords.js';
import { type Probe, probes } from './probes.js';

/** Queries sent side by side before the planner looks at what they brought. */
const ROUND = 4;
/** A probe that promises less than this is not worth a call. */
const LEAST_WORTH = 0.01;
/** What is left of a probe's worth when its entity's own page has been read, the best that it could bring. */
const OWN_PAGE_READ = 0.2;
/** The same, when the predicate's own query has brought all that the engine has for it. */
const EXHAUSTED = 0.3;
/** The same, for the entity's name alone after the bound query found nothing. */
const NAME_ALONE = 0.3;

export interface Findings {
  /** Each predicate's facts so far, the most believable first. */
  relations: Fact[][];
  /** The entities whose own pages have been read. */
  subjectsRead: ReadonlySet<string>;
}

const keyOf = (step: Step): string => fold(queryText(step));

/** Turns a structured query into keyword queries, a round at a time. */
export class Planner {
  private readonly query: StructuredQuery;
  private readonly forms: readonly Form[][][];
  private readonly opening: Step[];
  /** The number of results of each query sent; undefined until it is known. */
  private readonly sent = new Map<string, number | undefined>();
  private readonly exhausted = new Set<number>();
  /** The probes that were sent for a candidate with no evidence yet. */
  private readonly guesses: Probe[] = [];

  /** `forms` holds, for each predicate, the ways to write each of its phrases. */
  constructor(query: StructuredQuery, forms: readonly Form[][][]) {
    this.query = query;
    this.forms = forms;
    this.opening = openings(query);
  }

  /** The next queries, `left` at most. None means that the plan has run out. */
  next(findings: Findings, left: number): Step[] {
    // Half of a small budget is kept for the candidates that the first round finds.
    if (this.sent.size === 0) return this.take(this.opening, Math.min(ROUND, Math.ceil(left / 2)));
    const size = Math.min(ROUND, left);
    const bound = this.bound(findings);
    const steps = this.take(bound, Math.ceil(size / 2));
    for (const queue of [this.opening, this.widening(findings.relations), bound]) {
      steps.push(...this.take(queue, size - steps.length));
    }
    this.guesses.push(
      ...bound.filter((step) => step.probe.belief === 0 && steps.includes(step)).map(({ probe }) => probe),
    );
    return steps;
  }

  /** Hears how many results a step had, of the `depth` that it asked for. */
  heard(step: Step, results: number, depth: number): void {
    this.sent.set(keyOf(step), results);
    if (step.opens === undefined || results >= depth) return;
    const looser = results === 0 && loosened(step);
    if (looser) this.opening.push(looser);
    if (results > 0) this.exhausted.add(step.opens);
  }

  /** For a dry run: the steps that depend on no answer, and the shape of those that do. */
  outline(most: number): Step[] {
    const bound = this.query.predicates.map((_, p) => bindings(this.query, p, 'CANDIDATE')[0]);
    return this.take([...this.opening, ...bound, ...this.widening([])], most);
  }

  /** Queries for candidates not yet seen. The selective predicates come first, and more keywords narrow only a full list. */
  private widening(relations: readonly Fact[][]): Step[] {
    const { query, forms, exhausted } = this;
    const expanded = openings(query).flatMap(({ opens: p = 0, terms }) => {
      const companions = companionWords(relations[p] ?? [], query.predicates[p]!.phrases);
      return expansions(query, p, forms[p]!, companions).filter(
        (step) => !exhausted.has(p) || step.terms.length === terms.length,
      );
    });
    return [...combinations(query), ...expanded];
  }

  /** How likely a candidate is to satisfy a predicate unseen: less for rarer words, and then as the guesses have fared. */
  private chances(relations: readonly Fact[][]): number[] {
    const rarities = relations.map((_, p) => selectivity(keywordsOf(this.query, p)));
    return relations.map((facts, p) => {
      const found = new Set(facts.flatMap(({ entities }) => entities.map(({ id }) => id)));
      const guesses = this.guesses.filter(({ predicate }) => predicate === p);
      const prior = ((0.5 * Math.min(...rarities)) / rarities[p]!) * (this.exhausted.has(p) ? EXHAUSTED : 1);
      return (guesses.filter(({ entity }) => found.has(entity.id)).length + 2 * prior) / (guesses.length + 2);
    });
  }

  private bound({ relations, subjectsRead }: Findings): (Step & { probe: Probe })[] {
    const discount = ({ entity, predicate }: Probe): number =>
      (subjectsRead.has(entity.id) ? OWN_PAGE_READ : 1) * (this.exhausted.has(predicate) ? EXHAUSTED : 1);
    const best = <Item extends { worth: number }>(items: Item[]): Item[] =>
      items.filter(({ worth }) => worth >= LEAST_WORTH).sort((a, b) => b.worth - a.worth);
    const all = probes(this.query, relations, this.chances(relations));
    const promising = best(all.map((probe) => ({ ...probe, worth: probe.worth * discount(probe) })));
    return best(
      promising.slice(0, this.sent.size + ROUND).map((probe) => {
        const [whole, alone] = bindings(this.query, probe.predicate, probe.entity.name);
        const failed = this.sent.get(keyOf(whole)) === 0 && !subjectsRead.has(probe.entity.id);
        return { ...(failed ? alone : whole), probe, worth: probe.worth * (failed ? NAME_ALONE : 1) };
      }),
    );
  }

  /** The first steps of a queue that have not been sent. */
  private take(queue: readonly Step[], count: number): Step[] {
    const steps: Step[] = [];
    for (const step of queue) {
      if (steps.length === count) break;
      if (this.sent.has(keyOf(step))) continue;
      this.sent.set(keyOf(step), undefined);
      steps.push(step);
    }
    return steps;
  }
}
