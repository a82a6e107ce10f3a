// Labels without a labeller (federation paper, section 3.2): a candidate that links to its row is a true mention, and
// one that links elsewhere is a false one.
import type { Example } from '../learn/examples.js';
import { memoize } from '../model/collections.js';
import type { CorpusDocument } from '../model/page.js';
import { seededRandom } from '../model/random.js';
import type { CandidateMention } from '../table/match/matcher.js';
import type { TrainableTable } from '../table/open.js';

/** Of more candidates than this, an even sample is kept, which bounds the memory that training takes. */
const MOST_EXAMPLES = 50_000;
/** A link and a candidate may differ by this much at each end, for a "the" or a full stop. */
const SLACK = 4;

type Link = NonNullable<CorpusDocument['mentions']>[number];

export interface MentionExample extends Example {
  /** Its page. */
  group: string;
}

export class MentionExamples {
  readonly kept: MentionExample[] = [];
  private readonly random = seededRandom(1);
  private readonly table: TrainableTable;
  /** The rows that a link may mean: the one with its id or, as a wiki's ids are titles, those with that name. */
  private readonly rowsOf: (id: string) => number[];
  private seen = 0;

  constructor(table: TrainableTable) {
    this.table = table;
    this.rowsOf = memoize((id) => {
      const row = table.rowOf(id);
      return row === undefined ? table.named(id) : [row];
    });
  }

  /**
   * A wiki links only some mentions, so there an unlinked candidate teaches nothing. In a corpus whose links are
   * `complete` it is false, unless the page links its row elsewhere.
   */
  add({ url, text, mentions = [] }: CorpusDocument, complete: boolean): void {
    const links = mentions.toSorted((a, b) => a.start - b.start);
    if (links.length === 0) return;
    const linked = new Set(links.flatMap(({ id }) => this.rowsOf(id)));
    let next = 0;
    for (const candidate of this.table.candidates(text)) {
      while (next < links.length && links[next]!.end <= candidate.start) next++;
      const link = links[next];
      if (link && link.start < candidate.end) this.keep(url, candidate, this.labelOf(candidate, link));
      else if (complete && !candidate.rows.some((row) => linked.has(row))) this.keep(url, candidate, 0);
    }
  }

  private labelOf({ start, end, rows }: CandidateMention, link: Link): number {
    const isSameSpan = Math.abs(link.start - start) <= SLACK && Math.abs(link.end - end) <= SLACK;
    const isInsideOwnLink = link.start <= start && end <= link.end;
    return Number((isSameSpan || isInsideOwnLink) && this.rowsOf(link.id).some((row) => rows.includes(row)));
  }

  /** Reservoir sampling. */
  private keep(group: string, candidate: CandidateMention, label: number): void {
    const place = this.seen++ < MOST_EXAMPLES ? this.kept.length : Math.floor(this.random() * this.seen);
    if (place < MOST_EXAMPLES) this.kept[place] = { group, label, features: candidate.features() };
  }
}
