import { entryOf } from '../model/collections.js';
import type { Warning } from '../model/report.js';
import { printable } from '../text/escape.js';

const SHOWN_OF_A_KIND = 3;

/** A job's warnings, each on one line. A repeat is dropped, and past the first few of a kind the rest are only counted. */
export class Warnings {
  private readonly byCode = new Map<string, Set<string>>();

  add(code: string, message: string): void {
    entryOf(this.byCode, code, () => new Set()).add(printable(message));
  }

  list(): Warning[] {
    return [...this.byCode].flatMap(([code, messages]) => {
      const shown = [...messages].slice(0, SHOWN_OF_A_KIND);
      const rest = messages.size - shown.length;
      if (rest > 0) shown.push(`${shown.pop()} (And ${rest} more like this.)`);
      return shown.map((message) => ({ code, message }));
    });
  }
}
