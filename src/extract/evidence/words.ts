import { firstWhere } from '../../model/collections.js';
import { stem } from '../../text/stem.js';
import { Scanner } from '../../text/tokens.js';
import type { Form } from './forms.js';

/** A run of words, from the first up to but not including `to`. */
export interface Range {
  from: number;
  to: number;
}

export interface Occurrence extends Range {
  form: Form;
}

export const overlap = (a: Range, b: Range): boolean => a.from < b.to && b.from < a.to;

/** A text as numbered words, in which the papers measure distance. */
export class Words {
  readonly stems: string[] = [];
  readonly starts: number[] = [];
  readonly ends: number[] = [];

  constructor(text: string) {
    for (const scanner = new Scanner(text); scanner.next(); ) {
      this.stems.push(stem(scanner.term));
      this.starts.push(scanner.start);
      this.ends.push(scanner.end);
    }
  }

  /** The words between two offsets. An empty span lies between words, and covers none. */
  rangeOf(start: number, end: number): Range {
    const from = firstWhere(this.ends, (offset) => offset > start);
    return { from, to: start === end ? from : firstWhere(this.starts, (offset) => offset >= end) };
  }

  /** Where any of the forms stands, in order. */
  occurrences(forms: readonly Form[]): Occurrence[] {
    const found: Occurrence[] = [];
    for (const form of forms) {
      const [first = ''] = form.stems;
      for (let from = this.stems.indexOf(first); from >= 0; from = this.stems.indexOf(first, from + 1)) {
        const whole = form.stems.every((wanted, i) => this.stems[from + i] === wanted);
        if (whole) found.push({ from, to: from + form.stems.length, form });
      }
    }
    return found.sort((a, b) => a.from - b.from);
  }
}
