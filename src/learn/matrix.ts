import { compareText } from '../model/collections.js';
import type { Features } from './model.js';

const SIGNIFICANT_DIGITS = 5;

export function rounded(value: number): number {
  return Number(value.toPrecision(SIGNIFICANT_DIGITS));
}

/** Named features as sparse rows, each column divided by its spread so that a learner treats all units alike. */
export class Matrix {
  readonly names: string[];
  readonly height: number;
  private readonly scales: Float64Array;
  private readonly starts: Int32Array;
  private readonly columns: Int32Array;
  private readonly values: Float64Array;

  constructor(rows: readonly Features[], keep: (name: string) => boolean = () => true) {
    const seen = new Set<string>();
    let size = 0;
    for (const row of rows) {
      for (const name in row) {
        seen.add(name);
        if (row[name]) size++;
      }
    }
    this.names = [...seen].filter(keep).sort(compareText);
    this.height = rows.length;
    this.starts = new Int32Array(rows.length + 1);
    this.columns = new Int32Array(size);
    this.values = new Float64Array(size);
    const filled = this.fill(rows);
    this.scales = this.spreads(filled);
    for (let at = 0; at < filled; at++) this.values[at]! /= this.scales[this.columns[at]!]!;
  }

  private fill(rows: readonly Features[]): number {
    const columnOf = new Map(this.names.map((name, column) => [name, column]));
    let at = 0;
    rows.forEach((row, index) => {
      for (const name in row) {
        const column = columnOf.get(name);
        if (column === undefined || !row[name]) continue;
        this.columns[at] = column;
        this.values[at++] = row[name];
      }
      this.starts[index + 1] = at;
    });
    return at;
  }

  /** The standard deviation, but no less than a tenth of the values' usual size: a rare feature must not loom large. */
  private spreads(filled: number): Float64Array {
    const totals = this.names.map(() => ({ count: 0, sum: 0, squares: 0 }));
    for (let at = 0; at < filled; at++) {
      const total = totals[this.columns[at]!]!;
      total.count++;
      total.sum += this.values[at]!;
      total.squares += this.values[at]! ** 2;
    }
    return Float64Array.from(totals, ({ count, sum, squares }) => {
      const variance = squares / this.height - (sum / this.height) ** 2;
      return Math.sqrt(Math.max(variance, squares / count / 100)) || 1;
    });
  }

  times(weights: Float64Array): Float64Array {
    const { starts, columns, values } = this;
    const scores = new Float64Array(this.height);
    for (let row = 0; row < scores.length; row++) {
      let score = 0;
      for (let at = starts[row]!; at < starts[row + 1]!; at++) score += values[at]! * weights[columns[at]!]!;
      scores[row] = score;
    }
    return scores;
  }

  /** Adds each row, times its own factor, to `total`. */
  addRows(factors: Float64Array, total: Float64Array): void {
    const { starts, columns, values } = this;
    for (let row = 0; row < factors.length; row++) {
      const factor = factors[row]!;
      if (factor === 0) continue;
      for (let at = starts[row]!; at < starts[row + 1]!; at++) total[columns[at]!]! += factor * values[at]!;
    }
  }

  /** Weights for raw features, as weights for the scaled columns. */
  scaled(weights: Features = {}): Float64Array {
    return this.scales.map((scale, column) => {
      const name = this.names[column]!;
      return Object.hasOwn(weights, name) ? weights[name]! * scale : 0;
    });
  }

  /** Weights for the scaled columns, as rounded weights for raw features. */
  named(weights: Float64Array): Features {
    return Object.fromEntries(this.names.map((name, at) => [name, rounded(weights[at]! / this.scales[at]!)]));
  }
}
