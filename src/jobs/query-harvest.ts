import type { Annotator } from '../extract/annotate.js';
import { type Match, tupleKey } from '../extract/evidence/match.js';
import type { Matcher } from '../extract/evidence/matcher.js';
import {
  isSpliced,
  type Reading,
  type ResultDocument,
  readEvidence,
  snippetDocument,
  webDocument,
} from '../extract/evidence/reading.js';
import type { StructuredQuery } from '../language/tree.js';
import { countBy, entryOf, max } from '../model/collections.js';
import type { Page } from '../model/page.js';
import type { Hit } from '../model/session.js';
import type { Findings } from '../plan/query/planner.js';
import { importance } from '../rank/importance.js';
import { type Collection, factsOf } from '../rank/tuples/facts.js';
import { strength } from '../rank/tuples/strength.js';

interface Source {
  hit: Hit;
  /** Rank-discounted, summed over the queries that found it. */
  importance: number;
  /** By the snippet's text. */
  snippets: Map<string, Reading>;
  asked: boolean;
  page?: Reading;
}

const readingsOf = ({ page, snippets }: Source): Reading[] => [...(page ? [page] : []), ...snippets.values()];

/** A page that is about an entity of a wanted type is worth this much importance more than one that is not. */
const SUBJECT_BONUS = 2;

/** All that one query's searches have brought: each result, and the evidence in its snippets and its page. */
export class Harvest {
  private readonly sources = new Map<string, Source>();
  private readonly candidates = new Set<string>();
  private readonly types: readonly string[];
  private readonly annotator: Annotator;
  private readonly matchers: readonly Matcher[];

  constructor(query: StructuredQuery, annotator: Annotator, matchers: readonly Matcher[]) {
    this.types = query.variables.map(({ type }) => type);
    this.annotator = annotator;
    this.matchers = matchers;
  }

  /** Reads the snippets of one query's results, and counts what was new. */
  addHits(hits: readonly Hit[]): { pages: number; candidates: number } {
    const before = { pages: this.sources.size, candidates: this.candidates.size };
    for (const hit of hits) {
      const source = entryOf(
        this.sources,
        hit.key,
        (): Source => ({ hit, importance: 0, snippets: new Map(), asked: false }),
      );
      source.importance += importance(hit.rank);
      if (source.page?.matches.every((matches) => matches.length > 0)) continue;
      entryOf(source.snippets, hit.snippet, () => this.read(snippetDocument({ ...hit, url: source.hit.url })));
    }
    return { pages: this.sources.size - before.pages, candidates: this.candidates.size - before.candidates };
  }

  /** The results whose pages are most worth reading. None is given twice. */
  takeUnread(count: number): Hit[] {
    const best = [...this.sources.values()]
      .filter(({ asked }) => !asked)
      .map((source) => ({ source, promise: this.promiseOf(source) }))
      .sort((a, b) => b.promise - a.promise)
      .slice(0, count);
    for (const { source } of best) source.asked = true;
    return best.map(({ source }) => source.hit);
  }

  addPages(pages: ReadonlyMap<string, Page>): void {
    for (const [key, page] of pages) {
      const source = this.sources.get(key)!;
      source.page = this.read(webDocument(page, source.hit));
    }
  }

  findings(): Findings {
    const sources = [...this.sources.values()].sort((a, b) => b.importance - a.importance);
    const relations = this.matchers.map((_, p) => factsOf(sources.flatMap((source) => this.matchesOf(source, p))));
    return { relations, subjectsRead: new Set(sources.flatMap(({ page }) => page?.subject?.id ?? [])) };
  }

  collection(): Collection {
    const sources = [...this.sources.values()];
    const readings = sources.map(readingsOf);
    const withEntity = countBy(readings.flatMap((own) => [...new Set(own.flatMap(({ entities }) => [...entities]))]));
    const importances = new Map(sources.map((source) => [source.hit.url, source.importance]));
    return {
      documents: sources.length,
      documentsWithEntity: (id) => withEntity.get(id) ?? 0,
      documentsWithPhrases: (p) =>
        this.matchers[p]!.forms.map(
          (_, i) => readings.filter((own) => own.some(({ phrases }) => phrases[p]![i])).length,
        ),
      importance: ({ url }) => importances.get(url)!,
    };
  }

  /** Snippets speak for a page only where it has no evidence of its own, so that nothing counts twice. */
  private matchesOf({ page, snippets }: Source, p: number): Match[] {
    if (page?.matches[p]?.length) return page.matches[p]!;
    const shown = [...snippets.values()].flatMap(({ matches }) => matches[p]!);
    return shown.filter((match) => !isSpliced(match, this.matchers[p]!, page, p));
  }

  private read(document: ResultDocument): Reading {
    const reading = readEvidence(document, this.annotator, this.matchers);
    for (const { mentions } of reading.matches.flat()) this.candidates.add(tupleKey(mentions));
    return reading;
  }

  private promiseOf(source: Source): number {
    const readings = readingsOf(source);
    const wanted = readings.some(({ subject }) => subject?.types.some((type) => this.types.includes(type)));
    const evidence = max(readings.flatMap(({ matches }) => matches.flat().map(strength)));
    return source.importance + evidence + (wanted ? SUBJECT_BONUS : 0);
  }
}
