import { crc32 } from 'node:zlib';
import { entryOf } from '../../model/collections.js';
import { IntList } from '../trie/int-list.js';

/** Rows share a few combinations of types, so each row holds only the number of its own. */
export interface TypeSummary {
  /** Each type, with its number of rows. */
  counts: [type: string, rows: number][];
  /** Each combination, as positions in `counts`. */
  sets: number[][];
}

export class TypeSetsBuilder {
  readonly setOfRow = new IntList();
  private readonly sets = new Map<string, { number: number; types: readonly string[]; rows: number }>();

  get size(): number {
    return this.sets.size;
  }

  add(types: readonly string[]): void {
    const set = entryOf(this.sets, types.join('\0'), () => ({ number: this.sets.size, types, rows: 0 }));
    set.rows++;
    this.setOfRow.push(set.number);
  }

  /** Changes when a row's types do. */
  digest(): number {
    return crc32(this.setOfRow.view());
  }

  summary(): TypeSummary {
    const counts: TypeSummary['counts'] = [];
    const positions = new Map<string, number>();
    const sets = [...this.sets.values()].map(({ types, rows }) =>
      types.map((type) => {
        const position = entryOf(positions, type, () => counts.push([type, 0]) - 1);
        counts[position]![1] += rows;
        return position;
      }),
    );
    return { counts, sets };
  }
}

export class TypeSets {
  readonly counts: ReadonlyMap<string, number>;
  private readonly summary: TypeSummary;
  private readonly setOfRow: Int32Array;
  private readonly spelled: (readonly string[])[] = [];

  constructor(summary: TypeSummary, setOfRow: Int32Array) {
    this.summary = summary;
    this.setOfRow = setOfRow;
    this.counts = new Map(summary.counts);
  }

  of(row: number): readonly string[] {
    const set = this.setOfRow[row]!;
    this.spelled[set] ??= this.summary.sets[set]!.map((position) => this.summary.counts[position]![0]);
    return this.spelled[set];
  }

  sample(type: string, count: number): number[] {
    const position = this.summary.counts.findIndex(([name]) => name === type);
    const holds = this.summary.sets.map((set) => set.includes(position));
    const total = this.counts.get(type) ?? 0;
    const wanted = Math.min(count, total);
    const rows: number[] = [];
    for (let row = 0, seen = 0; rows.length < wanted && row < this.setOfRow.length; row++) {
      if (holds[this.setOfRow[row]!] && seen++ === Math.floor((rows.length * total) / wanted)) rows.push(row);
    }
    return rows;
  }
}
